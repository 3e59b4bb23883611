/* The cycles of a circuit with their actual states, which a System forgets. */
#ifndef FDDS_NETWORKS_TABLES_ATTRACTOR_TABLE_H
#define FDDS_NETWORKS_TABLES_ATTRACTOR_TABLE_H

#include "networks/circuits/circuit.h"

typedef struct {
    uint64_t basin, length;
    uint64_t least; /* its least state */
} TabledAttractor;

typedef VECTOR(TabledAttractor) AttractorTable;

/* Those that a valid code reaches: the largest basin first, or else the shortest cycle; then by the
 * least state. */
AttractorTable attractors_by_table(Context *ctx, const Circuit *circuit, bool by_basin);

#endif
