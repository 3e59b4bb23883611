/* The states that lead to each cycle. */
#ifndef FDDS_NETWORKS_DIAGRAMS_BASINS_H
#define FDDS_NETWORKS_DIAGRAMS_BASINS_H

#include "networks/diagrams/periodic.h"

/* Held as a sum of cycles: each length has the number of states that end there. */
const System *symbolic_basins(Symbolic *symbolic);

/* At each periodic state, the number of states that lead to its cycle; elsewhere 0. */
Dd basin_sizes(Symbolic *symbolic);

#endif
