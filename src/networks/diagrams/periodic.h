/* The periodic states of a circuit, as sets. */
#ifndef FDDS_NETWORKS_DIAGRAMS_PERIODIC_H
#define FDDS_NETWORKS_DIAGRAMS_PERIODIC_H

#include "networks/diagrams/relation.h"
#include "semiring/system.h"

/* Ever smaller sets that no step leaves, from all codes down. The last is the periodic set, or has
 * at most `enough` states. They are kept, and the caller frees the vector. Unless `all` is set,
 * only the last is given. */
DdVector shrink_to_periodic(Symbolic *symbolic, double enough, bool all);

typedef struct {
    uint64_t length;
    Dd states;
} LengthSet;

typedef VECTOR(LengthSet) LengthSets;

/* The periodic set by the length of its cycles, increasing. They are kept. */
LengthSets split_by_length(Symbolic *symbolic, Dd periodic);

const System *symbolic_cycles(Symbolic *symbolic);

#endif
