/* An adjacency matrix. Any table is tried as one, so its entries must look the part. */
#include "formats/graphs/graph.h"
#include "formats/tables/readings.h"
#include "formats/tables/square.h"

static bool is_arc(const Square *square, size_t row, size_t column) {
    bool arc = false;
    return read_entry_of_matrix(span_of(entry_at(square, row, column)->chars), &arc) && arc;
}

/* All are 0 or 1, or else no state has two arcs, whichever way they go. */
static bool has_likely_entries(Context *ctx, const Square *square, bool *binary) {
    size_t arcs = 0;
    bool single = true;
    *binary = true;
    for (size_t row = 0; row < square->size; row++) {
        const size_t before = arcs;
        tick_by(ctx, square->size);
        for (size_t column = 0; column < square->size; column++) {
            *binary = *binary && cell_says(entry_at(square, row, column), "0 1 true false");
            arcs += is_arc(square, row, column);
        }
        single = single && arcs <= before + 1;
    }
    return *binary || single ||
           (square->document->options->layout == LAYOUT_TRANSPOSED && arcs <= square->size);
}

/* A header of entries is one more row of something else, unless it only numbers the columns. */
static bool has_true_header(const Square *square) {
    for (size_t column = 1; square->header && column < square->size; column++) {
        const Text *label = label_at(square, AXIS_COLUMNS, column);
        if (label == label_at(square, AXIS_COLUMNS, column - 1) ||
            (column > 1 && label == label_at(square, AXIS_COLUMNS, column - 2))) {
            return false;
        }
    }
    return true;
}

static void declare_rows(Context *ctx, const Square *square, Graph *graph) {
    for (size_t i = 0; i < square->size; i++) {
        const Text *label = square->labelled ? label_at(square, AXIS_ROWS, i) : NULL;
        label = label ? label : text_of(ctx, num_brief(NUM(i + 1)).text);
        if (graph_state(ctx, graph, label, square->rows[i].place) != i) {
            document_fail(ctx, graph->document, square->rows[i].place,
                          "a second row of the matrix for %.100s", label->chars);
        }
    }
}

static const System *system_of_square(Context *ctx, const Square *square, Fit *fit) {
    const bool transposed = is_transposed(ctx, square, false);
    Graph graph = {.document = square->document,
                   .advice = transposed ? NULL
                                        : "; this was read as an adjacency matrix, and if its arcs "
                                          "go from columns to rows, say layout: \"transposed\""};
    declare_rows(ctx, square, &graph);
    size_t *matches = match_labels(ctx, square);
    if (matches && (square->size > 2 || !is_digit(label_at(square, AXIS_COLUMNS, 0)->chars[0]))) {
        *fit = FIT_DECLARED;
    }
    for (size_t i = 0; i < square->size * square->size; i++) {
        const State row = (State)(i / square->size);
        const size_t column = i % square->size;
        tick(ctx);
        if (is_arc(square, row, column)) {
            const State other = (State)(matches ? matches[column] : column);
            graph_add_edge(ctx, &graph, transposed ? other : row, transposed ? row : other,
                           square->rows[row].place);
            if (is_negative_sign(span_of(entry_at(square, row, column)->chars))) {
                graph_note_sign(ctx, &graph, square->rows[row].place);
            }
        }
    }
    const System *system = graph_finish(ctx, &graph);
    *fit = square->size > 2 ? MAX(*fit, FIT_COMPLETE) : *fit;
    if (square->header && !matches) {
        note_skipped(ctx, square->document, *square->header,
                     "the header of a matrix, whose columns are in the order of its rows");
    }
    scratch_free(ctx, matches);
    return system;
}

const System *read_adjacency(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit) {
    *fit = FIT_NONE;
    /* A far taller table is not square even with a comment on every other line. */
    if (!sheet->rows.count ||
        sheet->rows.count > 2 * vector_last(&sheet->rows).count + MOST_ROWS_BESIDE) {
        return NULL;
    }
    Rows rows = without_comments(ctx, sheet);
    const System *system = NULL;
    for (size_t labelled = 0; rows.count && !system && labelled < 2; labelled++) {
        Square square = {document, sheet, &rows, vector_last(&rows).count - labelled,
                         .labelled = labelled};
        bool binary;
        if (square.size > 1 && find_square(ctx, &square) && has_true_header(&square) &&
            has_likely_entries(ctx, &square, &binary)) {
            *fit = square.size > 2 && binary ? FIT_COMPLETE : FIT_DOUBTFUL;
            system = system_of_square(ctx, &square, fit);
        }
    }
    vector_free(ctx, &rows);
    return system;
}
