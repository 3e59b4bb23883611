/* Tables that are not lists of edges. Each is known by the shape of its last rows. */
#include "formats/graphs/graph.h"
#include "formats/tables/header.h"
#include "formats/tables/readings.h"

#include <string.h>

typedef VECTOR(Row) Rows;

static Rows without_comments(Context *ctx, const Sheet *sheet) {
    Rows rows = {0};
    for (size_t i = 0; i < sheet->rows.count; i++) {
        if (!sheet->rows.items[i].comment) {
            vector_push(ctx, &rows, sheet->rows.items[i]);
        }
    }
    return rows;
}

/* Whether the rows before this one are at most titles: narrower than the table. */
static bool are_titles(const Rows *rows, size_t end, size_t width) {
    for (size_t i = 0; i < end; i++) {
        if (rows->items[i].count >= MAX(width, 2)) {
            return false;
        }
    }
    return true;
}

static void note_titles(Context *ctx, const Document *document, const Rows *rows, size_t end) {
    for (size_t i = 0; i < end; i++) {
        note_skipped(ctx, document, rows->items[i], "a title");
    }
}

typedef struct {
    const Sheet *sheet;
    size_t size;     /* of the square */
    size_t labelled; /* 1 if each row begins with a label */
    const Row *rows, *header;
    size_t titles;
    bool binary, single; /* its entries are all 0 or 1; no row has two arcs */
} Square;

static bool is_arc(const Square *square, size_t row, size_t column) {
    const Text *cell = cell_at(square->sheet, square->rows[row], square->labelled + column);
    bool arc = false;
    return cell && read_entry_of_matrix(span_of(cell->chars), &arc) && arc;
}

static bool find_square(Context *ctx, const Rows *rows, Square *square) {
    const size_t width = vector_last(rows).count;
    square->size = width - square->labelled;
    if (square->size < 2 || rows->count < square->size) {
        return false;
    }
    const size_t first = rows->count - square->size;
    square->rows = rows->items + first;
    square->header =
        first && rows->items[first - 1].count >= square->size ? square->rows - 1 : NULL;
    square->titles = first - (square->header != NULL);
    square->binary = square->single = true;
    bool valid = are_titles(rows, square->titles, square->size) &&
                 (!square->header || square->header->count <= width);
    for (size_t i = 0; valid && i < square->size; i++) {
        size_t arcs = 0;
        valid = square->rows[i].count == width;
        tick_by(ctx, width);
        for (size_t column = square->labelled; valid && column < width; column++) {
            const Text *cell = cell_at(square->sheet, square->rows[i], column);
            bool arc = false;
            valid = cell && read_entry_of_matrix(span_of(cell->chars), &arc);
            square->binary = square->binary && cell_says(cell, "0 1 true false");
            arcs += arc;
        }
        square->single = square->single && arcs <= 1;
    }
    return valid && (square->binary || square->single);
}

static const Text *column_label(const Square *square, size_t column) {
    return cell_at(square->sheet, *square->header, square->header->count - square->size + column);
}

/* A header of entries is one more row of something else, unless it only numbers the columns. */
static bool has_true_header(const Square *square) {
    for (size_t column = 1; square->header && column < square->size; column++) {
        if (column_label(square, column) == column_label(square, column - 1) ||
            (column > 1 && column_label(square, column) == column_label(square, column - 2))) {
            return false;
        }
    }
    return true;
}

/* Declares the states by row, and says whether the columns have the same labels. */
static bool declare_rows(Context *ctx, const Square *square, Graph *graph) {
    for (size_t i = 0; i < square->size; i++) {
        const Text *label = square->labelled ? cell_at(square->sheet, square->rows[i], 0) : NULL;
        label = label ? label : text_of(ctx, num_brief(NUM(i + 1)).text);
        if (graph_state(ctx, graph, label, square->rows[i].place) != i) {
            document_fail(ctx, graph->document, square->rows[i].place,
                          "a second row of the matrix for %.100s", label->chars);
        }
    }
    bool same = square->labelled && square->header;
    for (size_t column = 0; same && column < square->size; column++) {
        same = index_find(&graph->numbers, KEY_OF(column_label(square, column))) != NOT_FOUND;
    }
    return same;
}

static const System *system_of_square(Context *ctx, const Document *document, const Square *square,
                                      Fit *fit) {
    const bool transposed = document->options->layout == LAYOUT_TRANSPOSED;
    Graph graph = {.document = document,
                   .advice = transposed ? NULL
                                        : "; this was read as an adjacency matrix, and if its arcs "
                                          "go from columns to rows, say layout: \"transposed\""};
    *fit = square->size > 2 && square->binary ? FIT_COMPLETE : FIT_DOUBTFUL;
    const bool by_label = declare_rows(ctx, square, &graph);
    if (by_label && (square->size > 2 || !is_digit(column_label(square, 0)->chars[0]))) {
        *fit = FIT_DECLARED;
    }
    for (size_t i = 0; i < square->size * square->size; i++) {
        const State row = (State)(i / square->size);
        const size_t column = i % square->size;
        tick(ctx);
        if (is_arc(square, row, column)) {
            const State other =
                (State)(by_label ? index_find(&graph.numbers, KEY_OF(column_label(square, column)))
                                 : column);
            graph_add_edge(ctx, &graph, transposed ? other : row, transposed ? row : other,
                           square->rows[row].place);
            const Text *entry =
                cell_at(square->sheet, square->rows[row], square->labelled + column);
            if (is_negative_sign(span_of(entry->chars))) {
                graph_note_sign(ctx, &graph, square->rows[row].place);
            }
        }
    }
    const System *system = graph_finish(ctx, &graph);
    *fit = square->size > 2 ? MAX(*fit, FIT_COMPLETE) : *fit;
    if (square->header && !by_label) {
        note_skipped(ctx, document, *square->header,
                     "the header of a matrix, whose columns are in the order of its rows");
    }
    return system;
}

/* Of titles and comments, around a matrix or two lines. */
enum { MOST_ROWS_BESIDE = 64 };

const System *read_matrix(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit) {
    *fit = FIT_NONE;
    /* A far taller table is not square even with a comment on every other line. */
    if (!sheet->rows.count ||
        sheet->rows.count > 2 * vector_last(&sheet->rows).count + MOST_ROWS_BESIDE) {
        return NULL;
    }
    Rows rows = without_comments(ctx, sheet);
    const System *system = NULL;
    for (size_t labelled = 0; rows.count && !system && labelled < 2; labelled++) {
        Square square = {.sheet = sheet, .labelled = labelled};
        if (find_square(ctx, &rows, &square) && has_true_header(&square)) {
            note_titles(ctx, document, &rows, square.titles);
            system = system_of_square(ctx, document, &square, fit);
        }
    }
    vector_free(ctx, &rows);
    return system;
}

/* Whether the row only numbers the columns, as R's V1, V2, ... and pandas' 0, 1, ... do. */
static bool numbers_columns(const Sheet *sheet, Row row) {
    const size_t first = !cell_at(sheet, row, 0);
    for (size_t column = first; column < row.count; column++) {
        const Text *cell = cell_at(sheet, row, column);
        const bool from_one = cell && strchr("vx", lower_case(cell->chars[0]));
        uint64_t number;
        if (!cell || !read_natural(span_of(cell->chars + from_one), &number) ||
            number != column - first + from_one) {
            return false;
        }
    }
    return row.count > first + 2;
}

const System *read_two_lines(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit) {
    *fit = FIT_NONE;
    Rows rows = sheet->rows.count < MOST_ROWS_BESIDE ? without_comments(ctx, sheet) : (Rows){0};
    const size_t width = rows.count ? vector_last(&rows).count : 0;
    const Row *header = rows.count > 2 ? &rows.items[rows.count - 3] : NULL;
    header =
        header && header->count + 1 >= width && numbers_columns(sheet, *header) ? header : NULL;
    const size_t titles = rows.count - 2 - (header != NULL);
    if (rows.count < 2 || rows.items[rows.count - 2].count != width ||
        !are_titles(&rows, titles, width)) {
        vector_free(ctx, &rows);
        return NULL;
    }
    const Row top = rows.items[rows.count - 2];
    const Row bottom = vector_last(&rows);
    bool named = width > 2; /* the first column names the two rows */
    for (size_t column = 0; column < width; column++) {
        named = named && cell_at(sheet, top, column) != cell_at(sheet, bottom, 0) &&
                cell_at(sheet, bottom, column) != cell_at(sheet, top, 0);
    }
    note_titles(ctx, document, &rows, titles);
    if (header) {
        note_skipped(ctx, document, *header, "a header");
        named = header->count < width || !cell_at(sheet, *header, 0);
    }
    vector_free(ctx, &rows);
    ReadOptions options = *document->options;
    options.loops = options.loops && options.layout == LAYOUT_TWO_LINES;
    Graph graph = {.document = &(Document){document->name, document->text, &options}};
    for (size_t column = named; column < width; column++) {
        const Text *from = cell_at(sheet, top, column);
        const Text *to = cell_at(sheet, bottom, column);
        if (!from || !to || graph_state(ctx, &graph, from, top.place) != column - named) {
            document_fail(ctx, document, top.place,
                          "column %zu needs a new state above, and its successor below",
                          column + 1);
        }
    }
    for (size_t column = named; column < width; column++) {
        graph_add_edge(ctx, &graph, (State)(column - named),
                       graph_state(ctx, &graph, cell_at(sheet, bottom, column), bottom.place),
                       top.place);
    }
    const System *system = graph_finish(ctx, &graph);
    *fit = width > 2 ? FIT_COMPLETE : FIT_DOUBTFUL;
    document_note(ctx, document, top.place,
                  "read as two-line notation, with each state above its successor%s",
                  named ? ", and names in the first column" : "");
    return system;
}

/* How many columns of 0 and 1 the last rows count through, with one more beside them. */
static size_t truth_table_inputs(Context *ctx, const Sheet *sheet, const Rows *rows) {
    enum { MOST_INPUTS = 30, MOST_HEADINGS = 3 };
    const size_t inputs = vector_last(rows).count - 1;
    const size_t count = (size_t)1 << MIN(inputs, MOST_INPUTS);
    if (rows->count < count || rows->count > count + MOST_HEADINGS) {
        return 0;
    }
    Index seen = {0};
    bool binary = true;
    for (size_t i = rows->count - count; binary && i < rows->count; i++) {
        uint64_t pattern = 0;
        for (size_t column = 0; column <= inputs; column++) {
            const Text *cell = cell_at(sheet, rows->items[i], column);
            binary = binary && cell_says(cell, "0 1 true false");
            pattern = 2 * pattern + cell_says(cell, "1 true");
        }
        index_add(ctx, &seen, pattern / 2);
    }
    binary = binary && seen.count == count;
    index_free(ctx, &seen);
    return binary ? inputs : 0;
}

/* `A activates B`, or with a sign between two names. */
static bool is_interaction(const Sheet *sheet, Row row) {
    const Text *kind = cell_at(sheet, row, 1);
    const Text *ends[] = {cell_at(sheet, row, 0), cell_at(sheet, row, 2)};
    const bool named =
        ends[0] && ends[1] && is_letter(ends[0]->chars[0]) && is_letter(ends[1]->chars[0]);
    return ends[1] &&
           (cell_says(kind, "-| -> activate activates activation inhibit inhibits inhibition "
                            "represses regulates interacts pp pd positive negative") ||
            (named && cell_says(kind, "1 -1 +1 + -")));
}

/* As `save` writes them, or pandas after an index column. */
static bool lists_results(const Sheet *sheet, Row header) {
    const size_t first = !cell_at(sheet, header, 0);
    const Text *second = cell_at(sheet, header, first + 1);
    return cell_says(cell_at(sheet, header, first), "factor_1") || cell_says(second, "on_cycle") ||
           (cell_says(cell_at(sheet, header, first), "attractor") && cell_says(second, "length"));
}

void refuse_other_tables(Context *ctx, const Document *document, const Sheet *sheet) {
    if (sheet->rows.count && lists_results(sheet, sheet->rows.items[0])) {
        document_fail(ctx, document, NULL,
                      "this is a table of attractors, a trajectory or coordinates, and holds no "
                      "system; save(N, path) writes a network's transitions, and columns: reads "
                      "edges from any table");
    }
    Rows rows = without_comments(ctx, sheet);
    const size_t inputs = rows.count ? truth_table_inputs(ctx, sheet, &rows) : 0;
    size_t interactions = 0;
    size_t arrows = 0; /* whose middle cell may have been dropped as decoration */
    bool is_state = false;
    for (size_t i = 0; i < rows.count; i++) {
        interactions += is_interaction(sheet, rows.items[i]) &&
                        !cell_says(cell_at(sheet, rows.items[i], 1), "->");
        arrows += !sheet->is_csv && rows.items[i].count == 2;
        is_state =
            is_state || cell_at(sheet, rows.items[i], 0) == cell_at(sheet, vector_last(&rows), 1);
    }
    const bool is_sif = interactions && !is_state && interactions + arrows + 1 >= rows.count;
    if (is_sif || span_is(span_of(path_extension(document->name)), "sif")) {
        document_fail(
            ctx, document, NULL,
            "this is SIF, which says who regulates whom but not by what rule; write rules for it, "
            "as CellNOptR can from data, and save them as SBML-qual or .bnet");
    }
    if (inputs > 1) {
        document_fail(ctx, document, NULL,
                      "this is the truth table of a single variable with %zu inputs, and a system "
                      "needs every variable's; export the whole model as SBML-qual or as rules",
                      inputs);
    }
    const Text *name = inputs && rows.count == 3 ? cell_at(sheet, rows.items[0], 0) : NULL;
    if (name && is_letter(name->chars[0]) && !names_columns(ctx, sheet, rows.items[0])) {
        document_note(ctx, document, NULL,
                      "read as a system of two states, though it may be the truth table of a "
                      "single variable");
    }
    vector_free(ctx, &rows);
}
