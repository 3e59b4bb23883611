/* A part's rules stand in the order of their bits. */
#include "networks/parts.h"

#include "base/sort.h"

/* A part being changed. Its first rule is room for the part's own fields. */
typedef VECTOR(Rule) Draft;

static Context *context_of(const Parts *parts) {
    return parts->symbolic.dd.ctx;
}

static Draft draft_open(Context *ctx, Dd valid, const Rule *rules, size_t count) {
    Draft draft = {0};
    vector_reserve(ctx, &draft, count + 1);
    vector_push(ctx, &draft, (Rule){valid, 0});
    for (size_t i = 0; i < count; i++) {
        vector_push(ctx, &draft, rules[i]);
    }
    return draft;
}

static Dd *valid_in(const Draft *draft) {
    return &draft->items[0].bit;
}

static const Part *draft_finish(Context *ctx, Draft *draft) {
    static const ObjectType part_type = {NULL, true};
    draft->items[0].rule = (uint32_t)draft->count - 1;
    const Object *part = heap_intern(ctx, (Identity){&part_type, offsetof(Part, valid),
                                                     draft->items, draft->count * sizeof(Rule), 0});
    vector_free(ctx, draft);
    return (const Part *)part;
}

static void draft_remove(Draft *draft, size_t at) {
    memmove(draft->items + at, draft->items + at + 1, (--draft->count - at) * sizeof(Rule));
}

const Part *parts_open(Context *ctx, Parts *parts, const Circuit *circuit, uint64_t most_work) {
    const size_t bits = circuit_bits(circuit);
    *parts = (Parts){.places = NEW_ARRAY(ctx, uint32_t, bits),
                     .counts = NEW_ZEROED(ctx, uint32_t, bits)};
    uint32_t *order = first_order(ctx, circuit);
    symbolic_open(ctx, &parts->symbolic, circuit, order, most_work);
    parts->symbolic.dd.frozen = true;
    diagrams_order(&parts->symbolic.dd, order);
    Draft draft = draft_open(ctx, parts->symbolic.valid, NULL, 0);
    for (uint32_t bit = 0; bit < bits; bit++) {
        parts->places[order[bit]] = bit;
        vector_push(ctx, &draft, (Rule){bit, parts->symbolic.rules[bit]});
    }
    scratch_free(ctx, order);
    return draft_finish(ctx, &draft);
}

void parts_close(Parts *parts) {
    Context *ctx = context_of(parts);
    index_free(ctx, &parts->numbers);
    vector_free(ctx, &parts->reads);
    vector_free(ctx, &parts->read);
    scratch_free(ctx, parts->places);
    scratch_free(ctx, parts->counts);
    symbolic_close(&parts->symbolic);
}

static Reads reads_of(Parts *parts, Dd rule) {
    Context *ctx = context_of(parts);
    Diagrams *dd = &parts->symbolic.dd;
    const size_t number = index_add(ctx, &parts->numbers, rule);
    if (number == parts->reads.count) {
        const uint32_t first = (uint32_t)parts->read.count;
        bool *read = NEW_ZEROED(ctx, bool, dd->variables);
        dd_support(dd, rule, read);
        for (uint32_t bit = 0; bit < parts->symbolic.bits; bit++) {
            if (read[now_variable(bit)]) {
                vector_push(ctx, &parts->read, bit);
            }
        }
        scratch_free(ctx, read);
        vector_push(ctx, &parts->reads, (Reads){first, (uint32_t)parts->read.count});
    }
    tick(ctx);
    return parts->reads.items[number];
}

static Dd substituted(Parts *parts, Dd rule, uint32_t bit, Dd value) {
    Diagrams *dd = &parts->symbolic.dd;
    const Reads reads = reads_of(parts, rule);
    for (size_t i = reads.first; i < reads.end; i++) {
        if (parts->read.items[i] == bit) {
            const Dd low = dd_cofactor(dd, rule, now_variable(bit), false);
            return dd_choose(dd, value, dd_cofactor(dd, rule, now_variable(bit), true), low);
        }
    }
    return rule;
}

/* Takes a rule out, and puts a value in place of its bit. */
static void eliminate(Parts *parts, Draft *draft, size_t at, Dd value) {
    const uint32_t bit = draft->items[at].bit;
    draft_remove(draft, at);
    *valid_in(draft) = substituted(parts, *valid_in(draft), bit, value);
    for (size_t i = 1; i < draft->count; i++) {
        draft->items[i].rule = substituted(parts, draft->items[i].rule, bit, value);
    }
}

const Part *part_fixing(Parts *parts, const Part *part, uint32_t bit, bool value) {
    Draft draft = draft_open(context_of(parts), part->valid, part->rules, part->count);
    size_t at = 1;
    while (draft.items[at].bit != bit) {
        at++;
    }
    eliminate(parts, &draft, at, value);
    return draft_finish(context_of(parts), &draft);
}

static void count_reads(Parts *parts, Dd rule, uint32_t change) {
    const Reads reads = reads_of(parts, rule);
    for (size_t i = reads.first; i < reads.end; i++) {
        parts->counts[parts->read.items[i]] += change;
    }
}

static void drop_outputs(Parts *parts, Draft *draft) {
    count_reads(parts, *valid_in(draft), 1);
    for (size_t i = 1; i < draft->count; i++) {
        count_reads(parts, draft->items[i].rule, 1);
    }
    for (size_t before = 0; draft->count != before;) {
        before = draft->count;
        tick_by(context_of(parts), before);
        for (size_t i = before; --i;) {
            if (!parts->counts[draft->items[i].bit]) {
                count_reads(parts, draft->items[i].rule, UINT32_MAX);
                draft_remove(draft, i);
            }
        }
    }
    for (size_t i = 1; i < draft->count; i++) {
        parts->counts[draft->items[i].bit] = 0;
    }
}

const Part *without_outputs(Parts *parts, const Part *part) {
    Draft draft = draft_open(context_of(parts), part->valid, part->rules, part->count);
    drop_outputs(parts, &draft);
    return draft_finish(context_of(parts), &draft);
}

static bool drop_constants(Parts *parts, Draft *draft) {
    const size_t before = draft->count;
    for (size_t i = 1; i < draft->count; i++) {
        if (draft->items[i].rule <= DD_ONE) {
            eliminate(parts, draft, i, draft->items[i].rule);
            i = 0;
        }
    }
    return draft->count < before;
}

/* Two bits with the same rule, or opposite ones, are so related after one step. */
static bool drop_a_twin(Parts *parts, Draft *draft) {
    Context *ctx = context_of(parts);
    Diagrams *dd = &parts->symbolic.dd;
    Index seen = {0};
    size_t at = 1;
    size_t twin = NOT_FOUND;
    for (; at < draft->count && twin == NOT_FOUND; at++) {
        const Dd rule = draft->items[at].rule;
        const size_t number = index_add(ctx, &seen, MIN(rule, dd_without(dd, DD_ONE, rule)));
        twin = number + 1 < at ? number + 1 : NOT_FOUND;
    }
    index_free(ctx, &seen);
    if (twin != NOT_FOUND) {
        const Rule kept = draft->items[twin];
        const Dd value = parts->symbolic.values[kept.bit];
        eliminate(parts, draft, at - 1,
                  kept.rule == draft->items[at - 1].rule ? value : dd_without(dd, DD_ONE, value));
    }
    return twin != NOT_FOUND;
}

const Part *cycle_core(Parts *parts, const Part *part) {
    Draft draft = draft_open(context_of(parts), DD_ONE, part->rules, part->count);
    do {
        drop_constants(parts, &draft);
        drop_outputs(parts, &draft);
    } while (drop_a_twin(parts, &draft));
    return draft_finish(context_of(parts), &draft);
}

/* `counts` serves as a forest of groups, in which 0 is a root and any other is a bit plus one. */
static uint32_t group_of(Parts *parts, uint32_t bit) {
    uint32_t root = bit;
    while (parts->counts[root]) {
        root = parts->counts[root] - 1;
    }
    if (root != bit) {
        parts->counts[bit] = root + 1;
    }
    return root;
}

static void join(Parts *parts, uint32_t bit, Dd rule) {
    const Reads reads = reads_of(parts, rule);
    for (size_t i = reads.first; i < reads.end; i++) {
        const uint32_t group = group_of(parts, bit);
        const uint32_t other = group_of(parts, parts->read.items[i]);
        if (other != group) {
            parts->counts[other] = group + 1;
        }
    }
}

/* The states are all the combinations of those of the groups, unless a variable's bits were parted.
 */
static Dd valid_for(Parts *parts, const Part *part, uint32_t group) {
    Diagrams *dd = &parts->symbolic.dd;
    Dd valid = part->valid;
    for (size_t i = 0; valid > DD_ONE && i < part->count; i++) {
        const uint32_t bit = part->rules[i].bit;
        if (group_of(parts, bit) != group) {
            valid = dd_some(dd, valid, DD_ONE, parts->symbolic.values[bit]);
        }
    }
    return valid;
}

void split_part(Parts *parts, const Part *part, PartVector *groups) {
    Context *ctx = context_of(parts);
    for (size_t i = 0; i < part->count; i++) {
        join(parts, part->rules[i].bit, part->rules[i].rule);
    }
    const size_t first = groups->count;
    Dd combined = DD_ONE;
    for (size_t i = 0; i < part->count; i++) {
        const uint32_t group = part->rules[i].bit;
        if (parts->counts[group]) {
            continue;
        }
        Draft draft = draft_open(ctx, valid_for(parts, part, group), NULL, 0);
        combined = dd_and(&parts->symbolic.dd, combined, *valid_in(&draft));
        tick_by(ctx, part->count);
        for (size_t j = 0; j < part->count; j++) {
            if (group_of(parts, part->rules[j].bit) == group) {
                vector_push(ctx, &draft, part->rules[j]);
            }
        }
        const Part *found = draft_finish(ctx, &draft);
        vector_push(ctx, groups, found);
    }
    for (size_t i = 0; i < part->count; i++) {
        parts->counts[part->rules[i].bit] = 0;
    }
    if (combined != part->valid) {
        groups->count = first;
        vector_push(ctx, groups, part);
    }
}

size_t part_weight(Parts *parts, const Part *part) {
    size_t weight = 0;
    for (size_t i = 0; i < part->count; i++) {
        const Reads reads = reads_of(parts, part->rules[i].rule);
        weight += reads.end - reads.first;
    }
    return weight;
}

typedef struct {
    uint32_t place;
    Rule rule;
} Placed;

static int by_place(Context *ctx, const Placed *a, const Placed *b) {
    (void)ctx;
    return COMPARE(a->place, b->place);
}

DEFINE_SORT(sort_placed, Placed, by_place)

static Placed *in_order(const Parts *parts, const Part *part) {
    Placed *placed = NEW_ARRAY(context_of(parts), Placed, part->count);
    for (size_t i = 0; i < part->count; i++) {
        placed[i] = (Placed){parts->places[part->rules[i].bit], part->rules[i]};
    }
    sort_placed(context_of(parts), placed, part->count);
    return placed;
}

void part_circuit(Parts *parts, const Part *part, Circuit *circuit) {
    Context *ctx = context_of(parts);
    Placed *placed = in_order(parts, part);
    Signal *bits = NEW_ARRAY(ctx, Signal, parts->symbolic.bits);
    circuit_init(ctx, circuit);
    for (size_t i = 0; i < part->count; i++) {
        bits[placed[i].rule.bit] = circuit_add_bit(ctx, circuit);
        circuit->nexts.items[i] = placed[i].rule.rule;
    }
    circuit->valid = part->valid;
    signals_of_dd(&parts->symbolic.dd, circuit, bits, circuit->nexts.items, part->count);
    signals_of_dd(&parts->symbolic.dd, circuit, bits, &circuit->valid, 1);
    scratch_free(ctx, bits);
    scratch_free(ctx, placed);
}

void learn_order(Parts *parts, const Part *part, const uint32_t *order) {
    Placed *placed = in_order(parts, part);
    for (size_t i = 0; i < part->count; i++) {
        parts->places[placed[order[i]].rule.bit] = placed[i].place;
    }
    scratch_free(context_of(parts), placed);
}
