/* What the functions on systems give for a network, which is the call's first argument. */
#ifndef FDDS_LANG_BUILTINS_NETWORKS_H
#define FDDS_LANG_BUILTINS_NETWORKS_H

#include "lang/builtins/arguments.h"
#include "lang/sequences/network_recipe.h"

static inline bool is_about_network(const Call *call) {
    return call->arguments[0].value.kind == VALUE_NETWORK;
}

/* The network with what the call's options say of it. */
Value network_with_options(const Call *call, Value network);

/* The caller frees it. */
Network network_argument(const Call *call);
/* Frees the network. */
Value finish_network(Context *ctx, Network *network);

/* Of a network or a system, with the options `longest` and `start`. */
Value cycles_of_argument(Context *ctx, const Call *call);

const System *ask_argument(const Call *call, Ask ask);
Value network_info(Context *ctx, const Call *call);
/* The built-in function `network`. */
Value network_of_call(Context *ctx, const Call *call);

/* network_options.c */
/* With what the options `start`, `longest`, `samples`, `seed` and `steps` say. */
NetworkRecipe recipe_of_call(const Call *call, Value network, Ask ask);

/* network_states.c */
Value attractors_of_argument(Context *ctx, const Call *call);
Value outcomes_of_argument(Context *ctx, const Call *call);
Value trajectory_of_argument(Context *ctx, const Call *call);

/* network_structure.c */
Value regulations_of_argument(Context *ctx, const Call *call);
Value modules_of_argument(Context *ctx, const Call *call);

#endif
