/* The synchronous dynamics of a network, over all its states. */
#ifndef FDDS_NETWORKS_DYNAMICS_H
#define FDDS_NETWORKS_DYNAMICS_H

#include "networks/circuits/network.h"
#include "semiring/table.h"

/* A successor table on some of the states, which include all that have a predecessor. */
typedef struct {
    size_t count;
    uint32_t *states; /* by position; NULL when every state is its own position */
    State *successors;
    uint64_t *extra_leaves; /* predecessors that were left out; NULL when none were */
} Dynamics;

/* Fails, with the size it would take and then the advice, when there are too many. */
void require_variables(Context *ctx, Num variables, const char *advice);

Dynamics network_dynamics(Context *ctx, const Network *network);
void dynamics_free(Context *ctx, Dynamics *dynamics);

const System *network_system(Context *ctx, const Network *network);

#endif
