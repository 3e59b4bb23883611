/* The table of kinds, and holding, hashing and ordering values of any kind. */
#include "lang/values/value.h"

#include "lang/values/algebraic.h"
#include "lang/values/printer.h"

#include <string.h>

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

/* A small number's word is odd, and no object has so low an address as a constant gets. */
IndexKey value_key(Value value) {
    value = bare_value(value);
    return kind_of(value)->trace ? value.word : (value.word * VALUE_KIND_COUNT + value.kind) * 2;
}

static int compare_texts(const Printer *printer, Value a, Value b) {
    Context *ctx = printer->ctx;
    Writer texts[] = {writer_in_memory(ctx, 0), writer_in_memory(ctx, 0)};
    write_value(&(Printer){ctx, printer->in, .notation = {.out = &texts[0]}}, a);
    write_value(&(Printer){ctx, printer->in, .notation = {.out = &texts[1]}}, b);
    const int order =
        strcmp(writer_contents(ctx, &texts[0]).chars, writer_contents(ctx, &texts[1]).chars);
    writer_free(ctx, &texts[0]);
    writer_free(ctx, &texts[1]);
    return order;
}

static int rank(Value value) {
    return value.kind == VALUE_NEGATIVE   ? 0
           : is_system(value)             ? 1
           : value.kind == VALUE_INFINITE ? 2
                                          : 3;
}

int value_order(const Printer *printer, Value a, Value b) {
    Context *ctx = printer->ctx;
    if (is_integer(a) && is_integer(b)) {
        return num_compare(a.number, b.number);
    }
    a = bare_value(a);
    b = bare_value(b);
    if (values_equal(a, b)) {
        return 0;
    }
    if (is_system(a) && is_system(b)) {
        return system_compare(ctx, as_system(ctx, a), as_system(ctx, b));
    }
    const int by_type = rank(a) != rank(b) ? COMPARE(rank(a), rank(b))
                                           : strcmp(kind_of(a)->json_type, kind_of(b)->json_type);
    if (by_type) {
        return by_type;
    }
    return (kind_of(a)->compare ? kind_of(a)->compare : compare_texts)(printer, a, b);
}
