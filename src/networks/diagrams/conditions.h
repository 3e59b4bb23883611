/* What the rules of a network really say, however they are written. */
#ifndef FDDS_NETWORKS_DIAGRAMS_CONDITIONS_H
#define FDDS_NETWORKS_DIAGRAMS_CONDITIONS_H

#include "networks/circuits/network.h"

/* Whether a signal of the rules is true in some state, where even a fixed variable has any level.
 */
bool can_hold(Context *ctx, const Network *network, Signal condition);

/* What raising a variable by one level does to a target, in some state. Both may be so. */
typedef enum { EFFECT_NONE, EFFECT_RAISES, EFFECT_LOWERS, EFFECT_BOTH } Effect;

/* Sets `effects[i]` for each variable. A fixed one has none, and none has any on it or on an
 * input. */
void find_effects(Context *ctx, const Network *network, const Variable *target, Effect *effects);

#endif
