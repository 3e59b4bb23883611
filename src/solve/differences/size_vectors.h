/* The solutions in naturals of any equations, by increasing sum. */
#ifndef FDDS_SOLVE_DIFFERENCES_SIZE_VECTORS_H
#define FDDS_SOLVE_DIFFERENCES_SIZE_VECTORS_H

#include "solve/differences/difference.h"
#include "solve/differences/size_bounds.h"

/* A quick look leaves higher powers alone, since their values are too long. */
enum { MOST_DEGREE_IN_BOXES = 64 };

typedef struct SizeHunt {
    bool (*visit)(Context *ctx, struct SizeHunt *self, const Num *sizes); /* false to stop */
    const Differences *naturals; /* whose coefficients are integers */
    const Text *const *unknowns;
    size_t count;
    uint64_t most_boxes; /* with 0, each is a search step instead */
    const Num *least;    /* by unknown; NULL for zeros */
    const Num *most;     /* of every unknown; NULL for no bound */
    double *reached; /* unless NULL, it is raised as all solutions with a smaller sum are visited */
} SizeHunt;

/* True when there are no more. */
bool each_size_vector(Context *ctx, SizeHunt *hunt);

/* Where a short hunt ends, it gives the unknown whose greatest value is least. False otherwise.
 * No unknown has more than `most` states, unless that is negative. */
bool bound_by_boxes(Context *ctx, const Differences *naturals, const NameVector *unknowns, Num most,
                    SizeBound *bound);

#endif
