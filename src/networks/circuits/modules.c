/* Dependence is by what the rules name, and a fixed variable depends on nothing. */
#include "networks/circuits/modules.h"

#include "base/sort.h"

#include <string.h>

/* Row i of the square says which variables the rules of variable i name. */
static bool *names_in_rules(Context *ctx, const Network *network) {
    const size_t count = network->variables.count;
    bool *names = NEW_ZEROED(ctx, bool, count *count);
    for (size_t i = 0; i < count; i++) {
        mark_regulators(ctx, network, &network->variables.items[i], names + i * count);
    }
    return names;
}

static bool is_fixed(const Network *network, size_t variable) {
    return network->variables.items[variable].fixed != NOT_FIXED;
}

/* What a variable reaches through rules, and if `both_ways` also through those that read it. */
static Module closure_of(Context *ctx, const Network *network, const bool *names, size_t start,
                         bool both_ways) {
    const size_t count = network->variables.count;
    Module module = {NEW_ZEROED(ctx, bool, count), 0, both_ways};
    VECTOR(size_t) waiting = {0};
    module.members[start] = true;
    vector_push(ctx, &waiting, start);
    while (waiting.count) {
        const size_t i = waiting.items[--waiting.count];
        module.count++;
        tick_by(ctx, count / 8);
        for (size_t j = 0; j < count; j++) {
            const bool reads_it = both_ways && names[j * count + i] && !is_fixed(network, j);
            if (!module.members[j] && (names[i * count + j] || reads_it)) {
                module.members[j] = true;
                if (!is_fixed(network, j)) {
                    vector_push(ctx, &waiting, j);
                }
            }
        }
    }
    vector_free(ctx, &waiting);
    return module;
}

static int smallest_first(Context *ctx, const Module *a, const Module *b) {
    (void)ctx;
    return COMPARE(a->count, b->count);
}

DEFINE_SORT(sort_modules, Module, smallest_first)

static void add_if_new(Context *ctx, const Network *network, Modules *modules, Module module,
                       size_t free) {
    bool known = module.count == free;
    tick_by(ctx, modules->count);
    for (size_t i = 0; !known && i < modules->count; i++) {
        known = modules->items[i].count == module.count &&
                !memcmp(modules->items[i].members, module.members,
                        network->variables.count * sizeof(bool));
    }
    if (known) {
        scratch_free(ctx, module.members);
    } else {
        vector_push(ctx, modules, module);
    }
}

Modules network_modules(Context *ctx, const Network *network) {
    const size_t count = network->variables.count;
    bool *names = names_in_rules(ctx, network);
    size_t free = 0;
    for (size_t i = 0; i < count; i++) {
        free += !is_fixed(network, i);
    }
    Modules modules = {0};
    for (size_t i = 0; i < 2 * count; i++) {
        if (!is_fixed(network, i % count)) {
            add_if_new(ctx, network, &modules,
                       closure_of(ctx, network, names, i % count, i < count), free);
        }
    }
    scratch_free(ctx, names);
    sort_modules(ctx, modules.items, modules.count);
    return modules;
}

void modules_free(Context *ctx, Modules *modules) {
    for (size_t i = 0; i < modules->count; i++) {
        scratch_free(ctx, modules->items[i].members);
    }
    vector_free(ctx, modules);
}
