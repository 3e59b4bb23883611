#include "support/naive_network.h"

static void random_targets(Random *random, NaiveVariable *variable) {
    const uint32_t arity = random_below(random, 8) ? random_between(random, 1, REGULATORS) : 0;
    for (size_t i = 0; i < (size_t)LEVELS * LEVELS * LEVELS; i++) {
        const size_t a = i % LEVELS;
        const size_t b = i / LEVELS % LEVELS;
        const size_t c = i / LEVELS / LEVELS;
        const size_t read[] = {arity > 0 ? a : 0, arity > 1 ? b : 0, arity > 2 ? c : 0};
        variable->targets[a][b][c] = read[0] == a && read[1] == b && read[2] == c
                                         ? random_below(random, variable->top + 1)
                                         : variable->targets[read[0]][read[1]][read[2]];
    }
}

void naive_network_random(Random *random, size_t count, bool leveled, NaiveNetwork *naive) {
    const uint32_t blocks = random_below(random, 2) ? 1 : 3;
    naive->count = count;
    for (size_t i = 0; i < count; i++) {
        NaiveVariable *variable = &naive->variables[i];
        variable->top = leveled ? random_between(random, 1, LEVELS - 1) : 1;
        variable->fixed =
            random_below(random, 10) ? NOT_FIXED : (int)random_below(random, variable->top + 1);
        variable->is_input = !random_below(random, 5);
        variable->block = random_below(random, blocks);
        for (size_t k = 0; k < REGULATORS; k++) {
            variable->regulators[k] = random_below(random, (uint32_t)count);
        }
        random_targets(random, variable);
    }
}

static Signal has_level(Context *ctx, Network *network, const Variable *variable, size_t level) {
    return signal_and(ctx, &network->rules, level_reached(network, variable, level),
                      signal_not(level_reached(network, variable, level + 1)));
}

static Signal aims_at(Context *ctx, Network *network, const Variable *variables,
                      const NaiveVariable *naive, unsigned target) {
    Signal any = SIGNAL_FALSE;
    for (size_t i = 0; i < (size_t)LEVELS * LEVELS * LEVELS; i++) {
        const size_t levels[] = {i % LEVELS, i / LEVELS % LEVELS, i / LEVELS / LEVELS};
        Signal all = naive->targets[levels[0]][levels[1]][levels[2]] == target;
        for (size_t k = 0; k < REGULATORS; k++) {
            all = signal_and(ctx, &network->rules, all,
                             has_level(ctx, network, &variables[naive->regulators[k]], levels[k]));
        }
        any = signal_or(ctx, &network->rules, any, all);
    }
    return any;
}

void naive_network_build(Context *ctx, const NaiveNetwork *naive, Network *network) {
    const size_t first = network->variables.count;
    for (size_t i = 0; i < naive->count; i++) {
        char name[32];
        snprintf(name, sizeof name, "v%zu", first + i);
        network_variable(ctx, network, text_of(ctx, name), naive->variables[i].top);
    }
    Variable *variables = network->variables.items + first;
    for (size_t i = 0; i < naive->count; i++) {
        const NaiveVariable *model = &naive->variables[i];
        variables[i].fixed = model->fixed;
        variables[i].block = model->block;
        variables[i].rule_line = model->is_input ? 0 : first + i + 1;
        for (unsigned level = 1; !model->is_input && level <= model->top; level++) {
            *target_of(network, &variables[i], level) =
                aims_at(ctx, network, variables, model, level);
        }
    }
}

State naive_network_state(const NaiveNetwork *naive, const unsigned *levels) {
    State state = 0;
    for (size_t i = naive->count; i--;) {
        if (naive->variables[i].fixed == NOT_FIXED) {
            state = state * (naive->variables[i].top + 1) + levels[i];
        }
    }
    return state;
}

static void naive_step(const NaiveNetwork *naive, unsigned *levels) {
    for (size_t block = 0; block < 3; block++) {
        unsigned next[NAIVE_VARIABLES];
        for (size_t i = 0; i < naive->count; i++) {
            const NaiveVariable *variable = &naive->variables[i];
            const size_t *read = variable->regulators;
            const bool moves =
                variable->block == block && !variable->is_input && variable->fixed == NOT_FIXED;
            const unsigned target =
                moves ? variable->targets[levels[read[0]]][levels[read[1]]][levels[read[2]]]
                      : levels[i];
            next[i] = levels[i] + (target > levels[i]) - (target < levels[i]);
        }
        for (size_t i = 0; i < naive->count; i++) {
            levels[i] = next[i];
        }
    }
}

Table naive_network_table(Context *ctx, const NaiveNetwork *naive) {
    Table table = {0};
    for (State state = 0;; state++) {
        unsigned levels[NAIVE_VARIABLES] = {0};
        naive_network_levels(naive, state, levels);
        if (naive_network_state(naive, levels) != state) {
            return table;
        }
        naive_step(naive, levels);
        vector_push(ctx, &table, naive_network_state(naive, levels));
    }
}

void sample_open(Context *ctx, Random *random, size_t count, bool leveled, NetworkSample *sample) {
    naive_network_random(random, count, leveled, &sample->naive);
    sample_build(ctx, sample);
}

void sample_build(Context *ctx, NetworkSample *sample) {
    network_init(ctx, &sample->network);
    naive_network_build(ctx, &sample->naive, &sample->network);
    network_compile(ctx, &sample->network, &sample->circuit);
    sample->table = naive_network_table(ctx, &sample->naive);
    sample->system = system_from_table(ctx, sample->table.items, sample->table.count, NULL);
    CHECK(num_equal(network_size(ctx, &sample->network), sample->system->size));
}

void sample_close(Context *ctx, NetworkSample *sample) {
    network_free(ctx, &sample->network);
    circuit_free(ctx, &sample->circuit);
    vector_free(ctx, &sample->table);
}

State least_on_cycle(const Table *table, State state, uint64_t *length) {
    for (size_t k = 0; k < table->count; k++) {
        state = table->items[state];
    }
    State least = state;
    *length = 1;
    for (State at = table->items[state]; at != state; at = table->items[at], ++*length) {
        least = MIN(least, at);
    }
    return least;
}

void naive_network_levels(const NaiveNetwork *naive, State state, unsigned *levels) {
    for (size_t i = 0; i < naive->count; i++) {
        const NaiveVariable *variable = &naive->variables[i];
        const bool is_free = variable->fixed == NOT_FIXED;
        levels[i] = is_free ? state % (variable->top + 1) : (unsigned)variable->fixed;
        state /= is_free ? variable->top + 1 : 1;
    }
}
