/* Rooted trees, hash-consed: isomorphic trees are one object.
 *
 * Trees are ordered by depth, then by their children, greatest first, with multiplicities. Products
 * keep this order among trees of one depth, and it does not depend on the order of creation. */
#ifndef FDDS_SEMIRING_TREE_H
#define FDDS_SEMIRING_TREE_H

#include "numbers/number.h"

#define INFINITE_DEPTH UINT32_MAX

typedef struct Tree Tree;

typedef struct {
    const Tree *tree;
    Num count;
} Branch;

struct Tree {
    Object object;
    Num size;
    uint32_t depth; /* INFINITE_DEPTH only for the unrolled spines of spine.h */
    uint32_t width; /* distinct children */
    Branch children[];
};

/* A read-only multiset of trees. */
typedef struct {
    const Branch *items;
    size_t count;
} Branches;

static inline Branches children_of(const Tree *tree) {
    return (Branches){tree->children, tree->width};
}

/* The children are distinct, greatest first, with positive counts. */
const Tree *tree_from_sorted(Context *ctx, Branches children);

int tree_compare(Context *ctx, const Tree *s, const Tree *t);

/* Where a tree stands among sorted branches, or NOT_FOUND. */
size_t branches_find(Context *ctx, Branches sorted, const Tree *tree);

/* How many trees, counting multiplicities. */
Num branches_total(Context *ctx, Branches branches);

enum { FOREST_INLINE = 12 };

/* A multiset of trees being gathered. It points into itself, so it must not be copied. */
typedef struct {
    Branch *items;
    size_t count, capacity;
    Branch inline_items[FOREST_INLINE];
} Forest;

static inline void forest_init(Forest *forest) {
    forest->items = forest->inline_items;
    forest->count = 0;
    forest->capacity = FOREST_INLINE;
}

static inline Branches forest_branches(const Forest *forest) {
    return (Branches){forest->items, forest->count};
}

void forest_make_room(Context *ctx, Forest *forest);

/* A negative count takes trees out again; no total may end below zero. */
static inline void forest_add(Context *ctx, Forest *forest, const Tree *tree, Num count) {
    if (forest->count == forest->capacity) {
        forest_make_room(ctx, forest);
    }
    forest->items[forest->count++] = (Branch){tree, count};
}

void forest_add_all(Context *ctx, Forest *forest, Branches branches);

/* Sorts greatest first, merges equal trees and drops those counted zero times. */
void forest_normalize(Context *ctx, Forest *forest);

/* The same, and says that the tree with these children will soon be asked for. */
void forest_announce(Context *ctx, Forest *forest);

void forest_free(Context *ctx, Forest *forest);

/* Frees the forest and gives the tree that has it as children. */
const Tree *forest_finish(Context *ctx, Forest *forest);

/* The tree with one more child, or one fewer when count is -1. */
const Tree *tree_with_child(Context *ctx, const Tree *tree, const Tree *child, Num count);

#endif
