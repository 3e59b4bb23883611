/* Exact k-th roots of trees and of spines.
 *
 * The children of x^k are the k-th power of the forest of x's children. That forest is found as
 * in long division, greatest tree first. With Y the part that is known, the greatest tree of
 * what Y^k leaves determines the next tree of the root and its copies; next_branch() has the
 * three cases. No choice is made, so a step that fails proves that there is no root. The powers
 * of Y are updated by increments along an addition chain (chain.h), and never computed afresh.
 *
 * Cutting respects products, so the root of a spine is read off the root of a cut that is deep
 * enough to show one whole period. It is then raised to the power again as a check.
 *
 * Terms and proofs are in docs/algorithms-trees.md#roots. */
#include "solve/division/root.h"

#include "base/memo.h"
#include "semiring/tree_product.h"
#include "solve/division/chain.h"
#include "solve/division/order.h"
#include "solve/division/quotient.h"

typedef struct {
    Forest known, growth;
} ForestPower;

typedef struct {
    Num k;
    Num room; /* how many more trees the root has */
    Forest rest;
    Chain chain;
    ForestPower *powers; /* one for each link; the first is the root so far */
} Extraction;

/* The root of an exact k-th power, and 0 for any other number. */
static Num exact_root(Context *ctx, Num power, Num k) {
    const Num root = num_root(ctx, power, k);
    return num_equal(num_power(ctx, root, k), power) ? root : ZERO;
}

/* The next tree z of the root and its copies w, from `top`, the greatest tree left. Let y be the
 * leading tree of Y at that depth, with c copies. If z > y, top is z^k with w^k copies. If z =
 * y, it is y^k with (c + w)^k - c^k copies. If z < y, it is y^(k-1) z with k c^(k-1) w copies.
 * So comparing top with y^k tells the case. */
static Branch next_branch(Context *ctx, const Extraction *extraction, Branch top) {
    const Num k = extraction->k;
    const Branch lead =
        leading_tree(ctx, forest_branches(&extraction->powers->known), top.tree->depth);
    const Tree *y = lead.tree ? tree_cut(ctx, lead.tree, top.tree->depth) : NULL;
    const int order = y ? tree_compare(ctx, top.tree, tree_power(ctx, y, k)) : 1;
    if (order > 0) {
        return (Branch){tree_root(ctx, top.tree, k), exact_root(ctx, top.count, k)};
    }
    if (order == 0) {
        const Num total = num_add(ctx, top.count, num_power(ctx, lead.count, k));
        return (Branch){y, num_subtract(ctx, exact_root(ctx, total, k), lead.count)};
    }
    const Num lower = num_subtract(ctx, k, ONE);
    const Num slope = num_multiply(ctx, k, num_power(ctx, lead.count, lower));
    if (!num_divides(ctx, slope, top.count)) {
        return (Branch){NULL, ZERO};
    }
    return (Branch){tree_quotient(ctx, top.tree, tree_power(ctx, lead.tree, lower)),
                    num_divide(ctx, top.count, slope)};
}

/* Adds the branch to Y, and takes what Y^k gains out of the rest. False when the rest lacks some
 * of it. */
static bool add_branch(Context *ctx, Extraction *extraction, Branch branch) {
    ForestPower *powers = extraction->powers;
    const size_t last = extraction->chain.count - 1;
    forest_add(ctx, &powers[0].growth, branch.tree, branch.count);
    for (size_t i = 1; i <= last; i++) {
        const ForestPower *left = &powers[extraction->chain.items[i].left];
        const ForestPower *right = &powers[extraction->chain.items[i].right];
        Forest *growth = &powers[i].growth;
        forest_add_products(ctx, growth, forest_branches(&left->growth),
                            forest_branches(&right->known));
        forest_add_products(ctx, growth, forest_branches(&left->growth),
                            forest_branches(&right->growth));
        forest_add_products(ctx, growth, forest_branches(&left->known),
                            forest_branches(&right->growth));
        if (i < last) {
            forest_normalize(ctx, growth);
        }
    }
    bool fits = true;
    for (size_t i = 0; fits && i < powers[last].growth.count; i++) {
        const Branch gained = powers[last].growth.items[i];
        fits = forest_remove(ctx, &extraction->rest, gained.tree, gained.count);
    }
    for (size_t i = 0; i <= last; i++) {
        if (i < last) {
            forest_add_all(ctx, &powers[i].known, forest_branches(&powers[i].growth));
            forest_normalize(ctx, &powers[i].known);
        }
        forest_free(ctx, &powers[i].growth);
    }
    return fits;
}

static bool extract(Context *ctx, Extraction *extraction) {
    for (size_t i = 0; i < extraction->rest.count; i++) {
        if (num_is_zero(extraction->rest.items[i].count)) {
            continue;
        }
        const Branch branch = next_branch(ctx, extraction, extraction->rest.items[i]);
        if (!branch.tree || num_sign(branch.count) <= 0 ||
            num_less(extraction->room, branch.count) || !add_branch(ctx, extraction, branch) ||
            !num_is_zero(extraction->rest.items[i].count)) {
            return false;
        }
        extraction->room = num_subtract(ctx, extraction->room, branch.count);
    }
    return true;
}

static const Object *compute_root(Context *ctx, MemoArgument power, MemoArgument k) {
    enum { STEPWISE = 256 };
    const Tree *tree = (const Tree *)power.object;
    Extraction extraction = {.k = k.number};
    extraction.room = exact_root(ctx, branches_total(ctx, children_of(tree)), k.number);
    if (num_is_zero(extraction.room)) {
        return NULL;
    }
    if (num_is_one(extraction.room)) {
        const Branch only = {tree_root(ctx, tree->children[0].tree, k.number), ONE};
        return only.tree ? &tree_from_sorted(ctx, (Branches){&only, 1})->object : NULL;
    }
    chain_reach(ctx, &extraction.chain, num_small(k.number), MIN(tree->width, STEPWISE));
    extraction.powers = NEW_ARRAY(ctx, ForestPower, extraction.chain.count);
    for (size_t i = 0; i < extraction.chain.count; i++) {
        forest_init(&extraction.powers[i].known);
        forest_init(&extraction.powers[i].growth);
    }
    forest_init(&extraction.rest);
    forest_add_all(ctx, &extraction.rest, children_of(tree));

    const Tree *root =
        extract(ctx, &extraction) ? forest_finish(ctx, &extraction.powers->known) : NULL;
    for (size_t i = 0; i < extraction.chain.count; i++) {
        forest_free(ctx, &extraction.powers[i].known);
    }
    forest_free(ctx, &extraction.rest);
    scratch_free(ctx, extraction.powers);
    vector_free(ctx, &extraction.chain);
    return (const Object *)root;
}

const Tree *tree_root(Context *ctx, const Tree *tree, Num k) {
    static const Recurrence root = {compute_root};
    if (!tree->width || num_is_one(k)) {
        return tree;
    }
    return (const Tree *)memo_call(ctx, (MemoKey){&root, MEMO_OBJECT(tree), MEMO_NUMBER(k)});
}

/* The cut is deep enough that, for a whole period, the one deepest child is the spine. */
Spine spine_root(Context *ctx, Spine spine, Num k) {
    if (!spine.necklace || spine.necklace == ctx->plain || num_is_one(k)) {
        return spine;
    }
    const uint32_t period = spine.necklace->period;
    const uint32_t depth = spine.necklace->height + period + 1;
    const Tree *cut = ctx->leaf; /* of the spine one phase back */
    for (uint32_t level = 1; level <= depth; level++) {
        const Spine at = spine_shift_back(spine, (size_t)depth - level + 1);
        cut = tree_with_child(ctx, spine_side_cut(ctx, at, level), cut, ONE);
    }
    const Tree *tree = tree_root(ctx, cut, k);
    if (!tree) {
        return NO_SPINE;
    }
    const Tree **sides = NEW_ARRAY(ctx, const Tree *, period);
    for (size_t i = period; i--; tree = tree->children[0].tree) {
        ASSUME(tree->width && num_is_one(tree->children[0].count)); /* the earlier spine */
        sides[i] = tree_from_sorted(ctx, (Branches){tree->children + 1, tree->width - 1});
    }
    const Spine root = spine_of_sides(ctx, sides, period);
    scratch_free(ctx, sides);
    return spine_equal(spine_power(ctx, root, k), spine) ? root : NO_SPINE;
}
