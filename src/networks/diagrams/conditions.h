/* For readers, whose files may give a variable two values at once. */
#ifndef FDDS_NETWORKS_DIAGRAMS_CONDITIONS_H
#define FDDS_NETWORKS_DIAGRAMS_CONDITIONS_H

#include "networks/circuits/network.h"

/* Whether a signal of the rules is true in some state. */
bool can_hold(Context *ctx, const Network *network, Signal condition);

#endif
