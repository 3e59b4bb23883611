/* A file that is known to be a square matrix of numbers, for signed networks and linear maps. */
#ifndef FDDS_FORMATS_TABLES_MATRIX_H
#define FDDS_FORMATS_TABLES_MATRIX_H

#include "formats/text/document.h"

#define MATRIX_OPTIONS "header layout"

typedef struct {
    size_t most_rows;
    bool rows_are_targets; /* in the result, and in a file that does not say otherwise */
    bool is_whole;         /* any other number is refused */
} MatrixKind;

typedef struct {
    size_t size;
    Num *entries; /* row by row, in units of 10^-places */
    size_t places;
    const Text **names; /* distinct. Where the file has none, they are x1, x2, ... */
    bool named_by_comment;
} Matrix;

Matrix read_matrix(Context *ctx, const Document *document, MatrixKind kind);
void matrix_free(Context *ctx, Matrix *matrix);

#endif
