/* A logical network: named variables with levels from 0, and rules for their targets. At each step
 * a variable moves one level towards its target, so a Boolean one takes it. */
#ifndef FDDS_NETWORKS_CIRCUITS_NETWORK_H
#define FDDS_NETWORKS_CIRCUITS_NETWORK_H

#include "base/text.h"
#include "networks/circuits/circuit.h"
#include "numbers/number.h"

enum { MOST_LEVEL = 255, MOST_VARIABLES = 4096, NOT_FIXED = -1 };

typedef struct {
    const Text *name;
    const Text *id;   /* a second name that its file gave it, or NULL */
    unsigned top;     /* its highest level */
    size_t first;     /* its first bit in the rules. Bit first + k - 1 says that it has reached k */
    size_t rule_line; /* orders the rules. With 0 it has none, and keeps its level */
    int fixed;        /* the level of a constant, which is no part of the state; or NOT_FIXED */
    int initial;      /* the level that its file starts it at, or NOT_FIXED */
    size_t block;     /* when it is updated within a step, from 0 */
} Variable;

typedef struct {
    Circuit rules; /* the `next` of a bit says that the target reaches that level */
    VECTOR(Variable) variables;
    Index numbers;
} Network;

typedef VECTOR(size_t) Positions; /* among the variables */

void network_init(Context *ctx, Network *network);
void network_free(Context *ctx, Network *network);

/* NULL when there is none. The pointer lasts until another variable is added. */
Variable *find_variable(const Network *network, const Text *name);

/* Adds the variable, with levels up to `top`, when it is new. */
Variable *network_variable(Context *ctx, Network *network, const Text *name, unsigned top);

/* Whether it has reached a level, which may be 0 or beyond its top. */
Signal level_reached(const Network *network, const Variable *variable, uint64_t level);

/* Whether its target reaches a level from 1 to its top. The highest that holds is the target. */
static inline Signal *target_of(const Network *network, const Variable *variable, unsigned level) {
    return &network->rules.nexts.items[variable->first + level - 1];
}

static inline bool is_input(const Variable *variable) {
    return !variable->rule_line && variable->fixed == NOT_FIXED;
}

/* Sets `named[i]` for each variable that this one's rules name. */
void mark_regulators(Context *ctx, const Network *network, const Variable *variable, bool *named);

Num network_size(Context *ctx, const Network *network);

/* The variables' positions in the order of their rules, with the inputs last. The caller frees
 * it. */
size_t *display_order(Context *ctx, const Network *network);

/* One step of the network. A state has the level of each variable that is not fixed, in binary, the
 * first lowest. Fails past MOST_VARIABLES. */
void network_compile(Context *ctx, const Network *network, Circuit *circuit);

/* A network with the same system in which nothing is fixed, and all is updated at once. */
void network_flatten(Context *ctx, const Network *network, Network *flat);

/* Between a state and the level of every variable. EVERY_BIT sets all the bits of one. */
enum { EVERY_BIT = MOST_LEVEL };
void state_to_levels(const Network *network, const uint64_t *state, unsigned *levels);
void levels_to_state(const Network *network, const unsigned *levels, uint64_t *state);

#endif
