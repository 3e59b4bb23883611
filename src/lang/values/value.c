#include "lang/values/value.h"

/* So that a list prints within the nesting that can be read back. */
enum { MOST_LIST_DEPTH = 500 };

void mark_value(Value value) {
    if (value.kind == VALUE_NATURAL) {
        mark_number(value.number);
    } else if (value.kind >= VALUE_SYSTEM) {
        mark_object(value.object);
    }
}

Value system_value(const Context *ctx, const System *system) {
    if (!system) {
        return NONE_VALUE;
    }
    return system_is_natural(ctx, system) ? natural_value(system->size)
                                          : (Value){.kind = VALUE_SYSTEM, .system = system};
}

Value polynomial_value(Context *ctx, const Polynomial *polynomial) {
    return polynomial_is_constant(polynomial)
               ? system_value(ctx, polynomial_constant_term(ctx, polynomial))
               : (Value){.kind = VALUE_POLYNOMIAL, .polynomial = polynomial};
}

Value unknown_value(Context *ctx, const Text *name) {
    return polynomial_value(ctx,
                            polynomial_term(ctx, system_natural(ctx, ONE), (Power){name, ONE}));
}

bool is_unknown(Value value, const Text *name) {
    if (value.kind != VALUE_POLYNOMIAL || value.polynomial->count != 1) {
        return false;
    }
    const Summand only = value.polynomial->summands[0];
    return num_is_one(only.coefficient->size) && num_is_one(only.monomial->degree) &&
           only.monomial->powers[0].unknown == name;
}

void value_unknowns(Context *ctx, Value value, NameVector *unknowns) {
    if (value.kind == VALUE_PADDED) {
        const List *dropped = value.padded->dropped;
        for (size_t i = 0; i < dropped->count; i++) {
            names_add(ctx, unknowns, dropped->items[i].text);
        }
        value = value.padded->bare;
    }
    if (value.kind == VALUE_POLYNOMIAL) {
        polynomial_unknowns(ctx, value.polynomial, unknowns);
    } else if (value.kind == VALUE_EQUATION) {
        polynomial_unknowns(ctx, value.equation->sides[0], unknowns);
        polynomial_unknowns(ctx, value.equation->sides[1], unknowns);
    }
}

static void trace_padded(const Object *self) {
    mark_value(((const Padded *)self)->bare);
    MARK(((const Padded *)self)->dropped);
}

Value padded_value(Context *ctx, Value bare, NameVector *unknowns) {
    static const ObjectType padded_type = {trace_padded, true};
    NameVector present = {0};
    ValueVector dropped = {0};
    value_unknowns(ctx, bare, &present);
    for (size_t i = 0, next = 0; i < unknowns->count; i++) {
        if (next < present.count && present.items[next] == unknowns->items[i]) {
            next++;
        } else {
            vector_push(ctx, &dropped, text_value(unknowns->items[i]));
        }
    }
    vector_free(ctx, &present);
    vector_free(ctx, unknowns);
    if (!dropped.count) {
        return bare;
    }
    const Padded padded = {.bare = bare, .dropped = list_finish(ctx, &dropped).list};
    const size_t offset = offsetof(Padded, bare);
    const Identity identity = {&padded_type, offset, &padded.bare, sizeof padded - offset, 0};
    return (Value){.kind = VALUE_PADDED, .object = heap_intern(ctx, identity)};
}

Value padded_like(Context *ctx, Value bare, Value left, Value right) {
    if (!has_unknowns(left) && !has_unknowns(right)) {
        return bare;
    }
    NameVector unknowns = {0};
    value_unknowns(ctx, left, &unknowns);
    value_unknowns(ctx, right, &unknowns);
    return padded_value(ctx, bare, &unknowns);
}

const System *as_system(Context *ctx, Value value) {
    value = unpadded(value);
    return value.kind == VALUE_NATURAL ? system_natural(ctx, value.number) : value.system;
}

const Polynomial *as_polynomial(Context *ctx, Value value) {
    value = unpadded(value);
    return value.kind == VALUE_POLYNOMIAL ? value.polynomial
                                          : polynomial_constant(ctx, as_system(ctx, value));
}

static void trace_equation(const Object *self) {
    MARK(((const Equation *)self)->sides[0]);
    MARK(((const Equation *)self)->sides[1]);
}

Value equation_value(Context *ctx, const Polynomial *left, const Polynomial *right) {
    static const ObjectType equation_type = {trace_equation, true};
    const Polynomial *sides[] = {left, right};
    const Identity identity = {&equation_type, offsetof(Equation, sides), sides, sizeof sides, 0};
    return (Value){.kind = VALUE_EQUATION, .object = heap_intern(ctx, identity)};
}

static void trace_list(const Object *self) {
    const List *list = (const List *)self;
    if (list->bare != list) {
        MARK(list->bare);
    }
    for (size_t i = 0; i < list->count; i++) {
        mark_value(list->items[i]);
    }
}

/* NULL when the items are all bare already. */
static const List *bare_list(Context *ctx, const Value *items, size_t count) {
    size_t first = 0;
    while (first < count && bare_value(items[first]).word == items[first].word) {
        first++;
    }
    if (first == count) {
        return NULL;
    }
    ValueVector bare = {0};
    for (size_t i = 0; i < count; i++) {
        vector_push(ctx, &bare, bare_value(items[i]));
    }
    return list_finish(ctx, &bare).list;
}

Value list_value(Context *ctx, const Value *items, size_t count) {
    static const ObjectType list_type = {trace_list, true};
    Identity identity = {&list_type, offsetof(List, items), items, count * sizeof *items, 0};
    const Object *found = heap_find(ctx, &identity);
    if (found) {
        return (Value){.kind = VALUE_LIST, .object = found};
    }
    uint32_t depth = 0;
    for (size_t i = 0; i < count; i++) {
        depth = items[i].kind == VALUE_LIST ? MAX(depth, items[i].list->depth) : depth;
    }
    if (depth == MOST_LIST_DEPTH) {
        fail(ctx, STATUS_LIMIT, "lists are nested more than %d deep", MOST_LIST_DEPTH);
    }
    const List *bare = bare_list(ctx, items, count);
    List *list = (List *)heap_insert(ctx, &identity);
    list->bare = bare ? bare : list;
    list->count = (uint32_t)count;
    list->depth = depth + 1;
    return (Value){.kind = VALUE_LIST, .list = list};
}

Value pair_value(Context *ctx, Value first, Value second) {
    return list_value(ctx, (const Value[]){first, second}, 2);
}

Value list_finish(Context *ctx, ValueVector *items) {
    const Value list = list_value(ctx, items->items, items->count);
    vector_free(ctx, items);
    return list;
}

static void trace_sequence(const Object *self) {
    const Sequence *sequence = (const Sequence *)self;
    mark_number(sequence->first);
    mark_number(sequence->last);
    MARK(sequence->equation);
    MARK(sequence->unknowns);
    MARK(sequence->path);
    MARK(sequence->fix);
}

Value sequence_value(Context *ctx, Sequence recipe) {
    static const ObjectType sequence_type = {trace_sequence, false};
    Sequence *sequence = (Sequence *)heap_new(ctx, &sequence_type, sizeof recipe);
    recipe.object = sequence->object;
    recipe.first = recipe.first.word ? recipe.first : ZERO;
    recipe.last = recipe.last.word ? recipe.last : ZERO;
    *sequence = recipe;
    return (Value){.kind = VALUE_SEQUENCE, .sequence = sequence};
}

const char *kind_name(ValueKind kind) {
    static const char *const names[] = {[VALUE_NONE] = "none",
                                        [VALUE_BOOLEAN] = "a truth value",
                                        [VALUE_INFINITE] = "infinite",
                                        [VALUE_BUILTIN] = "a function",
                                        [VALUE_NATURAL] = "a natural number",
                                        [VALUE_SYSTEM] = "a system",
                                        [VALUE_POLYNOMIAL] = "a polynomial",
                                        [VALUE_TREE] = "a tree",
                                        [VALUE_TEXT] = "a text",
                                        [VALUE_LIST] = "a list",
                                        [VALUE_EQUATION] = "an equation",
                                        [VALUE_PADDED] = "a polynomial",
                                        [VALUE_SEQUENCE] = "a sequence",
                                        [VALUE_FUNCTION] = "a function"};
    return names[kind];
}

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
