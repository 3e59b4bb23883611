/* The difference of two sides: a polynomial whose coefficients may have negative copies.
 *
 * Size respects sums and products, and so does the unroll of the cycles whose length divides any d.
 * So each turns a difference into a simpler one, which must vanish too. */
#ifndef FDDS_SOLVE_EQUATIONS_DIFFERENCE_H
#define FDDS_SOLVE_EQUATIONS_DIFFERENCE_H

#include "base/primes.h"
#include "semiring/polynomial.h"

const Polynomial *difference_of(Context *ctx, const Polynomial *left, const Polynomial *right);

/* Its coefficients are naturals, or their negatives. */
const Polynomial *difference_sizes(Context *ctx, const Polynomial *difference);

/* At d = 0, with all cycles. */
const Polynomial *difference_unrolled(Context *ctx, const Polynomial *difference, Num d);

/* The sizes at which it vanishes, increasing, where it has at most one unknown. NULL for all. */
const NumList *vanishing_sizes(Context *ctx, const Polynomial *difference);

/* The unrolls that are roots of an unrolled difference in one unknown, other than 0, in increasing
 * order. Those with over `most` states may be left out; a negative `most` is no bound. */
const SystemList *unroll_roots(Context *ctx, const Polynomial *unrolled, Num most);

#endif
