/* A state and its successor on each row, each in one column or in several. */
#include "formats/graphs/graph.h"
#include "formats/tables/columns.h"

/* In a column that is no part of a state. */
static bool has_negative_sign(const Sheet *sheet, Row row, const ColumnPair *pairs, size_t count) {
    for (size_t column = 0; row.count > 2 * count && column < row.count; column++) {
        const Text *cell = cell_at(sheet, row, column);
        bool negative = cell && is_negative_sign(span_of(cell->chars));
        for (size_t i = 0; negative && i < count; i++) {
            negative = pairs[i].state != column && pairs[i].next != column;
        }
        row.negative |= negative;
    }
    return row.negative;
}

static const System *system_of_columns(Context *ctx, const Body *body, const ColumnPair *pairs,
                                       size_t count) {
    const Document *document = body->document;
    const bool may_have_header = !body->header && document->options->header == CHOICE_UNSET;
    Graph graph = {.document = document,
                   .advice = may_have_header
                                 ? "; if the first row is a header, say so with header: true"
                                 : NULL};
    const Row *longer = NULL;
    for (size_t i = body->first_edge; i < body->sheet->rows.count; i++) {
        const Row *row = &body->sheet->rows.items[i];
        const Text *from = state_label(ctx, body->sheet, *row, pairs, count, false);
        const Text *to = state_label(ctx, body->sheet, *row, pairs, count, true);
        if (row->comment) {
            if (row->count == body->width && to &&
                index_find(&body->labels, KEY_OF(to)) != NOT_FOUND) {
                document_note(
                    ctx, document, row->place,
                    "skipped as a comment; if it is an edge, put its first label in quotes");
            }
            continue;
        }
        if (!from || (row->count > body->width && body->width == 2)) {
            document_fail(ctx, document, row->place,
                          "expected a state and its successor, and this row has %s",
                          from ? "more cells" : "no state");
        }
        const size_t known = MAX(body->width, body->header ? body->header->count : 0);
        longer = !longer && row->count > known ? row : longer;
        if (has_negative_sign(body->sheet, *row, pairs, count)) {
            graph_note_sign(ctx, &graph, row->place);
        }
        const State state = graph_state(ctx, &graph, from, row->place);
        if (to) {
            graph_add_edge(ctx, &graph, state, graph_state(ctx, &graph, to, row->place),
                           row->place);
        }
    }
    if (longer) {
        document_note(ctx, document, longer->place,
                      "the cells after column %zu are not read, here or below", body->width);
    }
    return graph_finish(ctx, &graph);
}

static bool has_digits(const Sheet *sheet, Row row) {
    const Text *last = cell_at(sheet, row, row.count - 1);
    return last && is_digit(last->chars[0]);
}

static bool is_all_naturals(const Sheet *sheet, Row row) {
    uint64_t number;
    for (size_t column = 0; column < row.count; column++) {
        const Text *cell = cell_at(sheet, row, column);
        if (!cell || !read_natural(span_of(cell->chars), &number)) {
            return false;
        }
    }
    return true;
}

/* R's write() puts five numbers on a line, which would pass for titles above one edge. */
static void refuse_wrapped_list(Context *ctx, const Body *body) {
    const Sheet *sheet = body->sheet;
    const Row *above = sheet->rows.count > 1 ? &sheet->rows.items[sheet->rows.count - 2] : NULL;
    if (above && body->first_edge + 1 == sheet->rows.count && above->count > body->width &&
        is_all_naturals(sheet, *above)) {
        document_fail(ctx, body->document, above->place,
                      "these rows are of different lengths; if they are one list of successors, "
                      "say format: \"successors\"");
    }
}

const System *read_edges(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit) {
    *fit = FIT_PARTIAL;
    Body body = body_open(ctx, document, sheet);
    refuse_wrapped_list(ctx, &body);
    if (body.first_edge == sheet->rows.count) {
        const Row *above = sheet->rows.count > 1 ? &sheet->rows.items[sheet->rows.count - 2] : NULL;
        if (above && !above->comment && above->count > 2 && above->count == body.width &&
            has_digits(sheet, vector_last(&sheet->rows))) {
            document_fail(ctx, document, above->place,
                          "these two rows are neither edges nor two-line notation; layout: "
                          "\"two-line\" says what is wrong with that");
        }
        document_note(ctx, document, NULL, "there are no edges, so this is the empty system");
    }
    ColumnPairs pairs = {0};
    *fit = choose_columns(ctx, &body, &pairs);
    const System *system = system_of_columns(ctx, &body, pairs.items, pairs.count);
    vector_free(ctx, &pairs);
    body_close(ctx, &body);
    return system;
}

/* With loops assumed, almost any table would pass for one, so it must then be asked for. */
const System *read_halves(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit) {
    enum { FEWEST_COLUMNS = 4 }; /* halves of one column are just edges */
    const bool asked = document->options->layout == LAYOUT_HALVES;
    *fit = FIT_NONE;
    if (!asked && (!sheet->rows.count || vector_last(&sheet->rows).count < FEWEST_COLUMNS ||
                   document->options->loops)) {
        return NULL;
    }
    Body body = body_open(ctx, document, sheet);
    ColumnPairs pairs = {0};
    const System *system = NULL;
    if (choose_halves(ctx, &body, &pairs)) {
        system = system_of_columns(ctx, &body, pairs.items, pairs.count);
        *fit = FIT_COMPLETE;
    }
    vector_free(ctx, &pairs);
    body_close(ctx, &body);
    return system;
}
