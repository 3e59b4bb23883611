/* A combination of linear equations that gives each unknown a positive weight. It fixes the weight
 * of every solution, so none but 0 solves the equations without their constants. */
#ifndef FDDS_SOLVE_DIFFERENCES_WEIGHTS_H
#define FDDS_SOLVE_DIFFERENCES_WEIGHTS_H

#include "solve/differences/difference.h"

typedef struct {
    uint32_t depth; /* the states within it are what is weighed */
    Num *weights;   /* of such a state, by unknown */
    Num total;      /* of every solution */
} Weighing;

/* False when there is none. Some numbers of such states, not all 0, then add as much to each side
 * (Gordan's theorem). The caller gives the depth, and the room for the weights. */
bool find_weighing(Context *ctx, const Differences *differences, const NameVector *unknowns,
                   Weighing *weighing);

Num weight_of(Context *ctx, const Weighing *weighing, size_t unknown, Term term);

#endif
