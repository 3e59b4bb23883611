/* Finds where the edges of a table begin, below its titles and its header.
 *
 * Any text may be the name of a state, so the first row may be an edge as well as a header, and
 * dropping an edge would change the system. The last row of two cells or more is taken as a sample
 * of an edge, and the rows are compared with it from the top. A row whose first cells occur again
 * elsewhere is an edge. Otherwise it is a header if it has the usual names of columns, and an edge
 * if its cells look like those of the sample. The option header: overrides all this. */
#include "formats/tables/header.h"

#include <string.h>

static bool has_digit(const Text *cell) {
    return strpbrk(cell->chars, "0123456789") != NULL;
}

static void count_uses(Context *ctx, Body *body) {
    for (size_t i = 0; i < body->sheet->rows.count; i++) {
        const Row row = body->sheet->rows.items[i];
        for (size_t column = 0; !row.comment && column < row.count; column++) {
            const size_t label =
                index_add(ctx, &body->labels, KEY_OF(cell_at(body->sheet, row, column)));
            if (label == body->uses.count) {
                vector_push(ctx, &body->uses, 0);
            }
            body->uses.items[label]++;
        }
    }
}

size_t uses_of(const Body *body, const Text *label) {
    const size_t number = index_find(&body->labels, KEY_OF(label));
    return number < body->uses.count ? body->uses.items[number] : 0;
}

/* A wide header may have each name twice, for now and for the next step. */
static bool is_used_elsewhere(const Body *body, Row row, size_t column) {
    const Text *cell = cell_at(body->sheet, row, column);
    size_t here = 1;
    for (size_t other = 2; other < row.count && row.count > 3; other++) {
        here += cell_at(body->sheet, row, other) == cell;
    }
    return cell && uses_of(body, cell) > here;
}

typedef enum { ROW_EDGE, ROW_TITLE, ROW_HEADER, ROW_LIKELY_HEADER } RowKind;

/* `sample` is a row that is surely an edge. */
static RowKind classify(Context *ctx, const Body *body, Row row, Row sample) {
    const Text *first = cell_at(body->sheet, row, 0);
    const Text *second = cell_at(body->sheet, row, 1);
    if (!first && cell_at(body->sheet, sample, 0)) {
        return ROW_HEADER; /* above an index column */
    }
    if (is_used_elsewhere(body, row, 0) || is_used_elsewhere(body, row, 1)) {
        return row.count > body->width + 1 ? ROW_TITLE : ROW_EDGE;
    }
    bool like_sample = true;
    for (size_t column = 0; column < row.count; column++) {
        const Text *cell = cell_at(body->sheet, row, column);
        const Text *model = cell_at(body->sheet, sample, column);
        like_sample = like_sample && cell && model && has_digit(cell) == has_digit(model) &&
                      (has_digit(cell) ? is_digit(cell->chars[0]) == is_digit(model->chars[0])
                                       : text_length(cell) <= text_length(model) + 1);
    }
    if (row.count < 2 || row.count > body->width || row.count + 1 < body->width) {
        return like_sample && row.count < 2 ? ROW_EDGE : ROW_TITLE;
    }
    if (names_columns(ctx, body->sheet, row) || (cell_says(first, "x") && cell_says(second, "y"))) {
        return ROW_HEADER;
    }
    return like_sample ? ROW_EDGE : ROW_LIKELY_HEADER;
}

static bool is_header_next(Context *ctx, const Body *body, Row sample) {
    const Row *next = &body->sheet->rows.items[body->first_edge + 1];
    return body->first_edge + 1 < body->sheet->rows.count &&
           classify(ctx, body, *next, sample) == ROW_HEADER &&
           names_columns(ctx, body->sheet, *next);
}

/* A row of dashes under a header, whose label occurs nowhere else. */
static bool is_underline(const Body *body, Row row) {
    for (size_t column = 0; column < row.count; column++) {
        const Text *cell = cell_at(body->sheet, row, column);
        if (cell && (row.comment || cell->chars[strspn(cell->chars, "-=")] ||
                     uses_of(body, cell) > row.count)) {
            return false;
        }
    }
    return true;
}

static void find_first_edge(Context *ctx, Body *body, Row sample) {
    const ReadOptions *options = body->document->options;
    for (; body->first_edge < body->sheet->rows.count; body->first_edge++) {
        const Row *row = &body->sheet->rows.items[body->first_edge];
        RowKind kind = row->comment ? ROW_TITLE : classify(ctx, body, *row, sample);
        const bool may_be_state = !row->comment && row->count <= body->width && options->loops;
        if ((kind != ROW_TITLE && options->header != CHOICE_UNSET) ||
            (may_be_state && options->header == CHOICE_NO)) {
            kind = options->header == CHOICE_YES ? ROW_HEADER : ROW_EDGE;
        }
        if (kind == ROW_EDGE || (row->place == sample.place && kind != ROW_HEADER)) {
            return;
        }
        body->doubtful = kind == ROW_HEADER ? NULL : may_be_state ? row : body->doubtful;
        body->header = kind == ROW_TITLE ? body->header : row;
        /* Only edges follow a header. A title may happen to hold one of its words. */
        if (kind == ROW_HEADER &&
            (options->header == CHOICE_YES || !is_header_next(ctx, body, sample))) {
            body->first_edge++;
            return;
        }
    }
}

Body body_open(Context *ctx, const Document *document, const Sheet *sheet) {
    const Row *sample = NULL;
    for (size_t i = 0; i < sheet->rows.count; i++) {
        const Row *row = &sheet->rows.items[i];
        sample = row->comment || (sample && row->count < 2) ? sample : row;
    }
    if (!sample || sample->count < 2) {
        document_fail(
            ctx, document, sample ? sample->place : NULL, "%s",
            sample ? "this is in no known format: expected a state and its successor on each row"
                   : "the file is empty");
    }
    Body body = {document, sheet, .width = sample->count};
    count_uses(ctx, &body);
    find_first_edge(ctx, &body, *sample);
    body.first_edge += body.header && body.first_edge < sheet->rows.count &&
                       is_underline(&body, sheet->rows.items[body.first_edge]);
    body.width = MAX(body.width, body.header ? body.header->count : 0);
    for (size_t i = body.first_edge; i < sheet->rows.count; i++) {
        body.width = MAX(body.width, sheet->rows.items[i].comment ? 0 : sheet->rows.items[i].count);
    }
    return body;
}

void body_close(Context *ctx, Body *body) {
    index_free(ctx, &body->labels);
    vector_free(ctx, &body->uses);
}
