/* Leaving diagrams for a table, once a set of states is small. */
#ifndef FDDS_NETWORKS_DIAGRAMS_LISTING_H
#define FDDS_NETWORKS_DIAGRAMS_LISTING_H

#include "networks/diagrams/relation.h"
#include "semiring/system.h"

/* Whether a table of so many states fits the budget. */
bool can_list(const Symbolic *symbolic, double states);

/* Whether it would take no longer than the diagrams have so far. */
bool is_time_to_list(const Symbolic *symbolic, double states);

/* These take a set that no step leaves. For each of its states: the length of the cycle that it
 * ends on, or the label of that cycle, which is not 0. Elsewhere they give anything. */
Dd lengths_reached(Symbolic *symbolic, Dd set);
Dd labels_reached(Symbolic *symbolic, Dd set, Dd on_cycles);

Dd periodic_in(Symbolic *symbolic, Dd set);

/* The system on it, where each state also has the subtrees in `below`. */
const System *system_of_set(Symbolic *symbolic, Dd set, Dd below);

#endif
