/* The states that d steps bring back, as the inputs at which a small circuit is true. */
#ifndef FDDS_NETWORKS_RINGS_RING_H
#define FDDS_NETWORKS_RINGS_RING_H

#include "networks/circuits/circuit.h"

typedef struct {
    Circuit circuit;     /* each value of its bits that is `valid` stands for one such state */
    SignalVector states; /* the bits of that state */
} Ring;

void ring_open(Context *ctx, Ring *ring, const Circuit *circuit, uint64_t steps);
void ring_close(Context *ctx, Ring *ring);

/* Keeps only the least state of each cycle of just that length, and, unless `after` is NULL, only
 * those above it. */
void ring_keep_least(Context *ctx, Ring *ring, const Circuit *circuit, uint64_t steps,
                     const uint64_t *after);

#endif
