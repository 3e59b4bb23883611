/* A network is a value as its text, which is read again for each use. */
#ifndef FDDS_LANG_VALUES_NETWORK_H
#define FDDS_LANG_VALUES_NETWORK_H

#include "formats/networks/native.h"
#include "lang/values/value.h"
#include "networks/circuits/model.h"

typedef struct NetworkValue {
    Object object;
    const struct NetworkValue *bare; /* without the ids of its variables; it may be itself */
    const Text *text;
} NetworkValue;

/* See network_text() for `kept`. */
Value network_value(Context *ctx, const Network *network, const bool *kept);

void model_of_value(Context *ctx, Model *model, Value value);

/* The names of the variables that are on at the model's levels. One above level 1 is `name:level`,
 * with the name in backquotes if that would be another's name. */
Value levels_value(Context *ctx, const Model *model);

/* The same for each of a state and those after it. */
Value states_value(Context *ctx, const Model *model, const uint64_t *first, uint64_t count);

#endif
