/* Labels are opaque, so titles and headers are told from edges by what they are not: a row whose
 * labels occur elsewhere is always an edge. */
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

/* A wide header may have each name twice, for now and for the next step. */
static bool is_used_elsewhere(const Body *body, Row row, size_t column) {
    const Text *cell = cell_at(body->sheet, row, column);
    const size_t label = index_find(&body->labels, KEY_OF(cell));
    size_t here = 1;
    for (size_t other = 2; other < row.count && row.count > 3; other++) {
        here += cell_at(body->sheet, row, other) == cell;
    }
    return cell && label < body->uses.count && body->uses.items[label] > here;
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
static void skip_underline(Context *ctx, Body *body) {
    if (!body->header || body->first_edge == body->sheet->rows.count) {
        return;
    }
    const Row row = body->sheet->rows.items[body->first_edge];
    for (size_t column = 0; column < row.count; column++) {
        const Text *cell = cell_at(body->sheet, row, column);
        if (cell && (row.comment || cell->chars[strspn(cell->chars, "-=")] ||
                     body->uses.items[index_find(&body->labels, KEY_OF(cell))] > row.count)) {
            return;
        }
    }
    document_note(ctx, body->document, row.place, "skipped as part of the header");
    body->first_edge++;
}

static void find_first_edge(Context *ctx, Body *body, Row sample) {
    const ReadOptions *options = body->document->options;
    for (; body->first_edge < body->sheet->rows.count; body->first_edge++) {
        const Row *row = &body->sheet->rows.items[body->first_edge];
        RowKind kind = row->comment ? ROW_TITLE : classify(ctx, body, *row, sample);
        if (kind != ROW_TITLE && options->header != CHOICE_UNSET) {
            kind = options->header == CHOICE_YES ? ROW_HEADER : ROW_EDGE;
        }
        if (kind == ROW_EDGE || (row->place == sample.place && kind != ROW_HEADER)) {
            return;
        }
        if (kind == ROW_LIKELY_HEADER && options->loops) {
            document_fail(ctx, body->document, row->place,
                          "this row may be a header or an edge; say which with header: true or "
                          "header: false");
        }
        /* Only edges follow a header. A title may happen to hold one of its words. */
        const bool last = kind == ROW_HEADER &&
                          (options->header == CHOICE_YES || !is_header_next(ctx, body, sample));
        if (!row->comment && !last) {
            note_skipped(ctx, body->document, *row,
                         kind == ROW_LIKELY_HEADER ? "a header" : "a title");
        }
        body->header = kind == ROW_TITLE ? body->header : row;
        if (last) {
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
    skip_underline(ctx, &body);
    return body;
}

void body_close(Context *ctx, Body *body) {
    index_free(ctx, &body->labels);
    vector_free(ctx, &body->uses);
}
