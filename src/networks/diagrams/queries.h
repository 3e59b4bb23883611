/* Looking into diagrams, and making them from circuits. */
#ifndef FDDS_NETWORKS_DIAGRAMS_QUERIES_H
#define FDDS_NETWORKS_DIAGRAMS_QUERIES_H

#include "networks/circuits/circuit.h"
#include "networks/diagrams/operations.h"

size_t dd_size(Diagrams *dd, Dd f);

/* The smaller of f and its simplification. */
Dd dd_simplest(Diagrams *dd, Dd f, Dd set);

/* Sets `read[v]` for each variable that f depends on. */
void dd_support(Diagrams *dd, Dd f, bool *read);

/* These are about a diagram on the variables for now. */

/* The states of a set, roughly; infinite if they are too many for a double. */
double dd_estimate(Diagrams *dd, Dd set);

/* Adds each value other than 0, as a tree, with the number of states that have it. */
void dd_tally(Diagrams *dd, Dd f, Forest *values);
Num dd_count(Diagrams *dd, Dd set);

/* The states at which f has this value. */
Dd dd_where(Diagrams *dd, Dd f, const Tree *value);

/* Replaces the signals by their diagrams, where bit i of the circuit has the value `bits[i]`. */
void dd_of_signals(Diagrams *dd, const Circuit *circuit, const Dd *bits, uint32_t *signals,
                   size_t count);

/* Replaces the sets by signals, where bit i has the value `bits[i]`. */
void signals_of_dd(Diagrams *dd, Circuit *circuit, const Signal *bits, uint32_t *sets,
                   size_t count);

#endif
