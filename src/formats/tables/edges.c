/* A state and its successor on each row, each in one column or in several. */
#include "formats/graphs/graph.h"
#include "formats/tables/layouts.h"

/* In a column that is no part of a state, and whose name, if it has one, allows for a sign. */
static bool has_negative_sign(const Body *body, Row row, const ColumnPair *pairs, size_t count) {
    for (size_t column = 0; row.count > 2 * count && column < row.count; column++) {
        const Text *cell = cell_at(body->sheet, row, column);
        const Text *name = column_name(body, column);
        bool negative =
            cell && is_negative_sign(span_of(cell->chars)) &&
            (!name || is_digit(name->chars[text_length(name) - 1]) ||
             cell_says(name, "sign signs weight weights interaction effect type regulation"));
        for (size_t i = 0; negative && i < count; i++) {
            negative = pairs[i].state != column && pairs[i].next != column;
        }
        row.negative |= negative;
    }
    return row.negative;
}

/* As pandas heads the columns that have no names: 0, 1, ... */
static bool counts_columns(const Body *body, Row row) {
    uint64_t number = 0;
    size_t column = 0;
    for (const Text *cell; (cell = cell_at(body->sheet, row, column)) &&
                           read_natural(span_of(cell->chars), &number) && number == column;) {
        column++;
    }
    return body->sheet->is_csv && column == body->width;
}

static bool repeats_first_state(const Body *body, Row first) {
    size_t i = body->first_edge + 1;
    while (i < body->sheet->rows.count &&
           cell_at(body->sheet, body->sheet->rows.items[i], 0) != cell_at(body->sheet, first, 0)) {
        i++;
    }
    return i < body->sheet->rows.count;
}

/* Fails if the first row, or one above it, is an edge as well as a header. Otherwise it gives the
 * advice for a first row that may turn out to be no edge, or NULL. */
static const char *check_first_row(Context *ctx, const Body *body) {
    const Document *document = body->document;
    if (document->options->header != CHOICE_UNSET || body->first_edge == body->sheet->rows.count) {
        return NULL;
    }
    const Row first = body->sheet->rows.items[body->first_edge];
    const bool is_leaf = uses_of(body, cell_at(body->sheet, first, 0)) == 1;
    const bool counts = !body->header && counts_columns(body, first);
    const bool has_others = body->first_edge + 1 < body->sheet->rows.count;
    if (body->doubtful || (counts && is_leaf && has_others)) {
        document_fail(ctx, document, (body->doubtful ? *body->doubtful : first).place,
                      "this row may be a header%s or part of the system; say which with header: "
                      "true or header: false",
                      body->doubtful ? "" : ", as pandas writes one,");
    }
    if (counts && repeats_first_state(body, first)) {
        return "; if the first row is a header, say header: true";
    }
    const bool is_apart = is_leaf && uses_of(body, cell_at(body->sheet, first, 1)) == 1;
    return !body->header && is_apart && has_others
               ? "; if the first row is a header, say header: true. If it is an edge, and the tool "
                 "that wrote the file leaves out loops, say loops: true"
               : NULL;
}

/* A comment that holds one of the states' own edges is plainly one that was switched off. */
static void check_comment(Context *ctx, const Body *body, Row row, const Text *from,
                          const Text *to) {
    if (!body->sheet->is_csv || body->document->options->comments != CHOICE_UNSET || !from || !to ||
        row.count != body->width || !uses_of(body, to)) {
        return;
    }
    const Span label = span_trim(span_from(span_of(from->chars), from->chars[0] == '#'));
    if (from->chars[0] != '#' || !uses_of(body, text_new(ctx, label.chars, label.length))) {
        document_fail(ctx, body->document, row.place,
                      "this row may be a comment, or an edge whose label begins with #; say which "
                      "with comments: true or comments: false");
    }
}

const System *system_of_columns(Context *ctx, const Body *body, const ColumnPair *pairs,
                                size_t count, const char *advice) {
    const Document *document = body->document;
    const char *header_advice = check_first_row(ctx, body);
    Graph graph = {.document = document, .advice = header_advice ? header_advice : advice};
    for (size_t i = 0; i < body->sheet->rows.count; i++) {
        const Row row = body->sheet->rows.items[i];
        const Text *from = state_label(ctx, body->sheet, row, pairs, count, false);
        const Text *to = state_label(ctx, body->sheet, row, pairs, count, true);
        if (row.comment) {
            check_comment(ctx, body, row, from, to);
        }
        if (row.comment || i < body->first_edge) {
            continue;
        }
        if (!from) {
            document_fail(ctx, document, row.place,
                          "expected a state and its successor, and this row has no state");
        }
        if (has_negative_sign(body, row, pairs, count)) {
            refuse_negative_arc(ctx, document, row.place);
        }
        const State state = graph_state(ctx, &graph, from, row.place);
        if (to) {
            graph_add_edge(ctx, &graph, state, graph_state(ctx, &graph, to, row.place), row.place);
        }
    }
    return graph_finish(ctx, &graph);
}

/* The first half of the columns with the second. */
static const System *read_in_halves(Context *ctx, const Body *body, bool are_single) {
    Columns columns = data_columns(ctx, body);
    const System *system = NULL;
    if (columns.count && columns.count % 2 == 0 && (columns.count == 2) == are_single) {
        ColumnPairs pairs = {0};
        pair_halves(ctx, body, columns.items, columns.count / 2, &pairs);
        system = system_of_columns(ctx, body, pairs.items, pairs.count,
                                   are_single || body->document->options->layout
                                       ? NULL
                                       : "; this was read with a state in each half of the "
                                         "columns, and columns: chooses others");
        vector_free(ctx, &pairs);
    }
    vector_free(ctx, &columns);
    return system;
}

const System *read_edges(Context *ctx, const Body *body) {
    return read_in_halves(ctx, body, true);
}

/* With loops assumed, almost any table would pass for one, so it must then be asked for. */
const System *read_halves(Context *ctx, const Body *body) {
    const ReadOptions *options = body->document->options;
    if (options->loops && !options->layout) {
        return NULL;
    }
    const System *system = read_in_halves(ctx, body, false);
    return system || !options->layout ? system : read_edges(ctx, body);
}
