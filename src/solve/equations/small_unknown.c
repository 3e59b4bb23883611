/* Equations with unknowns on both sides, where some unknown is known to be small. The bound
 * comes from `up to`, or from the equation of sizes (size_bounds.h, factored_sizes.h and
 * size_vectors.h in differences). That unknown takes every system within the bound, and each
 * leaves a problem with one unknown fewer. There are about three times as many systems with each
 * further state, so this reaches about 16 states.
 *
 * If only one other unknown is left, most values are dropped without solving. A value's mark at
 * some length, or its number of states within some depth, turns the equations into ones in
 * naturals, which must have a root. Those verdicts depend only on the number, and are kept in a
 * table.
 *
 * Terms and proofs are in docs/algorithms-images.md#bounds-on-sizes. */
#include "semiring/families/enumerate.h"
#include "semiring/measures.h"
#include "solve/differences/factored_sizes.h"
#include "solve/differences/size_vectors.h"
#include "solve/equations/methods.h"

/* No enumeration gets as far as this size. */
enum { MOST_SIFTED = 32 };

typedef enum { VERDICT_UNKNOWN, VERDICT_POSSIBLE, VERDICT_IMPOSSIBLE } Verdict;

typedef struct {
    SystemVisitor visitor;
    const Problem *problem;
    const Differences *differences;
    const Text *unknown;
    unsigned char (*verdicts)[2][MOST_SIFTED]; /* by d or depth, which of the two, and the number */
} Trying;

/* Whether the one other unknown, if that is all that is left, has a natural root in this image. */
static bool is_possible(Context *ctx, const Trying *trying, Map map, Num value) {
    const Image image = image_by(map.kind, map.parameter);
    bool possible = true;
    for (size_t e = 0; possible && e < trying->differences->count; e++) {
        const Polynomial *rest =
            polynomial_assign(ctx, polynomial_image(ctx, trying->differences->items[e], image),
                              trying->unknown, system_natural(ctx, value));
        NameVector unknowns = {0};
        polynomial_unknowns(ctx, rest, &unknowns);
        const NumList *roots = unknowns.count <= 1 ? vanishing_sizes(ctx, rest) : NULL;
        const bool needs_states = unknowns.count == 1 && keeps_every_component(image) &&
                                  !may_be_zero(unknown_named(trying->problem, unknowns.items[0]));
        possible =
            !roots || roots->count > (needs_states && roots->count && num_is_zero(roots->items[0]));
        vector_free(ctx, &unknowns);
    }
    return possible;
}

static bool passes(Context *ctx, const Trying *trying, Map map, Num value) {
    unsigned char *verdict =
        &trying->verdicts[num_small(map.parameter)][map.kind == MAP_MARK][num_small(value)];
    if (*verdict == VERDICT_UNKNOWN) {
        *verdict = is_possible(ctx, trying, map, value) ? VERDICT_POSSIBLE : VERDICT_IMPOSSIBLE;
    }
    return *verdict == VERDICT_POSSIBLE;
}

static bool survives_sifting(Context *ctx, const Trying *trying, const System *value) {
    bool survives =
        passes(ctx, trying, (Map){MAP_WITHIN, ZERO}, system_periodic_states(ctx, value));
    for (size_t i = 0; survives && i < value->count; i++) {
        const Num length = value->terms[i].length;
        survives =
            passes(ctx, trying, (Map){MAP_MARK, length}, system_fixed_points(ctx, value, length));
    }
    const NumList *profile = survives ? system_profile(ctx, value) : NULL;
    for (uint32_t depth = 1; survives && depth < profile->count; depth++) {
        survives = passes(ctx, trying, (Map){MAP_WITHIN, NUM(depth)}, profile->items[depth]);
    }
    return survives;
}

static bool try_value(Context *ctx, SystemVisitor *self, const System *value) {
    const Trying *trying = (const Trying *)self;
    search_step(ctx);
    if (!num_less(value->size, NUM(MOST_SIFTED)) || survives_sifting(ctx, trying, value)) {
        solve_with_value(ctx, trying->problem, trying->unknown, value);
    }
    return !is_stopped(trying->problem);
}

/* In every solution, one of these unknowns has at most so many states; with UNBOUNDED, none need.
 */
typedef struct {
    Differences differences;
    SizeBound bound;
    bool without_trees;
} Smallness;

/* Whether no solution can have trees, given that the sizes bound an unknown. In a linear
 * equation without trees, such a bound means that the sizes of the unknowns' coefficients have
 * one sign. The sizes and the periodic states solve the same equation, so if none of those sizes
 * is 0, they are equal. */
static bool leaves_no_trees(Context *ctx, const Facts *facts, const Polynomial *difference) {
    bool leaves = !(facts->bits & (NONLINEAR | TREES | SEVERAL_EQUATIONS));
    for (size_t u = 0; leaves && u < facts->unknowns.count; u++) {
        leaves =
            !num_is_zero(polynomial_linear_term(ctx, difference, facts->unknowns.items[u])->size);
    }
    return leaves;
}

/* Keeps the smaller of the two bounds, and frees the names of the other. True if the one offered
 * is kept. */
static bool improve(Context *ctx, Smallness *small, SizeBound offered) {
    const bool is_better =
        num_sign(small->bound.most) < 0 || num_less(offered.most, small->bound.most);
    vector_free(ctx, is_better ? &small->bound.unknowns : &offered.unknowns);
    small->bound = is_better ? offered : small->bound;
    small->without_trees &= !is_better;
    return is_better;
}

/* The best bound that the user gives, or that a glance at the sizes does. */
static Smallness smallness_of(Context *ctx, const Problem *problem, const Facts *facts) {
    const Text *first = facts->unknowns.items[0];
    Smallness small = {
        differences_of(ctx, problem), {{0}, unknown_named(problem, first)->most}, false};
    vector_push(ctx, &small.bound.unknowns, first);
    for (size_t e = 0; e < problem->count; e++) {
        const Polynomial *difference = small.differences.items[e];
        SizeBound own;
        if (find_size_bound(ctx, polynomial_image(ctx, difference, SIZE_IMAGE), &own) &&
            improve(ctx, &small, own)) {
            small.without_trees = leaves_no_trees(ctx, facts, difference);
        }
    }
    return small;
}

static bool is_tiny(const Context *ctx, const Smallness *small) {
    const uint64_t most = ctx->thresholds.sizes_enumerated * (small->without_trees ? 2 : 1);
    return num_sign(small->bound.most) >= 0 && !num_less(NUM(most), small->bound.most);
}

/* Bounds that take more work to find. */
static void look_harder(Context *ctx, const Problem *problem, const Facts *facts,
                        Smallness *small) {
    Differences sizes = differences_image(ctx, &small->differences, SIZE_IMAGE);
    SizeBound own;
    for (size_t e = 0; e < sizes.count; e++) {
        if (bound_by_factors(ctx, sizes.items[e], &own)) {
            improve(ctx, small, own);
        }
    }
    /* `up to` bounds them all alike, and the equations may then keep one much smaller. */
    const Num given = unknown_named(problem, facts->unknowns.items[0])->most;
    if (num_equal(small->bound.most, given) && !is_tiny(ctx, small) &&
        bound_by_boxes(ctx, &sizes, &facts->unknowns, given, &own)) {
        improve(ctx, small, own);
    }
    vector_free(ctx, &sizes);
}

static void smallness_free(Context *ctx, Smallness *small) {
    vector_free(ctx, &small->bound.unknowns);
    vector_free(ctx, &small->differences);
}

SizeBound bound_on_an_unknown(Context *ctx, const Problem *problem, const Facts *facts) {
    Smallness small = smallness_of(ctx, problem, facts);
    look_harder(ctx, problem, facts, &small);
    vector_free(ctx, &small.differences);
    return small.bound;
}

static void try_sizes(Context *ctx, const Problem *problem, const Smallness *small,
                      const Text *name) {
    Trying trying = {{try_value}, problem, &small->differences, name, NULL};
    trying.verdicts = scratch_zeroed(ctx, MOST_SIFTED, sizeof *trying.verdicts);
    const Unknown *unknown = unknown_named(problem, name);
    Region region = region_open(ctx);
    for (Num size = unknown->least; !num_less(small->bound.most, size) &&
                                    !exceeds_bound(unknown, size) && !is_stopped(problem);
         size = num_add(ctx, size, ONE)) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        if (is_possible(ctx, &trying, (Map){MAP_SIZE, ZERO}, size)) {
            each_system(ctx, small->without_trees ? FAMILY_PERMUTATIONS : family_of(unknown->shape),
                        size, WHOLE, &trying.visitor);
        }
    }
    scratch_free(ctx, trying.verdicts);
}

/* The bound says only that one of its unknowns is small. Each is taken in turn, with those
 * before it kept above the bound, so that no solution is counted twice. */
static void try_each(Context *ctx, const Problem *problem, const Smallness *small) {
    EXPLAIN(ctx, problem,
            "There are unknowns on both sides, and in any solution that is sought, one has at most "
            "{n} state{s}. So it is given each such system in turn.",
            .number = small->bound.most);
    Draft draft = draft_of(ctx, problem);
    for (size_t u = 0; u < small->bound.unknowns.count; u++) {
        Unknown *unknown = draft_unknown(&draft, small->bound.unknowns.items[u]);
        try_sizes(ctx, &draft.problem, small, unknown->name);
        unknown->least = num_max(unknown->least, num_add(ctx, small->bound.most, ONE));
    }
    draft_free(ctx, &draft);
}

/* Linear equations and those in one unknown have methods that do not go through every system. Only
 * where the values are very few is that the quicker way, and it gives the plainest answers first.
 */
Fit fit_of_small_unknown(Context *ctx, const Problem *problem, const Facts *facts) {
    if (!(facts->bits & TWO_SIDES) || facts_are(facts, SEVERAL_UNKNOWNS | NONLINEAR, 0)) {
        return fit_if(facts->bits & TWO_SIDES, SEARCHES);
    }
    Smallness small = smallness_of(ctx, problem, facts);
    const bool has_few =
        is_tiny(ctx, &small) &&
        ((facts->bits & BOUNDED) || (small.without_trees && problem->goal != GOAL_COUNT));
    smallness_free(ctx, &small);
    return has_few ? (Fit){DECIDES, 0}
                   : fit_if(facts_are(facts, SEVERAL_UNKNOWNS | TREE_FACTORS, 0), SEARCHES);
}

bool by_small_unknown(Context *ctx, const Problem *problem, const Facts *facts) {
    Smallness small = smallness_of(ctx, problem, facts);
    if (!is_tiny(ctx, &small) && (facts->bits & SEVERAL_UNKNOWNS)) {
        look_harder(ctx, problem, facts, &small);
    }
    const bool has_bound = num_sign(small.bound.most) >= 0;
    if (has_bound) {
        try_each(ctx, problem, &small);
    }
    smallness_free(ctx, &small);
    return has_bound;
}
