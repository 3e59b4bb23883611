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
    size_t arrow;               /* the columns before one of arrows, which was taken out; or 0 */
    const char *footer;         /* where the rows below the last arrow begin, or NULL */
} Sheet;

/* Unless `as_csv`, brackets hold a cell together, and arrows, attributes and comments are no cells.
 * Whole numbers written as floats lose their fraction, unless a column has one in both forms. */
Sheet read_sheet(Context *ctx, const Document *document, bool as_csv);
/* The same where it is known what parts the cells. */
Sheet read_sheet_by(Context *ctx, const Document *document, char separator, bool as_csv);

/* As the last line of lists within a list does, or of a matrix of MATLAB or Julia. */
bool ends_in_bracket(Span line);
/* Those from `at` on, as rows. What stands outside the innermost brackets is no cell. */
Sheet read_bracketed_sheet(Context *ctx, const Document *document, const char *at);

/* The last step of any reading. */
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

void note_skipped(Context *ctx, const Document *document, Row row, const char *as);

#endif
