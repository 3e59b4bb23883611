/* Affine maps modulo 2, with 64 entries in a word. Their time follows the ones in the matrix, so a
 * ring of a thousand cells needs no method of its own. */
#ifndef FDDS_ALGEBRAIC_BIT_MATRIX_H
#define FDDS_ALGEBRAIC_BIT_MATRIX_H

#include "semiring/system.h"

/* Each row has room for one more column, which holds the constant. */
typedef struct {
    size_t size, words;
    uint64_t *rows;
} BitMatrix;

/* All 0. The caller frees its rows. */
BitMatrix bit_matrix_new(Context *ctx, size_t size);

static inline void flip_entry(const BitMatrix *matrix, size_t row, size_t column) {
    matrix->rows[row * matrix->words + column / 64] ^= UINT64_C(1) << column % 64;
}

/* Unless it `needs_trees`, any trees of the right size will do. */
const System *system_of_bit_matrix(Context *ctx, const BitMatrix *matrix, bool needs_trees);

#endif
