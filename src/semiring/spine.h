/* Necklaces and spines.
 *
 * A necklace is the cyclic sequence of the trees rooted on a cycle, in the direction of motion,
 * reduced to its least period and greatest rotation, and interned. A spine is a necklace seen from
 * one phase. It stands for the paper's unroll tree, everything that flows into one periodic state:
 * its children are the spine one phase earlier and the children of its side, the tree there. */
#ifndef FDDS_SEMIRING_SPINE_H
#define FDDS_SEMIRING_SPINE_H

#include "semiring/tree.h"

typedef struct Necklace {
    Object object;
    Num size; /* states in one period */
    uint32_t period;
    uint32_t height;         /* the depth of its deepest tree */
    uint32_t greatest_phase; /* a cache for solve/division/order.c; `period` until it is known */
    const Tree *trees[];
} Necklace;

typedef struct {
    const Necklace *necklace; /* NULL where a function has no spine to give */
    size_t phase;
} Spine;

#define NO_SPINE ((Spine){NULL, 0})

static inline bool spine_equal(Spine u, Spine v) {
    return u.necklace == v.necklace && u.phase == v.phase;
}

static inline Spine spine_shift(Spine spine, size_t steps) {
    return (Spine){spine.necklace, (spine.phase + steps) % spine.necklace->period};
}

static inline Spine spine_shift_back(Spine spine, size_t steps) {
    return spine_shift(spine, spine.necklace->period - steps % spine.necklace->period);
}

static inline const Tree *spine_side(Spine spine) {
    return spine.necklace->trees[spine.phase];
}

/* The spine at the first of these trees, read as a cycle. */
Spine spine_of_sides(Context *ctx, const Tree *const *sides, size_t count);

/* The order of printing: by height, period, then trees. */
int necklace_compare(Context *ctx, const Necklace *a, const Necklace *b);

/* The spine as a Tree of INFINITE_DEPTH, whose first child is the spine before it. It is only an
 * argument for products, cuts and quotients: never a child of a finite tree, and never a root. */
const Tree *spine_unrolled(Context *ctx, Spine spine);

/* The side, for a walk along the cycle that cuts one level deeper at each step. */
const Tree *spine_side_cut(Context *ctx, Spine spine, uint32_t depth);

Spine spine_product(Context *ctx, Spine u, Spine v);
Spine spine_power(Context *ctx, Spine spine, Num exponent);

/* Memo entries whose result is a spine. */
const Object *spine_box(Context *ctx, Spine spine);
Spine spine_unbox(const Object *box);

#endif
