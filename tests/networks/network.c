#include "base/machine.h"
#include "networks/attractors.h"
#include "networks/automaton.h"
#include "networks/tables/dynamics.h"
#include "support/harness.h"

enum { MOST_GATES = 512 };

static Signal some_signal(Random *random, const Network *network) {
    return random_below(random, 2 * (uint32_t)network->gates.count);
}

/* With only exclusive ors the image is large; with ands it is small. */
static void random_network(Context *ctx, Random *random, size_t variables, bool linear,
                           Network *network) {
    network_init(ctx, network);
    for (size_t i = 0; i < variables; i++) {
        network_variable(ctx, network, text_of(ctx, num_brief(NUM(i)).text));
    }
    for (size_t i = 0; i < variables; i++) {
        const Signal a = some_signal(random, network);
        const Signal b = some_signal(random, network);
        Variable *variable = &network->variables.items[i];
        variable->next = linear ? signal_xor(ctx, network, variable->value, a)
                                : signal_xor(ctx, network, signal_and(ctx, network, a, b),
                                             some_signal(random, network));
        variable->fixing = i == 3 ? (Fixing)random_below(random, 3) : FIXED_NOT;
    }
}

static State naive_successor(const Network *network, State state) {
    bool values[MOST_GATES] = {false};
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable variable = network->variables.items[i];
        values[variable.value / 2] =
            variable.fixing == FIXED_NOT ? state & 1 : variable.fixing == FIXED_ON;
        state >>= variable.fixing == FIXED_NOT;
    }
    for (size_t i = 0; i < network->gates.count; i++) {
        const Gate gate = network->gates.items[i];
        if (gate.kind == GATE_AND || gate.kind == GATE_XOR) {
            const bool left = values[gate.left / 2] != gate.left % 2;
            const bool right = values[gate.right / 2] != gate.right % 2;
            values[i] = gate.kind == GATE_AND ? left && right : left != right;
        }
    }
    State next = 0;
    for (size_t i = network->variables.count; i--;) {
        const Variable variable = network->variables.items[i];
        if (variable.fixing == FIXED_NOT) {
            next = next << 1 | (values[variable.next / 2] != variable.next % 2);
        }
    }
    return next;
}

static void check_attractors(Context *ctx, const Network *network, const State *table,
                             size_t states) {
    Attractors attractors = network_attractors(ctx, network);
    uint64_t basins = 0;
    for (size_t i = 0; i < attractors.list.count; i++) {
        const Attractor attractor = attractors.list.items[i];
        const uint32_t *cycle = attractors.states.items + attractor.first;
        for (size_t k = 0; k < attractor.length; k++) {
            CHECK(table[cycle[k]] == cycle[(k + 1) % attractor.length]);
        }
        basins += attractor.basin;
    }
    CHECK(basins == states);
    attractors_free(ctx, &attractors);
}

TEST(every_kernel_and_thread_count_agrees_with_one_state_at_a_time) {
    static const size_t sizes[] = {1, 2, 5, 9, 10, 13, 14, 15, 19};
    Random random = {20};
    for (size_t trial = 0; trial < 2 * COUNT_OF(sizes); trial++) {
        Network network;
        random_network(ctx, &random, sizes[trial / 2], trial % 2, &network);
        const size_t states = (size_t)1 << network_state_bits(&network);
        State *table = NEW_ARRAY(ctx, State, states);
        for (State state = 0; state < states; state++) {
            table[state] = naive_successor(&network, state);
        }
        const System *expected = system_from_table(ctx, table, states, NULL);
        for (Simd simd = SIMD_PORTABLE; simd <= machine_simd(); simd++) {
            for (unsigned threads = 1; threads <= 5; threads += 2) {
                set_case("trial %zu, instruction set %d, %u threads", trial, (int)simd, threads);
                ctx->limits.simd = simd;
                ctx->limits.threads = threads;
                CHECK(network_system(ctx, &network) == expected);
            }
        }
        check_attractors(ctx, &network, table, states);
        scratch_free(ctx, table);
        network_free(ctx, &network);
    }
}

TEST(automata_follow_their_rule_numbers) {
    enum { MOST_CELLS = 7 };
    for (unsigned rule = 0; rule <= UINT8_MAX; rule++) {
        for (unsigned cells = 1; cells <= MOST_CELLS; cells++) {
            State table[1 << MOST_CELLS] = {0};
            for (State state = 0; state < 1U << cells; state++) {
                for (unsigned i = 0; i < cells; i++) {
                    const unsigned pattern = (state >> (i + cells - 1) % cells & 1) << 2 |
                                             (state >> i & 1) << 1 | (state >> (i + 1) % cells & 1);
                    table[state] |= (rule >> pattern & 1) << i;
                }
            }
            CHECK(elementary_automaton(ctx, (uint8_t)rule, NUM(cells)) ==
                  system_from_table(ctx, table, 1U << cells, NULL));
        }
    }
}
