/* Cellular automata, as networks with a variable for each cell. */
#ifndef FDDS_NETWORKS_CIRCUITS_AUTOMATON_H
#define FDDS_NETWORKS_CIRCUITS_AUTOMATON_H

#include "networks/circuits/network.h"

/* The elementary cellular automaton with Wolfram's rule number, on a ring of at least one cell. The
 * cells are x0, x1, ..., from the left. The caller frees it. */
Network elementary_automaton(Context *ctx, uint8_t rule, Num cells);

#endif
