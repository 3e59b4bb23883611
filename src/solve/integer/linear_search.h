/* Listing, counting and minimising the solutions of a prepared linear system. */
#ifndef FDDS_SOLVE_INTEGER_LINEAR_SEARCH_H
#define FDDS_SOLVE_INTEGER_LINEAR_SEARCH_H

#include "solve/integer/linear_system.h"

/* Receives a value for each column, in the order they were added; returns false to stop. */
typedef struct ValuesVisitor {
    bool (*visit)(Context *ctx, struct ValuesVisitor *self, const Num *values);
} ValuesVisitor;

/* Lazily and without repeats. False when the visitor stopped it. */
bool linear_each(Context *ctx, const LinearSystem *system, ValuesVisitor *visitor);

bool linear_is_solvable(Context *ctx, const LinearSystem *system);
/* False only when a short search proves that there is no solution. */
bool linear_seems_solvable(Context *ctx, const LinearSystem *system);
/* Visits one solution with the least sum, if there is any. */
void linear_fewest(Context *ctx, const LinearSystem *system, ValuesVisitor *visitor);

/* The product of the counts of the blocks. */
Num linear_count(Context *ctx, const LinearSystem *system);

#endif
