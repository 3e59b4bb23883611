/* Splits a table of text into rows of cells, whatever separates them. */
#ifndef FDDS_FORMATS_TABLES_CELLS_H
#define FDDS_FORMATS_TABLES_CELLS_H

#include "formats/text/document.h"

typedef struct {
    const char *place;
    size_t first, count; /* its cells, without the empty ones at its end */
    bool open_ended;     /* it had such empty cells */
    bool negative;       /* its attributes, which are no cells, have a negative number */
    bool comment;        /* it begins with #, and that is no label */
} Row;

typedef struct {
    VECTOR(const Text *) cells; /* NULL for an empty one */
    VECTOR(Row) rows;           /* without the empty ones */
    bool is_csv;                /* it was split as RFC 4180 says */
    bool parts_brackets;        /* which cut through some pair of brackets */
} Sheet;

/* Unless `as_csv`, brackets hold a cell together, and arrows, attributes and comments are no cells.
 * Whole numbers written as floats lose their fraction, unless a column has one in both forms. */
Sheet read_sheet(Context *ctx, const Document *document, bool as_csv);
void sheet_free(Context *ctx, Sheet *sheet);

static inline const Text *cell_at(const Sheet *sheet, Row row, size_t column) {
    return column < row.count ? sheet->cells.items[row.first + column] : NULL;
}

/* Whether the cell, which may be NULL, is one of these words. */
static inline bool cell_says(const Text *cell, const char *words) {
    return cell && is_one_of(span_of(cell->chars), words);
}

void note_skipped(Context *ctx, const Document *document, Row row, const char *as);

#endif
