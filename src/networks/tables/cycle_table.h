/* The cycles or the basins of a circuit from its table. It makes no tree and keeps no attractor, so
 * its memory is known beforehand. */
#ifndef FDDS_NETWORKS_TABLES_CYCLE_TABLE_H
#define FDDS_NETWORKS_TABLES_CYCLE_TABLE_H

#include "networks/circuits/circuit.h"
#include "semiring/system.h"

/* With `as_basins`, each length has the number of states that end there, and not of its cycles. */
const System *cycles_by_table(Context *ctx, const Circuit *circuit, bool as_basins);

/* Room in which that surely ends. */
double bytes_for_cycles_by_table(const Circuit *circuit);

#endif
