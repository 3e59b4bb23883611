/* Runs 512 starts of a circuit of any width to their cycles. It touches no Context, so any
 * thread may do it. */
#ifndef FDDS_NETWORKS_TABLES_RUNS_H
#define FDDS_NETWORKS_TABLES_RUNS_H

#include "networks/circuits/starts.h"
#include "networks/tables/slices.h"

typedef struct {
    uint64_t starts, seed;
    uint64_t most_steps;  /* only a start whose cycle has not closed by then is given up */
    const unsigned *tops; /* of the variables whose levels the bits hold in binary, in turn */
    bool is_census;       /* each value of the bits that are not chosen is taken, and none drawn */
} Sampling;

typedef struct Runs Runs;

/* Free it with scratch_free(). */
Runs *runs_new(Context *ctx, const Circuit *circuit, const Sampling *sampling, Starts starts);

/* A batch depends only on its number and the seed. */
void runs_begin(Runs *runs, uint64_t batch);

/* Goes on for at most so many steps, which it takes off. True once the batch is done. */
bool runs_continue(Runs *runs, uint64_t *steps);

bool runs_gave_up(const Runs *runs);

/* For each start, the length of its cycle, 0 if it was given up, and then its least state. */
void runs_collect(const Runs *runs, uint64_t *records);

#endif
