/* Runs a network on 512 states at once: each gate is one operation on a vector with a bit for each
 * state. Evaluating touches no Context, so any thread may do it. */
#ifndef FDDS_NETWORKS_BITSLICE_H
#define FDDS_NETWORKS_BITSLICE_H

#include "networks/tables/slices.h"

enum { MOST_TABLE_BITS = 32 };

typedef struct Evaluator Evaluator;

/* The circuit has at most MOST_TABLE_BITS bits, and outlives the evaluator. Free it with
 * scratch_free(). */
Evaluator *evaluator_new(Context *ctx, const Circuit *circuit);

/* The successors of the states first, first + 1, ..., where `first` is a multiple of BATCH. */
void evaluate_range(Evaluator *evaluator, uint32_t first, uint32_t successors[BATCH]);

/* Replaces each state by its successor. */
void evaluate_states(Evaluator *evaluator, uint32_t states[BATCH]);

#endif
