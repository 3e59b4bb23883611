/* The states that lead to each cycle. */
#ifndef FDDS_NETWORKS_DIAGRAMS_BASINS_H
#define FDDS_NETWORKS_DIAGRAMS_BASINS_H

#include "networks/diagrams/periodic.h"

/* Held as a sum of cycles: each length has the number of states that end there. */
const System *symbolic_basins(Symbolic *symbolic);
/* The same, with outcomes for lengths. */
const System *symbolic_outcomes(Symbolic *symbolic);

/* The states of each cycle that is the only one for its values of the inputs. */
Dd unrivalled_states(Symbolic *symbolic, Dd periodic);

/* At each periodic state, the number of states that lead to its cycle; elsewhere 0. It frees the
 * sets, which are those of shrink_to_periodic() in steps. */
Dd basin_sizes(Symbolic *symbolic, DdVector sets, Dd periodic);

#endif
