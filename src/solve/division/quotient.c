/* Exact division of trees and of spines.
 *
 * The children of d * x are the products of a child of d with a child of x, so dividing trees is
 * dividing forests, and that is long division. Products keep the order (order.h), so the
 * greatest tree that is left must be the divisor's leading tree times the next tree of the
 * quotient. That tree is found by recursion, its products are subtracted, and so on. No choice
 * is ever made, so a step that fails proves that there is no quotient.
 *
 * A spine is divided by walking along its cycle, with one division of forests for each side of
 * the quotient. The result is multiplied back as a check. This is near-linear when either factor
 * is shallow. When both are tall it can be quadratic in their height, as their product can be.
 *
 * Terms and proofs are in docs/algorithms-trees.md#quotients. */
#include "solve/division/quotient.h"

#include "base/memo.h"
#include "semiring/tree_product.h"
#include "solve/division/order.h"

bool forest_remove(Context *ctx, Forest *sorted, const Tree *tree, Num count) {
    const size_t at = branches_find(ctx, forest_branches(sorted), tree);
    if (at == NOT_FOUND || num_less(sorted->items[at].count, count)) {
        return false;
    }
    sorted->items[at].count = num_subtract(ctx, sorted->items[at].count, count);
    return true;
}

static bool remove_products(Context *ctx, Forest *rest, Branches forest, Branch factor) {
    for (size_t i = 0; i < forest.count; i++) {
        if (!forest_remove(ctx, rest, tree_product(ctx, forest.items[i].tree, factor.tree),
                           num_multiply(ctx, forest.items[i].count, factor.count))) {
            return false;
        }
    }
    return true;
}

/* Divides the sorted forest `rest`, and frees it. Returns the tree that has the quotient as its
 * children, or NULL. */
static const Tree *forest_quotient(Context *ctx, Forest *rest, Branches divisor) {
    Forest quotient;
    forest_init(&quotient);
    bool exact = true;
    for (size_t i = 0; exact && i < rest->count; i++) {
        const Branch top = rest->items[i];
        if (num_is_zero(top.count)) {
            continue;
        }
        const Branch lead = leading_tree(ctx, divisor, top.tree->depth);
        const Tree *tree = lead.tree && num_divides(ctx, lead.count, top.count)
                               ? tree_quotient(ctx, top.tree, lead.tree)
                               : NULL;
        exact = tree != NULL;
        if (exact) {
            const Branch found = {tree, num_divide(ctx, top.count, lead.count)};
            forest_add(ctx, &quotient, found.tree, found.count);
            exact = remove_products(ctx, rest, divisor, found);
            ASSUME(!exact || num_is_zero(rest->items[i].count));
        }
    }
    forest_free(ctx, rest);
    if (!exact) {
        forest_free(ctx, &quotient);
        return NULL;
    }
    return forest_finish(ctx, &quotient);
}

static const Object *compute_quotient(Context *ctx, MemoArgument tree, MemoArgument divisor) {
    Forest rest;
    forest_init(&rest);
    forest_add_all(ctx, &rest, children_of((const Tree *)tree.object));
    return (const Object *)forest_quotient(ctx, &rest, children_of((const Tree *)divisor.object));
}

const Tree *tree_quotient(Context *ctx, const Tree *tree, const Tree *divisor) {
    static const Recurrence quotient = {compute_quotient};
    if (!tree->width) {
        return tree;
    }
    const MemoKey key = {&quotient, MEMO_OBJECT(tree), MEMO_OBJECT(divisor)};
    return (const Tree *)memo_call(ctx, key);
}

/* With F for the children of a side and b = d * x,
 *     F(b) = F(x) * (F(d) + d before) + F(d) * (x before).
 * Given x one phase before, right to depth - 1, this finds F(x) cut to `depth`. */
static const Tree *side_of_quotient(Context *ctx, Spine b, Spine d, const Tree *before,
                                    uint32_t depth) {
    Forest rest;
    forest_init(&rest);
    forest_add_all(ctx, &rest, children_of(spine_side_cut(ctx, b, depth)));
    if (!remove_products(ctx, &rest, children_of(spine_side_cut(ctx, d, depth)),
                         (Branch){before, ONE})) {
        forest_free(ctx, &rest);
        return NULL;
    }
    return forest_quotient(ctx, &rest, children_of(spine_unrolled(ctx, d)));
}

/* Each side of the quotient x depends on x one phase earlier, which is not known at the start.
 * But the side cut to a depth needs the earlier spine only to one depth less. So the walk starts
 * from a leaf, and after each step `seen` is x there, right to one level more.
 *
 * A side is known in full once the step reaches the depth of the divisor's side, since products
 * with that look no deeper into `seen`. It is also known in full when it comes out shallower
 * than the cut. The walk ends after a whole period of such sides. */
static Spine walk_quotient(Context *ctx, Spine b, Spine d) {
    const size_t p = b.necklace->period;
    const size_t period = p / gcd_words(p, d.necklace->period) * d.necklace->period;
    VECTOR(const Tree *) sides = {0};
    const Tree *seen = ctx->leaf;
    size_t step = 0;
    while (sides.count < period) {
        step++;
        tick(ctx);
        const Spine divisor = spine_shift(d, step);
        const bool sees_enough = step >= spine_side(divisor)->depth;
        const Tree *side = side_of_quotient(ctx, spine_shift(b, step), divisor, seen,
                                            sees_enough ? INFINITE_DEPTH : (uint32_t)step);
        if (!side) {
            vector_free(ctx, &sides);
            return NO_SPINE;
        }
        if (sees_enough || side->depth < step) {
            vector_push(ctx, &sides, side);
        } else {
            sides.count = 0;
        }
        seen = d.necklace->height > 1 ? tree_with_child(ctx, side, seen, ONE) : seen;
    }
    const Spine x = spine_shift_back(spine_of_sides(ctx, sides.items, period), step + 1 - period);
    vector_free(ctx, &sides);
    return spine_equal(spine_product(ctx, d, x), b) ? x : NO_SPINE;
}

Spine spine_quotient(Context *ctx, Spine spine, Spine divisor) {
    static const Recurrence quotient = {NULL};
    if (!spine.necklace || divisor.necklace == ctx->plain) {
        return spine;
    }
    if (spine_equal(spine, divisor)) {
        return (Spine){ctx->plain, 0};
    }
    if (spine.necklace->height < divisor.necklace->height) {
        return NO_SPINE;
    }
    const MemoKey key = {&quotient, MEMO_OBJECT(spine_unrolled(ctx, spine)),
                         MEMO_OBJECT(spine_unrolled(ctx, divisor))};
    const Object *known;
    if (!memo_find(ctx, key, &known)) {
        known = spine_box(ctx, walk_quotient(ctx, spine, divisor));
        memo_store(ctx, key, known);
    }
    return spine_unbox(known);
}
