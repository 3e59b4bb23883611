/* Bounds that the equation of sizes puts on the unknowns. */
#ifndef FDDS_SOLVE_DIFFERENCES_SIZE_BOUNDS_H
#define FDDS_SOLVE_DIFFERENCES_SIZE_BOUNDS_H

#include "semiring/polynomial.h"

/* In every solution, one of these unknowns has at most `most` states. With none, there is no
 * solution. */
typedef struct {
    NameVector unknowns;
    Num most;
} SizeBound;

/* For the sizes of a difference. False when no bound was found; else the caller frees the names. */
bool find_size_bound(Context *ctx, const Polynomial *sizes, SizeBound *bound);

#endif
