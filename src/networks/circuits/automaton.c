/* A rule number is a truth table, which is split on the left neighbour, the cell, and the right. */
#include "networks/circuits/automaton.h"

static Signal signal_of_table(Context *ctx, Circuit *circuit, unsigned table, const Signal *reads,
                              unsigned count) {
    if (!count) {
        return table & 1;
    }
    const Signal on =
        signal_of_table(ctx, circuit, table >> (1U << (count - 1)), reads + 1, count - 1);
    const Signal off = signal_of_table(ctx, circuit, table, reads + 1, count - 1);
    return on == off ? on : signal_choose(ctx, circuit, reads[0], on, off);
}

Network elementary_automaton(Context *ctx, uint8_t rule, Num cells, Boundary boundary) {
    if (num_less(NUM(MOST_VARIABLES), cells)) {
        fail(ctx, STATUS_LIMIT, "the automaton has %s cells, and the limit is %d",
             num_brief(cells).text, MOST_VARIABLES);
    }
    const size_t count = (size_t)num_small(cells);
    Network network;
    network_init(ctx, &network);
    for (size_t i = 0; i < count; i++) {
        char name[sizeof(NumText)];
        snprintf(name, sizeof name, "x%zu", i);
        network_variable(ctx, &network, text_of(ctx, name), 1)->rule_line = i + 1;
    }
    const Signal *values = network.rules.values.items;
    const bool is_ring = boundary == BOUNDARY_OF_A_RING;
    const Signal beyond = boundary == BOUNDARY_ON ? SIGNAL_TRUE : SIGNAL_FALSE;
    for (size_t i = 0; i < count; i++) {
        const Signal reads[] = {i || is_ring ? values[(i + count - 1) % count] : beyond, values[i],
                                i + 1 < count || is_ring ? values[(i + 1) % count] : beyond};
        network.rules.nexts.items[i] =
            signal_of_table(ctx, &network.rules, rule, reads, COUNT_OF(reads));
    }
    return network;
}
