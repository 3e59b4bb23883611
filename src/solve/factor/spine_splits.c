/* Finds the ways to write a spine as a product of two, called left and right. A spine is all that
 * flows into one periodic state, and its side is the finite tree at that state (semiring/spine.h).
 *
 * A spine is infinitely deep, and depends on the spine before it, so there is no first state at
 * which to begin. But cut to depth j, the spine j steps ahead depends only on its own side and on
 * the spine before it, cut to depth j - 1. So this walks forward along the cycle. At step j it
 * tries each split of the side cut to depth j that tree_splits.h gives, and sees one level deeper
 * than at the step before.
 *
 * The walk is made for each period that a factor could have, and follows the factor whose period is
 * the shorter. Once a whole period of its sides is exact, which means that the cuts removed nothing
 * from them, that factor is known and the other is a quotient. So the walk is no longer than the
 * followed factor's height plus its period, however long the cycle and tall its trees. The number
 * of branches can be exponential in that length.
 *
 * Terms and proofs are in docs/algorithms-factoring.md#along-the-cycle. */
#include "solve/factor/spine_splits.h"

#include "semiring/measures.h"
#include "semiring/tree_product.h"
#include "solve/division/quotient.h"
#include "solve/factor/tree_splits.h"

/* Any periodic state of one factor and any of the other make a periodic state of the whole. So the
 * product of their spines occurs in the whole, which is checked to this depth. */
enum { CROSS_DEPTH = 3 };

typedef struct {
    TreePair sides;  /* cut to the step's depth */
    TreePair spines; /* cut likewise */
    size_t exact;    /* how many of the followed factor's sides in a row, ending here, are exact */
    Num left_nodes;  /* in the left sides of the last period */
} WalkStep;

typedef struct {
    const System *whole;
    Spine spine;
    Num length, budget;
    size_t period;     /* of the followed factor */
    bool follows_left; /* with equal periods, the left is followed */
    NumVector degrees; /* what the followed factor's in-degree must divide, by step */
    const Tree *unrolls[CROSS_DEPTH + 1]; /* the whole's, cut to each depth; made on demand */
    VECTOR(WalkStep) steps;               /* by step, from 0 */
    SplitVisitor *visitor;
} Walk;

static const Tree *followed(const Walk *walk, TreePair pair) {
    return walk->follows_left ? pair.left : pair.right;
}

static Num in_degree(Context *ctx, const Tree *side) {
    return num_add(ctx, branches_total(ctx, children_of(side)), ONE);
}

static bool occurs_in_whole(Context *ctx, Walk *walk, const Tree *left, const Tree *right) {
    const uint32_t depth = MIN(MIN(left->depth, right->depth), CROSS_DEPTH);
    if (!walk->unrolls[depth]) {
        walk->unrolls[depth] = system_unroll(ctx, walk->whole, depth);
    }
    const Tree *product =
        tree_product(ctx, tree_cut(ctx, left, depth), tree_cut(ctx, right, depth));
    return branches_find(ctx, children_of(walk->unrolls[depth]), product) != NOT_FOUND;
}

/* Multiplies each of the new spines by the other factor's spines at the earlier steps of this
 * period. */
static bool cross_products_occur(Context *ctx, Walk *walk, TreePair spines) {
    const size_t step = walk->steps.count;
    for (size_t back = 1; back < MIN(step, walk->period); back++) {
        const TreePair earlier = walk->steps.items[step - back].spines;
        if (!occurs_in_whole(ctx, walk, spines.left, earlier.right) ||
            !occurs_in_whole(ctx, walk, earlier.left, spines.right)) {
            return false;
        }
    }
    return true;
}

/* Whether these sides can follow the steps so far; if so, fills in `next`. The followed side must
 * agree with the one a period ago, the left must keep to the budget, and the in-degree must divide
 * those of the whole. */
static bool can_take(Context *ctx, Walk *walk, TreePair sides, WalkStep *next) {
    const size_t step = walk->steps.count;
    const WalkStep last = vector_last(&walk->steps);
    const Tree *side = followed(walk, sides);
    next->left_nodes = num_add(ctx, last.left_nodes, sides.left->size);
    if (step > walk->period) {
        const TreePair lap_ago = walk->steps.items[step - walk->period].sides;
        if (tree_cut(ctx, side, (uint32_t)(step - walk->period)) != followed(walk, lap_ago)) {
            return false;
        }
        next->left_nodes = num_subtract(ctx, next->left_nodes, lap_ago.left->size);
    }
    if (num_less(walk->budget, next->left_nodes) ||
        !num_divides(ctx, in_degree(ctx, side), walk->degrees.items[step % walk->degrees.count])) {
        return false;
    }
    next->sides = sides;
    next->spines = (TreePair){tree_with_child(ctx, sides.left, last.spines.left, ONE),
                              tree_with_child(ctx, sides.right, last.spines.right, ONE)};
    const bool exact =
        side->depth < step || spine_side(spine_shift(walk->spine, step))->depth <= step;
    next->exact = exact ? last.exact + 1 : 0;
    return cross_products_occur(ctx, walk, next->spines);
}

/* The followed factor is known, so this divides by it. A pair is visited only by the walk for its
 * shorter period, and by the one that follows the left if the periods are equal. */
static bool conclude(Context *ctx, Walk *walk) {
    const size_t first = walk->steps.count - walk->period;
    const Tree **sides = NEW_ARRAY(ctx, const Tree *, walk->period);
    for (size_t i = 0; i < walk->period; i++) {
        sides[i] = followed(walk, walk->steps.items[first + i].sides);
    }
    const Spine known = spine_shift_back(spine_of_sides(ctx, sides, walk->period), first);
    scratch_free(ctx, sides);
    const Spine other =
        known.necklace->period == walk->period ? spine_quotient(ctx, walk->spine, known) : NO_SPINE;
    if (!other.necklace || other.necklace->period < walk->period + !walk->follows_left ||
        !num_divides(ctx, NUM(other.necklace->period), walk->length)) {
        return true;
    }
    const Spine left = walk->follows_left ? known : other;
    return num_less(walk->budget, left.necklace->size) ||
           walk->visitor->visit(ctx, walk->visitor, left, walk->follows_left ? other : known);
}

static bool take_steps(Context *ctx, Walk *walk) {
    check_stack(ctx);
    if (vector_last(&walk->steps).exact == walk->period) {
        return conclude(ctx, walk);
    }
    const size_t step = walk->steps.count;
    const Tree *side = tree_cut(ctx, spine_side(spine_shift(walk->spine, step)), (uint32_t)step);
    const PairList *splits = side_splits(ctx, side, vector_last(&walk->steps).spines, walk->budget);
    bool going = true;
    for (size_t i = 0; going && i < splits->count; i++) {
        search_step(ctx);
        WalkStep next;
        if (can_take(ctx, walk, splits->pairs[i], &next)) {
            vector_push(ctx, &walk->steps, next);
            going = take_steps(ctx, walk);
            walk->steps.count--;
        }
    }
    return going;
}

/* The followed factor has the same side at steps that are equal modulo its period. In-degrees
 * multiply, so its in-degree there divides the product's at all those steps. Along the product's
 * necklace they are one class modulo the gcd of the two periods, and this takes the gcd of the
 * in-degrees in each class. */
static void gather_degrees(Context *ctx, Walk *walk) {
    const size_t classes = gcd_words(walk->period, walk->spine.necklace->period);
    ASSUME(classes);
    walk->degrees.count = 0;
    for (size_t step = 0; step < walk->spine.necklace->period; step++) {
        const Num degree = in_degree(ctx, spine_side(spine_shift(walk->spine, step)));
        if (step < classes) {
            vector_push(ctx, &walk->degrees, degree);
        }
        Num *common = &walk->degrees.items[step % classes];
        *common = num_gcd(ctx, *common, degree);
        tick(ctx);
    }
}

static bool follow_period(Context *ctx, Walk *walk, Num periodic_states) {
    const size_t whole_period = walk->spine.necklace->period;
    const size_t shared = gcd_words(whole_period, walk->period);
    ASSUME(shared);
    /* The product's period divides the lcm of those of the factors. */
    const size_t other_at_least = MAX(walk->period, whole_period / shared);
    if (num_less(periodic_states, num_multiply(ctx, NUM(walk->period), NUM(other_at_least)))) {
        return true;
    }
    gather_degrees(ctx, walk);
    walk->follows_left = true;
    if (!take_steps(ctx, walk)) {
        return false;
    }
    walk->follows_left = false;
    return num_equal(walk->length, NUM(walk->period)) ||
           num_less(walk->budget, NUM(other_at_least)) || take_steps(ctx, walk);
}

/* A bound on a factor's period: its spines, times any one spine of the other factor, are
 * distinct. */
static Num distinct_spines(const System *whole) {
    int64_t count = 0;
    for (size_t i = 0; i < whole->count; i++) {
        count += whole->terms[i].necklace->period;
    }
    return NUM(count);
}

bool each_spine_split(Context *ctx, const System *whole, Spine spine, Num length, Num budget,
                      SplitVisitor *visitor) {
    if (spine.necklace == ctx->plain) {
        return visitor->visit(ctx, visitor, spine, spine);
    }
    Walk walk = {
        .whole = whole, .spine = spine, .length = length, .budget = budget, .visitor = visitor};
    vector_push(ctx, &walk.steps, (WalkStep){.spines = {ctx->leaf, ctx->leaf}, .left_nodes = ZERO});
    const Num periodic_states = system_periodic_states(ctx, whole);
    const NumList *periods = divisors_up_to(ctx, length, num_min(budget, distinct_spines(whole)));
    bool going = true;
    for (size_t i = 0; going && i < periods->count; i++) {
        walk.period = (size_t)num_small(periods->items[i]);
        going = follow_period(ctx, &walk, periodic_states);
    }
    vector_free(ctx, &walk.degrees);
    vector_free(ctx, &walk.steps);
    return going;
}
