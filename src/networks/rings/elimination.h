/* An order for a circuit's gates in which deciding the last ones soon breaks it into pieces. */
#ifndef FDDS_NETWORKS_RINGS_ELIMINATION_H
#define FDDS_NETWORKS_RINGS_ELIMINATION_H

#include "networks/circuits/circuit.h"

/* The place of each of these gates, by gate. The caller frees it. */
uint32_t *elimination_ranks(Context *ctx, const Circuit *circuit, const uint32_t *gates,
                            size_t count);

#endif
