/* Systems: interned multisets of components, so that isomorphism is equality of pointers.
 *
 * A component is a cycle length and a necklace whose period divides it. With the plain necklace
 * this is the paper's compact encoding of sums of cycles. */
#ifndef FDDS_SEMIRING_SYSTEM_H
#define FDDS_SEMIRING_SYSTEM_H

#include "base/index.h"
#include "semiring/spine.h"

/* So many copies of one component. */
typedef struct {
    Num length;
    const Necklace *necklace;
    Num count;
} Term;

typedef struct {
    Object object;
    Num size;
    size_t count;
    Term terms[]; /* distinct, by length and then by necklace */
} System;

typedef struct {
    const Term *items;
    size_t count;
} Terms;

typedef VECTOR(const System *) SystemVector;

typedef struct {
    Object object;
    size_t count;
    const System *items[];
} SystemList;

/* Frees the vector. */
const SystemList *system_list_finish(Context *ctx, SystemVector *systems);

/* Receives systems one at a time; returns false to stop. See heap.h for what it may keep. */
typedef struct SystemVisitor {
    bool (*visit)(Context *ctx, struct SystemVisitor *self, const System *system);
} SystemVisitor;

/* A visitor that keeps the first system it is given, and stops at the second. */
typedef struct {
    SystemVisitor visitor;
    Held held;
    const System *first, *second;
} FirstTwo;

/* The caller pops `held.root`. */
void first_two_open(Context *ctx, FirstTwo *two);

/* Makes the constants of a new context. */
void semiring_init(Context *ctx);

static inline Terms terms_of(const System *system) {
    return (Terms){system->terms, system->count};
}

/* The terms may come in any order and repeat; they are reordered in place. */
const System *system_from_terms(Context *ctx, Term *terms, size_t count);
const System *system_of_term(Context *ctx, Term term);
const System *system_natural(Context *ctx, Num n);
const System *system_cycle(Context *ctx, Num length);
const System *system_on_fixed_point(Context *ctx, const Tree *tree);
bool system_is_natural(const Context *ctx, const System *system);

/* A total order: by size, then by terms. */
int system_compare(Context *ctx, const System *a, const System *b);

/* Sorts, drops repeats and returns how many remain. */
size_t sort_distinct_systems(Context *ctx, const System **systems, size_t count);

/* The states of all the copies, and those of them that have any one spine of the necklace. */
Num term_size(Context *ctx, Term term);
Num term_weight(Context *ctx, Term term);

void mark_terms(Terms terms);

/* A multiset of components being gathered, in the order first seen; {0} is an empty one. */
typedef struct {
    VECTOR(Term) terms;
    uint32_t *slots; /* positions plus one, hashed; absent while the bag is small */
    size_t slot_count;
} Bag;

static inline Terms bag_terms(const Bag *bag) {
    return (Terms){bag->terms.items, bag->terms.count};
}

size_t bag_find(const Bag *bag, Num length, const Necklace *necklace);

/* Returns the component's position. A negative count takes copies out again. */
size_t bag_add(Context *ctx, Bag *bag, Term term);
void bag_add_all(Context *ctx, Bag *bag, Terms terms);

/* Takes the terms out, or returns the first that is not there in full, having taken those before
 * it. */
const Term *bag_remove_all(Context *ctx, Bag *bag, Terms terms);

void bag_free(Context *ctx, Bag *bag);

/* Frees the bag and gives its contents. */
const System *bag_finish(Context *ctx, Bag *bag);

#endif
