/* The whole system of a circuit, by diagrams whose values are multisets of trees. */
#ifndef FDDS_NETWORKS_DIAGRAMS_PEELING_H
#define FDDS_NETWORKS_DIAGRAMS_PEELING_H

#include "networks/diagrams/relation.h"
#include "semiring/system.h"

const System *symbolic_system(Symbolic *symbolic);

#endif
