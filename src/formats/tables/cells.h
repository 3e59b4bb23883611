/* Splits a table of text into rows of cells, whatever separates them. */
#ifndef FDDS_FORMATS_TABLES_CELLS_H
#define FDDS_FORMATS_TABLES_CELLS_H

#include "formats/text/document.h"

typedef struct {
    const char *place;
    size_t first, count; /* its cells, without the empty ones at its end */
    bool open_ended;     /* it had such empty cells */
    bool comment;        /* it begins with # */
} Row;

typedef struct {
    VECTOR(const Text *) cells; /* NULL for an empty one */
    VECTOR(Row) rows;           /* without the empty ones */
} Sheet;

Sheet read_sheet(Context *ctx, const Document *document);
void sheet_free(Context *ctx, Sheet *sheet);

static inline const Text *cell_at(const Sheet *sheet, Row row, size_t column) {
    return column < row.count ? sheet->cells.items[row.first + column] : NULL;
}

#endif
