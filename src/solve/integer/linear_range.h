/* The values that one column of a linear system can still take. */
#ifndef FDDS_SOLVE_INTEGER_LINEAR_RANGE_H
#define FDDS_SOLVE_INTEGER_LINEAR_RANGE_H

#include "solve/integer/linear_system.h"

/* first, first + stride, ..., `count` values in all. No value outside it leads to a solution. */
typedef struct {
    Num first, stride, count;
    bool exact; /* each value leads to exactly one solution of the block */
} Range;

/* `remaining` is what each row lacks once the earlier columns are decided. `work` has room for two
 * numbers a row. */
Range column_range(Context *ctx, const LinearSystem *system, size_t position, const Num *remaining,
                   Num *work);

#endif
