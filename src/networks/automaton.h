/* Cellular automata, as circuits with a bit for each cell. */
#ifndef FDDS_NETWORKS_AUTOMATON_H
#define FDDS_NETWORKS_AUTOMATON_H

#include "semiring/system.h"

/* The elementary cellular automaton with Wolfram's rule number, on a ring of at least one cell. */
const System *elementary_automaton(Context *ctx, uint8_t rule, Num cells);

#endif
