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
    char separator;
    bool is_csv;         /* it was split as RFC 4180 says */
    bool parts_brackets; /* which cut through some pair of brackets */
    size_t arrow;        /* the columns before one of arrows, which was taken out; or 0 */
    const char *footer;  /* where the rows below the last arrow begin, or NULL */
} Sheet;

/* Unless `as_csv`, brackets hold a cell together, and arrows, attributes and comments are no cells.
 */
Sheet read_sheet(Context *ctx, const Document *document, bool as_csv);
/* As CSV, unless that would cut through a pair of brackets. */
Sheet read_sheet_with_brackets(Context *ctx, const Document *document);
/* Where it is known what parts the cells. */
Sheet read_sheet_by(Context *ctx, const Document *document, char separator, bool as_csv);

/* As the last line of lists within a list does, or of a matrix of MATLAB or Julia. */
bool ends_in_bracket(Span line);
/* Those from `at` on, as rows. What stands outside the innermost brackets is no cell. */
Sheet read_bracketed_sheet(Context *ctx, const Document *document, const char *at);

/* For labels: 1.0 becomes 1, unless a column has a number in both forms. */
void drop_whole_fractions(Context *ctx, Sheet *sheet);

void sheet_free(Context *ctx, Sheet *sheet);

static inline const Text *cell_at(const Sheet *sheet, Row row, size_t column) {
    return column < row.count ? sheet->cells.items[row.first + column] : NULL;
}

/* Whether the cell, which may be NULL, is one of these words. */
static inline bool cell_says(const Text *cell, const char *words) {
    return cell && is_one_of(span_of(cell->chars), words);
}

typedef VECTOR(Row) Rows;
Rows without_comments(Context *ctx, const Sheet *sheet);

/* Of titles and comments, around a matrix or two lines. */
enum { MOST_ROWS_BESIDE = 64 };

#endif
