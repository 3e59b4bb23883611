/* Leaving diagrams for a table, once a set of states is small. */
#ifndef FDDS_NETWORKS_DIAGRAMS_LISTING_H
#define FDDS_NETWORKS_DIAGRAMS_LISTING_H

#include "networks/diagrams/relation.h"
#include "semiring/system.h"

/* Whether a table of so many states fits the budget. */
bool can_list(const Symbolic *symbolic, double states);

/* The system on a set that no step leaves, where each state also has the subtrees in `below`. */
const System *system_of_set(Symbolic *symbolic, Dd set, Dd below);

#endif
