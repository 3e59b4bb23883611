/* Only the arrays are kept. The indexes of names and gates are built again for each copy. */
#include "networks/circuits/frozen_network.h"

#include <string.h>

static void trace_names(const Object *self) {
    const FrozenNetwork *frozen = (const FrozenNetwork *)self;
    for (size_t i = 0; i < frozen->count; i++) {
        MARK(frozen->variables[i].name);
        MARK(frozen->variables[i].id);
    }
}

const FrozenNetwork *freeze_network(Context *ctx, const Network *network) {
    static const ObjectType type = {trace_names, false};
    const Circuit *rules = &network->rules;
    const size_t count = network->variables.count;
    FrozenNetwork *frozen = (FrozenNetwork *)heap_new(ctx, &type,
                                                      sizeof *frozen + count * sizeof(Variable) +
                                                          rules->gates.count * sizeof(Gate) +
                                                          circuit_bits(rules) * sizeof(Signal));
    frozen->count = count;
    frozen->gate_count = rules->gates.count;
    for (size_t i = 0; i < count; i++) {
        frozen->variables[i] = network->variables.items[i];
    }
    Gate *gates = (Gate *)(frozen->variables + count);
    memcpy(gates, rules->gates.items, rules->gates.count * sizeof *gates);
    Signal *nexts = (Signal *)(gates + rules->gates.count);
    for (size_t bit = 0; bit < circuit_bits(rules); bit++) {
        nexts[bit] = rules->nexts.items[bit];
    }
    return frozen;
}

Network thaw_network(Context *ctx, const FrozenNetwork *frozen) {
    Network network;
    network_init(ctx, &network);
    for (size_t i = 0; i < frozen->count; i++) {
        index_add(ctx, &network.numbers, KEY_OF(frozen->variables[i].name));
        vector_push(ctx, &network.variables, frozen->variables[i]);
    }
    const Gate *gates = (const Gate *)(frozen->variables + frozen->count);
    tick_by(ctx, frozen->gate_count);
    for (size_t i = 1; i < frozen->gate_count; i++) {
        circuit_add_gate(ctx, &network.rules, gates[i]);
    }
    const Signal *nexts = (const Signal *)(gates + frozen->gate_count);
    for (size_t bit = 0; bit < circuit_bits(&network.rules); bit++) {
        network.rules.nexts.items[bit] = nexts[bit];
    }
    return network;
}
