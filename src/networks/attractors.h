/* The cycles of a network with their actual states, which a System forgets. */
#ifndef FDDS_NETWORKS_ATTRACTORS_H
#define FDDS_NETWORKS_ATTRACTORS_H

#include "networks/circuits/network.h"

typedef struct {
    uint64_t basin;
    uint32_t least;       /* its least state, which is listed first */
    size_t first, length; /* its states, in the direction of motion */
} Attractor;

typedef struct {
    VECTOR(Attractor) list; /* largest basin first */
    VECTOR(uint32_t) states;
} Attractors;

Attractors network_attractors(Context *ctx, const Network *network);
void attractors_free(Context *ctx, Attractors *attractors);

#endif
