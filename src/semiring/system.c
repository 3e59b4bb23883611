/* Terms are kept sorted and merged, so isomorphic systems are one object. */
#include "semiring/system.h"

#include "base/sort.h"

enum { LINEAR_SEARCH_MOST = 8 };

void mark_terms(Terms terms) {
    for (size_t i = 0; i < terms.count; i++) {
        mark_number(terms.items[i].length);
        MARK(terms.items[i].necklace);
        mark_number(terms.items[i].count);
    }
}

static void trace_system(const Object *self) {
    const System *system = (const System *)self;
    mark_number(system->size);
    mark_terms(terms_of(system));
}

static const ObjectType system_type = {trace_system, true};

void semiring_init(Context *ctx) {
    ctx->leaf = tree_from_sorted(ctx, (Branches){NULL, 0});
    ctx->plain = spine_of_sides(ctx, &ctx->leaf, 1).necklace;
    ctx->heap.pinned = ctx->heap.count;
}

static void trace_list(const Object *self) {
    const SystemList *list = (const SystemList *)self;
    for (size_t i = 0; i < list->count; i++) {
        MARK(list->items[i]);
    }
}

const SystemList *system_list_finish(Context *ctx, SystemVector *systems) {
    static const ObjectType list_type = {trace_list, false};
    SystemList *list = (SystemList *)heap_new(
        ctx, &list_type, sizeof *list + systems->count * sizeof(const System *));
    list->count = systems->count;
    for (size_t i = 0; i < systems->count; i++) {
        list->items[i] = systems->items[i];
    }
    vector_free(ctx, systems);
    return list;
}

static bool keep_two(Context *ctx, SystemVisitor *self, const System *system) {
    (void)ctx;
    FirstTwo *two = (FirstTwo *)self;
    *(two->first ? &two->second : &two->first) = system;
    KEEP(&two->held, two->first);
    return !two->second;
}

void first_two_open(Context *ctx, FirstTwo *two) {
    *two = (FirstTwo){.visitor = {keep_two}};
    hold(ctx, &two->held);
}

Num term_weight(Context *ctx, Term term) {
    return num_multiply(ctx, term.count, num_divide(ctx, term.length, NUM(term.necklace->period)));
}

Num term_size(Context *ctx, Term term) {
    return num_multiply(ctx, term_weight(ctx, term), term.necklace->size);
}

static int compare_components(Context *ctx, const Term *a, const Term *b) {
    return num_equal(a->length, b->length) ? necklace_compare(ctx, a->necklace, b->necklace)
                                           : num_compare(a->length, b->length);
}

DEFINE_SORT(sort_terms, Term, compare_components)

static bool is_component(const Term *term, Num length, const Necklace *necklace) {
    return num_equal(term->length, length) && term->necklace == necklace;
}

const System *system_from_terms(Context *ctx, Term *terms, size_t count) {
    sort_terms(ctx, terms, count);
    size_t kept = 0;
    for (size_t i = 0; i < count;) {
        Term merged = terms[i++];
        for (; i < count && is_component(&terms[i], merged.length, merged.necklace); i++) {
            merged.count = num_add(ctx, merged.count, terms[i].count);
        }
        if (!num_is_zero(merged.count)) {
            terms[kept++] = merged;
        }
    }
    Identity identity = {&system_type, offsetof(System, terms), terms, kept * sizeof *terms, 0};
    const Object *found = heap_find(ctx, &identity);
    if (found) {
        return (const System *)found;
    }
    Num size = ZERO;
    for (size_t i = 0; i < kept; i++) {
        size = num_add(ctx, size, term_size(ctx, terms[i]));
    }
    System *system = (System *)heap_insert(ctx, &identity);
    system->size = size;
    system->count = kept;
    return system;
}

const System *system_of_term(Context *ctx, Term term) {
    return system_from_terms(ctx, &term, 1);
}

const System *system_natural(Context *ctx, Num n) {
    return system_of_term(ctx, (Term){ONE, ctx->plain, n});
}

const System *system_on_fixed_point(Context *ctx, const Tree *tree) {
    return system_of_term(ctx, (Term){ONE, spine_of_sides(ctx, &tree, 1).necklace, ONE});
}

const System *system_cycle(Context *ctx, Num length) {
    return system_of_term(ctx, (Term){length, ctx->plain, ONE});
}

bool system_is_natural(const Context *ctx, const System *system) {
    return system->count == 0 ||
           (system->count == 1 && is_component(system->terms, ONE, ctx->plain));
}

int system_compare(Context *ctx, const System *a, const System *b) {
    int order = num_compare(a->size, b->size);
    for (size_t i = 0; !order && i < MIN(a->count, b->count); i++) {
        order = compare_components(ctx, &a->terms[i], &b->terms[i]);
        if (!order) {
            order = num_compare(b->terms[i].count, a->terms[i].count);
        }
    }
    return order;
}

typedef const System *SystemPointer;

static int compare_systems(Context *ctx, const SystemPointer *a, const SystemPointer *b) {
    return system_compare(ctx, *a, *b);
}

DEFINE_SORT(sort_systems, SystemPointer, compare_systems)

size_t sort_distinct_systems(Context *ctx, const System **systems, size_t count) {
    sort_systems(ctx, systems, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (!kept || systems[kept - 1] != systems[i]) {
            systems[kept++] = systems[i];
        }
    }
    return kept;
}

static uint32_t *slot_for(const Bag *bag, Num length, const Necklace *necklace) {
    size_t at = hash_mix((uintptr_t)necklace, (uint64_t)length.word);
    for (;; at++) {
        uint32_t *slot = &bag->slots[at & (bag->slot_count - 1)];
        if (!*slot || is_component(&bag->terms.items[*slot - 1], length, necklace)) {
            return slot;
        }
    }
}

size_t bag_find(const Bag *bag, Num length, const Necklace *necklace) {
    if (bag->slots) {
        return (size_t)*slot_for(bag, length, necklace) - 1;
    }
    for (size_t i = 0; i < bag->terms.count; i++) {
        if (is_component(&bag->terms.items[i], length, necklace)) {
            return i;
        }
    }
    return NOT_FOUND;
}

static void rehash(Context *ctx, Bag *bag) {
    const size_t larger = MAX(bag->slot_count * 4, (size_t)8 * LINEAR_SEARCH_MOST);
    bag->slots = scratch_resize(ctx, bag->slots, larger, sizeof *bag->slots);
    bag->slot_count = larger;
    memset(bag->slots, 0, larger * sizeof *bag->slots);
    for (size_t i = 0; i < bag->terms.count; i++) {
        tick(ctx);
        *slot_for(bag, bag->terms.items[i].length, bag->terms.items[i].necklace) = (uint32_t)i + 1;
    }
}

size_t bag_add(Context *ctx, Bag *bag, Term term) {
    tick_by(ctx, 2);
    const size_t at = bag_find(bag, term.length, term.necklace);
    if (at != NOT_FOUND) {
        bag->terms.items[at].count = num_add(ctx, bag->terms.items[at].count, term.count);
        return at;
    }
    if (bag->terms.count == INT32_MAX / sizeof term) {
        fail(ctx, STATUS_LIMIT, "a system may have at most %zu distinct components",
             bag->terms.count);
    }
    vector_push(ctx, &bag->terms, term);
    if (bag->terms.count * 2 <= bag->slot_count) {
        *slot_for(bag, term.length, term.necklace) = (uint32_t)bag->terms.count;
    } else if (bag->terms.count > LINEAR_SEARCH_MOST) {
        rehash(ctx, bag);
    }
    return bag->terms.count - 1;
}

void bag_add_all(Context *ctx, Bag *bag, Terms terms) {
    for (size_t i = 0; i < terms.count; i++) {
        bag_add(ctx, bag, terms.items[i]);
    }
}

const Term *bag_remove_all(Context *ctx, Bag *bag, Terms terms) {
    tick_by(ctx, terms.count);
    for (size_t i = 0; i < terms.count; i++) {
        const Term *term = &terms.items[i];
        const size_t at = bag_find(bag, term->length, term->necklace);
        if (at == NOT_FOUND || num_less(bag->terms.items[at].count, term->count)) {
            return term;
        }
        bag->terms.items[at].count = num_subtract(ctx, bag->terms.items[at].count, term->count);
    }
    return NULL;
}

void bag_free(Context *ctx, Bag *bag) {
    vector_free(ctx, &bag->terms);
    scratch_free(ctx, bag->slots);
    *bag = (Bag){0};
}

const System *bag_finish(Context *ctx, Bag *bag) {
    const System *system = system_from_terms(ctx, bag->terms.items, bag->terms.count);
    bag_free(ctx, bag);
    return system;
}
