/* A network on the heap, where it cannot change and lasts as long as something refers to it. */
#ifndef FDDS_NETWORKS_CIRCUITS_FROZEN_NETWORK_H
#define FDDS_NETWORKS_CIRCUITS_FROZEN_NETWORK_H

#include "networks/circuits/network.h"

typedef struct {
    Object object;
    size_t count, gate_count;
    Variable variables[]; /* and after them the gates, and the rule of each bit */
} FrozenNetwork;

const FrozenNetwork *freeze_network(Context *ctx, const Network *network);

/* A copy to work on, which the caller frees. */
Network thaw_network(Context *ctx, const FrozenNetwork *frozen);

#endif
