/* The solutions in naturals of any equations, by increasing sum. */
#ifndef FDDS_SOLVE_DIFFERENCES_SIZE_VECTORS_H
#define FDDS_SOLVE_DIFFERENCES_SIZE_VECTORS_H

#include "solve/differences/difference.h"

typedef struct SizeHunt {
    bool (*visit)(Context *ctx, struct SizeHunt *self, const Num *sizes); /* false to stop */
    const Differences *naturals; /* whose coefficients are integers */
    const Text *const *unknowns;
    size_t count;
    uint64_t most_boxes; /* with 0, each is a search step instead */
    double reached;      /* every solution with a smaller sum has been visited */
} SizeHunt;

/* True when there are no more. */
bool each_size_vector(Context *ctx, SizeHunt *hunt);

#endif
