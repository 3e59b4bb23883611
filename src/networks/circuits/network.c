/* Gates are shared by their inputs, and each comes after those that it reads. */
#include "networks/circuits/network.h"

enum { MOST_GATES = 1 << 29 };

static Signal gate(Context *ctx, Network *network, GateKind kind, Signal a, Signal b) {
    const Gate wanted = {kind, MIN(a, b), MAX(a, b)};
    const IndexKey key = (IndexKey)kind << 62 | (IndexKey)wanted.left << 31 | wanted.right;
    const size_t number = index_add(ctx, &network->gate_numbers, key);
    if (number == MOST_GATES) {
        fail(ctx, STATUS_LIMIT, "the rules have more than %d operations", MOST_GATES);
    }
    if (number == network->gates.count) {
        vector_push(ctx, &network->gates, wanted);
    }
    return (Signal)number * 2;
}

void network_init(Context *ctx, Network *network) {
    *network = (Network){0};
    gate(ctx, network, GATE_FALSE, 0, 0);
}

void network_free(Context *ctx, Network *network) {
    vector_free(ctx, &network->gates);
    vector_free(ctx, &network->variables);
    index_free(ctx, &network->gate_numbers);
    index_free(ctx, &network->variable_numbers);
}

Variable *network_variable(Context *ctx, Network *network, const Text *name) {
    const size_t number = index_add(ctx, &network->variable_numbers, KEY_OF(name));
    if (number == network->variables.count) {
        const Signal value = gate(ctx, network, GATE_VARIABLE, 0, (Signal)number);
        vector_push(ctx, &network->variables, (Variable){name, value, value, 0, FIXED_NOT});
    }
    return &network->variables.items[number];
}

size_t network_state_bits(const Network *network) {
    size_t bits = 0;
    for (size_t i = 0; i < network->variables.count; i++) {
        bits += network->variables.items[i].fixing == FIXED_NOT;
    }
    return bits;
}

Signal signal_and(Context *ctx, Network *network, Signal a, Signal b) {
    if (a == SIGNAL_FALSE || b == SIGNAL_FALSE || a == signal_not(b)) {
        return SIGNAL_FALSE;
    }
    if (a == SIGNAL_TRUE || b == SIGNAL_TRUE || a == b) {
        return MAX(a, b);
    }
    return gate(ctx, network, GATE_AND, a, b);
}

Signal signal_or(Context *ctx, Network *network, Signal a, Signal b) {
    return signal_not(signal_and(ctx, network, signal_not(a), signal_not(b)));
}

Signal signal_xor(Context *ctx, Network *network, Signal a, Signal b) {
    return gate(ctx, network, GATE_XOR, a & ~1U, b & ~1U) ^ ((a ^ b) & 1);
}

Signal signal_at_least(Context *ctx, Network *network, const Signal *signals, size_t count,
                       size_t threshold) {
    if (threshold > count) {
        return SIGNAL_FALSE;
    }
    Signal *reached = NEW_ZEROED(ctx, Signal, threshold + 1); /* at least k of those so far */
    reached[0] = SIGNAL_TRUE;
    for (size_t i = 0; i < count; i++) {
        tick_by(ctx, threshold);
        for (size_t k = threshold; k; k--) {
            reached[k] = signal_or(ctx, network, reached[k],
                                   signal_and(ctx, network, reached[k - 1], signals[i]));
        }
    }
    const Signal result = reached[threshold];
    scratch_free(ctx, reached);
    return result;
}
