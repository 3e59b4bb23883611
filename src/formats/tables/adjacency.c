/* An adjacency matrix: any entry other than 0 is an arc. */
#include "formats/graphs/graph.h"
#include "formats/tables/layouts.h"
#include "formats/tables/square.h"

static bool is_arc(const Square *square, size_t row, size_t column) {
    bool arc = false;
    return read_entry_of_matrix(span_of(entry_at(square, row, column)->chars), &arc) && arc;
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

static size_t most_arcs(const Square *square, Axis axis) {
    size_t most = 0;
    for (size_t line = 0; line < square->size; line++) {
        size_t arcs = 0;
        for (size_t i = 0; i < square->size; i++) {
            arcs += axis == AXIS_ROWS ? is_arc(square, line, i) : is_arc(square, i, line);
        }
        most = MAX(most, arcs);
    }
    return most;
}

/* For a matrix in which some state has several arcs. */
static const char *advice_for(const Square *square, bool transposed) {
    if (most_arcs(square, transposed ? AXIS_COLUMNS : AXIS_ROWS) <= 1) {
        return NULL;
    }
    return !transposed && most_arcs(square, AXIS_COLUMNS) <= 1
               ? "; this was read as an adjacency matrix, and if its arcs go from columns to rows, "
                 "say layout: \"transposed\""
               : "; this was read as an adjacency matrix, and if it has the weights of a network, "
                 "say format: \"threshold\"";
}

static const System *system_of_square(Context *ctx, const Square *square) {
    const bool transposed = is_transposed(square, false);
    Graph graph = {.document = square->document, .advice = advice_for(square, transposed)};
    declare_rows(ctx, square, &graph);
    size_t *matches = match_labels(ctx, square);
    if (!matches && square->labelled && square->header && !labels_only_count(square, AXIS_ROWS) &&
        !labels_only_count(square, AXIS_COLUMNS)) {
        document_fail(ctx, square->document, square->header->place,
                      "the columns of this matrix do not have the labels of its rows; if they are "
                      "in the same order, say header: false");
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
                refuse_negative_arc(ctx, square->document, square->rows[row].place);
            }
        }
    }
    scratch_free(ctx, matches);
    return graph_finish(ctx, &graph);
}

static bool is_binary(const Square *square) {
    size_t i = 0;
    while (i < square->size * square->size &&
           cell_says(entry_at(square, i / square->size, i % square->size), "0 1 true false")) {
        i++;
    }
    return i == square->size * square->size;
}

/* Two edges are a square of numbers too, so one that small must have only 0 and 1. */
static bool find_adjacency(Context *ctx, const Body *body, Rows *rows, Square *square) {
    const bool is_asked = body->document->options->layout != LAYOUT_UNSET;
    /* A far taller table is not square even with a comment on every other line. */
    if (body->sheet->rows.count > 2 * body->width + MOST_ROWS_BESIDE) {
        return false;
    }
    *rows = without_comments(ctx, body->sheet);
    *square =
        (Square){body->document, body->sheet, rows, .may_number_rows = is_asked || body->width > 3};
    return find_matrix(ctx, square, false) && square->size > 1 &&
           (is_asked || square->size > 2 || square->labelled || is_binary(square));
}

const System *read_adjacency(Context *ctx, const Body *body) {
    Rows rows = {0};
    Square square;
    const System *system =
        find_adjacency(ctx, body, &rows, &square) ? system_of_square(ctx, &square) : NULL;
    vector_free(ctx, &rows);
    return system;
}

bool is_large_matrix(Context *ctx, const Body *body, MatrixSign sign) {
    Rows rows = {0};
    Square square;
    const bool is_sure =
        find_adjacency(ctx, body, &rows, &square) && square.size > 2 &&
        (sign == SIGN_OF_ENTRIES ? is_binary(&square) : has_matching_labels(ctx, &square));
    vector_free(ctx, &rows);
    return is_sure;
}
