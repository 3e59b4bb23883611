/* The table of kinds, and containers for values of any kind. */
#include "lang/values/value.h"

#define DECLARE(NAME, name) extern const Kind name##_kind;
#define ADDRESS(NAME, name) [VALUE_##NAME] = &name##_kind,
VALUE_KINDS(DECLARE)
const Kind *const value_kinds[VALUE_KIND_COUNT] = {VALUE_KINDS(ADDRESS)};

static void trace_held(const Root *root) {
    const ValueVector *items = &((const HeldValues *)root)->items;
    for (size_t i = 0; i < items->count; i++) {
        mark_value(items->items[i]);
    }
}

void hold_values(Context *ctx, HeldValues *held) {
    held->items = (ValueVector){0};
    root_push(ctx, &held->root, trace_held);
}

bool value_set_add(Context *ctx, ValueSet *set, Value value) {
    const Value bare = bare_value(value);
    Index *seen = &set->by_kind[bare.kind];
    const size_t known = seen->count;
    return index_add(ctx, seen, bare.word) == known;
}

void value_set_free(Context *ctx, ValueSet *set) {
    for (size_t kind = 0; kind < VALUE_KIND_COUNT; kind++) {
        index_free(ctx, &set->by_kind[kind]);
    }
}
