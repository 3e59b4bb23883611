/* Cellular automata, as networks with a variable for each cell. */
#ifndef FDDS_NETWORKS_CIRCUITS_AUTOMATON_H
#define FDDS_NETWORKS_CIRCUITS_AUTOMATON_H

#include "networks/circuits/network.h"

/* What lies beyond each end of a row of cells. */
typedef enum { BOUNDARY_OFF, BOUNDARY_ON, BOUNDARY_OF_A_RING } Boundary;

/* The elementary cellular automaton with Wolfram's rule number, on at least one cell. The cells are
 * x0, x1, ..., from the left. The caller frees it. */
Network elementary_automaton(Context *ctx, uint8_t rule, Num cells, Boundary boundary);

#endif
