/* Where a table has a square of numbers, and what its labels say. Every matrix is found here. */
#ifndef FDDS_FORMATS_TABLES_SQUARE_H
#define FDDS_FORMATS_TABLES_SQUARE_H

#include "formats/tables/cells.h"

typedef struct {
    const Document *document;
    const Sheet *sheet;
    const Rows *all;      /* without the comments */
    bool may_number_rows; /* a first column that counts is labels, even with no header */
    size_t size;
    size_t labelled;          /* 1 if each row begins with a label */
    bool allows_blanks;       /* for entries */
    const Row *rows, *header; /* the latter is NULL for none */
    size_t titles;            /* the rows above those */
} Square;

/* Whether a row has nothing but numbers and blanks after its first cell. */
bool has_only_entries(const Sheet *sheet, Row row);

/* False for a blank. */
bool is_number(const Text *cell);

/* Whether the last rows are a square, with only a header and titles above. The caller sets the
 * first four fields, and this fills in the others. */
bool find_matrix(Context *ctx, Square *square, bool allows_blanks);

/* NULL for a blank. */
static inline const Text *entry_at(const Square *square, size_t row, size_t column) {
    return cell_at(square->sheet, square->rows[row], square->labelled + column);
}

typedef enum { AXIS_ROWS, AXIS_COLUMNS } Axis;

static inline bool has_labels(const Square *square, Axis axis) {
    return axis == AXIS_ROWS ? square->labelled : square->header != NULL;
}

/* Of an axis that has them; NULL for a blank. */
const Text *label_at(const Square *square, Axis axis, size_t position);

/* Whether they only count, as pandas' 0, 1, ... and R's V1, V2, ... and [1,], [2,], ... do. */
bool labels_only_count(const Square *square, Axis axis);

/* By column, the row with its label. NULL unless each row has one such column. The caller frees
 * it. */
size_t *match_labels(Context *ctx, const Square *square);
bool has_matching_labels(Context *ctx, const Square *square);

/* `layout:` says whether the rows are as they usually are, and else a corner such as target\source
 * may. */
bool is_transposed(const Square *square, bool rows_are_usually_targets);

#endif
