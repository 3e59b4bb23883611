/* The ways in which the finite tree at a periodic state of a product can come from its factors. */
#ifndef FDDS_SOLVE_FACTOR_TREE_SPLITS_H
#define FDDS_SOLVE_FACTOR_TREE_SPLITS_H

#include "semiring/tree.h"

typedef struct {
    const Tree *left, *right;
} TreePair;

typedef struct {
    Object object;
    size_t count;
    TreePair pairs[];
} PairList;

/* The pairs (s, t), neither deeper than the side, with (F(s) + l) * (F(t) + r) = F(side) + l * r,
 * where F gives a tree's children, and s has at most `budget` nodes. `before` is (l, r), the
 * previous spine of each factor. Neither is NULL, and both are at least as deep as the side's
 * children. */
const PairList *side_splits(Context *ctx, const Tree *side, TreePair before, Num budget);

/* Steps through the naturals u and v with u * left_each + v * right_each = total, u <= left_room
 * and v <= right_room, by increasing u. next_share() puts them in `left` and `right`, or gives
 * false when there are no more. Both `left_each` and `right_each` are positive. */
typedef struct {
    Num total, left_each, right_each;
    Num left_room, right_room;
    Num left, right; /* the current share; `left` is -1 before the first */
} Sharing;

bool next_share(Context *ctx, Sharing *sharing);

#endif
