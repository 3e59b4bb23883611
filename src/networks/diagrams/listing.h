/* Leaving diagrams for a table, once a set of states is small. */
#ifndef FDDS_NETWORKS_DIAGRAMS_LISTING_H
#define FDDS_NETWORKS_DIAGRAMS_LISTING_H

#include "networks/diagrams/relation.h"
#include "semiring/system.h"

/* Whether a table of so many states fits the budget. */
bool can_list(const Symbolic *symbolic, double states);

/* Whether it would take no longer than the diagrams have so far. */
bool is_time_to_list(const Symbolic *symbolic, double states);

/* On a set that no step leaves, the length of the cycle that each state ends on. Elsewhere it is
 * anything. */
Dd lengths_reached(Symbolic *symbolic, Dd set);

/* The system on a set that no step leaves, where each state also has the subtrees in `below`. */
const System *system_of_set(Symbolic *symbolic, Dd set, Dd below);

#endif
