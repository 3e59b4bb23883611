/* A Boolean network: named variables, and a circuit of shared gates for their next values. */
#ifndef FDDS_NETWORKS_NETWORK_H
#define FDDS_NETWORKS_NETWORK_H

#include "base/index.h"
#include "base/text.h"

/* A gate's number times two, plus one when negated. Gate 0 is false. */
typedef uint32_t Signal;

enum { SIGNAL_FALSE, SIGNAL_TRUE };
enum { MOST_VARIABLES = 32 };

typedef enum { GATE_FALSE, GATE_VARIABLE, GATE_AND, GATE_XOR } GateKind;

typedef struct {
    GateKind kind;
    Signal left, right; /* of earlier gates */
} Gate;

typedef enum { FIXED_NOT, FIXED_OFF, FIXED_ON } Fixing;

typedef struct {
    const Text *name;
    Signal value, next; /* `next` starts as `value`: a variable with no rule keeps its value */
    size_t rule_line;   /* 0 when it has no rule */
    Fixing fixing;      /* a fixed variable is a constant, and no part of the state */
} Variable;

typedef struct {
    VECTOR(Gate) gates;
    Index gate_numbers;
    VECTOR(Variable) variables;
    Index variable_numbers;
} Network;

void network_init(Context *ctx, Network *network);
void network_free(Context *ctx, Network *network);

/* Adds the variable when it is new. The pointer lasts until another is added. */
Variable *network_variable(Context *ctx, Network *network, const Text *name);

/* The variables that are not fixed. The first is bit 0 of a state. */
size_t network_state_bits(const Network *network);

static inline Signal signal_not(Signal a) {
    return a ^ 1;
}

Signal signal_and(Context *ctx, Network *network, Signal a, Signal b);
Signal signal_or(Context *ctx, Network *network, Signal a, Signal b);
Signal signal_xor(Context *ctx, Network *network, Signal a, Signal b);

/* True when at least `threshold` of the signals are. */
Signal signal_at_least(Context *ctx, Network *network, const Signal *signals, size_t count,
                       size_t threshold);

#endif
