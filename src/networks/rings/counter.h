/* Counts the values of a circuit's bits at which it is `valid`, without listing them. */
#ifndef FDDS_NETWORKS_RINGS_COUNTER_H
#define FDDS_NETWORKS_RINGS_COUNTER_H

#include "networks/circuits/circuit.h"
#include "numbers/number.h"

Num count_valid(Context *ctx, const Circuit *circuit);

#endif
