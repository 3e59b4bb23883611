/* Divides by a star: the system of m states that all go to one fixed point. For m = 2^n that is
 * C(1, {{}})^n.
 *
 * In the product of A with the star, the pair of a state of A and the fixed point has m times as
 * many predecessors as that state has in A. Every other pair is a leaf. So the product is A with
 * leaves added until each number of predecessors is m times what it was.
 *
 * The star therefore divides a system exactly when, at each state, the number of predecessors is
 * a multiple of m, and an m-th of it is at least the number of those that are not leaves. The
 * quotient is made by removing leaves. One pass over the distinct trees finds the greatest m,
 * and a second removes them.
 *
 * Terms and proofs are in docs/algorithms-trees.md#quotients. */
#include "solve/division/star.h"

#include "base/memo.h"

typedef struct {
    Num all, inner; /* predecessors, and those that have predecessors too */
} Degree;

static Degree degree_of(Context *ctx, const Tree *tree, bool is_periodic) {
    Degree degree = {NUM(is_periodic), NUM(is_periodic)};
    tick_by(ctx, tree->width);
    for (size_t i = 0; i < tree->width; i++) {
        const Branch child = tree->children[i];
        degree.all = num_add(ctx, degree.all, child.count);
        degree.inner = child.tree->width ? num_add(ctx, degree.inner, child.count) : degree.inner;
    }
    return degree;
}

static Num power_allowed(Context *ctx, Degree degree, Num power) {
    power = num_gcd(ctx, power, degree.all);
    while (num_less(degree.all, num_multiply(ctx, degree.inner, power))) {
        power = num_divide(ctx, power, NUM(2));
    }
    return power;
}

static Num highest_power(Context *ctx, const System *system) {
    Num power = num_power(ctx, NUM(2), NUM(num_bits(system->size)));
    Index seen = {0};
    VECTOR(const Tree *) waiting = {0};
    for (size_t i = 0; i < system->count; i++) {
        const Necklace *necklace = system->terms[i].necklace;
        for (size_t k = 0; k < necklace->period; k++) {
            power = power_allowed(ctx, degree_of(ctx, necklace->trees[k], true), power);
            vector_push(ctx, &waiting, necklace->trees[k]);
        }
    }
    while (waiting.count && !num_is_one(power)) {
        const Tree *parent = waiting.items[--waiting.count];
        for (size_t i = 0; i < parent->width && parent->children[i].tree->width; i++) {
            const Tree *child = parent->children[i].tree;
            const size_t known = seen.count;
            if (index_add(ctx, &seen, KEY_OF(child)) == known) {
                power = power_allowed(ctx, degree_of(ctx, child, false), power);
                vector_push(ctx, &waiting, child);
            }
        }
    }
    vector_free(ctx, &waiting);
    index_free(ctx, &seen);
    return power;
}

static const Object *compute_thinned(Context *ctx, MemoArgument tree, MemoArgument power);

static const Tree *thinned(Context *ctx, const Tree *tree, Num power, bool is_periodic) {
    static const Recurrence thinning = {compute_thinned};
    const Degree degree = degree_of(ctx, tree, is_periodic);
    Forest forest;
    forest_init(&forest);
    for (size_t i = 0; i < tree->width && tree->children[i].tree->width; i++) {
        const MemoKey key = {&thinning, MEMO_OBJECT(tree->children[i].tree), MEMO_NUMBER(power)};
        forest_add(ctx, &forest, (const Tree *)memo_call(ctx, key), tree->children[i].count);
    }
    forest_add(ctx, &forest, ctx->leaf,
               num_subtract(ctx, num_divide(ctx, degree.all, power), degree.inner));
    return forest_finish(ctx, &forest);
}

static const Object *compute_thinned(Context *ctx, MemoArgument tree, MemoArgument power) {
    return &thinned(ctx, (const Tree *)tree.object, power.number, false)->object;
}

const System *without_forgotten_bits(Context *ctx, const System *system, size_t *bits) {
    const Num power = highest_power(ctx, system);
    *bits = num_bits(power) - 1;
    if (!*bits) {
        return system;
    }
    Bag quotient = {0};
    VECTOR(const Tree *) sides = {0};
    for (size_t i = 0; i < system->count; i++) {
        const Term term = system->terms[i];
        for (sides.count = 0; sides.count < term.necklace->period;) {
            const Tree *side = thinned(ctx, term.necklace->trees[sides.count], power, true);
            vector_push(ctx, &sides, side);
        }
        bag_add(ctx, &quotient,
                (Term){term.length, spine_of_sides(ctx, sides.items, sides.count).necklace,
                       term.count});
    }
    vector_free(ctx, &sides);
    const System *result = bag_finish(ctx, &quotient);
    ASSUME(num_equal(num_multiply(ctx, result->size, power), system->size));
    return result;
}
