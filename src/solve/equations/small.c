/* An unknown that must be small takes each system in turn. Where one other is left, a value is
 * dropped at once if one of its marks or levels leaves that no natural root. */
#include "semiring/families/enumerate.h"
#include "semiring/measures.h"
#include "solve/differences/size_bounds.h"
#include "solve/equations/methods.h"

/* No enumeration gets as far as this size. */
enum { MOST_SIFTED = 32 };

typedef enum { VERDICT_UNKNOWN, VERDICT_POSSIBLE, VERDICT_IMPOSSIBLE } Verdict;

typedef struct {
    SystemVisitor visitor;
    const Problem *problem;
    const Differences *differences;
    const Text *unknown;
    unsigned char (
        *verdicts)[2][MOST_SIFTED]; /* by d or depth, which of the two, and the measure */
} Trying;

static bool is_possible(Context *ctx, const Trying *trying, Measure measure, Num value) {
    bool possible = true;
    for (size_t e = 0; possible && e < trying->differences->count; e++) {
        const Polynomial *rest =
            polynomial_assign(ctx, difference_measured(ctx, trying->differences->items[e], measure),
                              trying->unknown, system_natural(ctx, value));
        NameVector unknowns = {0};
        polynomial_unknowns(ctx, rest, &unknowns);
        vector_free(ctx, &unknowns);
        const NumList *roots = unknowns.count <= 1 ? vanishing_sizes(ctx, rest) : NULL;
        possible = !roots || roots->count;
    }
    return possible;
}

static bool passes(Context *ctx, const Trying *trying, Measure measure, Num value) {
    const bool is_mark = !num_is_zero(measure.multiple);
    unsigned char *verdict = &trying->verdicts[is_mark ? num_small(measure.multiple)
                                                       : measure.depth][is_mark][num_small(value)];
    if (*verdict == VERDICT_UNKNOWN) {
        *verdict = is_possible(ctx, trying, measure, value) ? VERDICT_POSSIBLE : VERDICT_IMPOSSIBLE;
    }
    return *verdict == VERDICT_POSSIBLE;
}

static bool survives_sifting(Context *ctx, const Trying *trying, const System *value) {
    bool survives = passes(ctx, trying, (Measure){ZERO, 0}, system_periodic_states(ctx, value));
    for (size_t i = 0; survives && i < value->count; i++) {
        const Num length = value->terms[i].length;
        survives =
            passes(ctx, trying, (Measure){length, 0}, system_fixed_points(ctx, value, length));
    }
    const NumList *profile = survives ? system_profile(ctx, value) : NULL;
    for (uint32_t depth = 1; survives && depth < profile->count; depth++) {
        survives = passes(ctx, trying, (Measure){ZERO, depth}, profile->items[depth]);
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

/* With weights of one sign, the sizes of a linear equation on cycles leave no room for trees. */
static bool leaves_no_trees(Context *ctx, const Facts *facts, const Polynomial *difference) {
    bool leaves = !(facts->bits & (NONLINEAR | TREES | SEVERAL_EQUATIONS));
    for (size_t u = 0; leaves && u < facts->unknowns.count; u++) {
        leaves =
            !num_is_zero(polynomial_linear_term(ctx, difference, facts->unknowns.items[u])->size);
    }
    return leaves;
}

/* The best bound that the sizes or the user give. */
static Smallness smallness_of(Context *ctx, const Problem *problem, const Facts *facts) {
    const Text *first = facts->unknowns.items[0];
    Smallness small = {
        differences_of(ctx, problem), {{0}, unknown_named(problem, first)->most}, false};
    vector_push(ctx, &small.bound.unknowns, first);
    for (size_t e = 0; e < problem->count; e++) {
        const Polynomial *difference = small.differences.items[e];
        SizeBound own;
        if (!find_size_bound(ctx, difference_measured(ctx, difference, ALL_STATES), &own)) {
            continue;
        }
        if (num_sign(small.bound.most) < 0 || num_less(own.most, small.bound.most)) {
            const SizeBound worse = small.bound;
            small.bound = own;
            small.without_trees = leaves_no_trees(ctx, facts, difference);
            own = worse;
        }
        vector_free(ctx, &own.unknowns);
    }
    return small;
}

static void smallness_free(Context *ctx, Smallness *small) {
    vector_free(ctx, &small->bound.unknowns);
    vector_free(ctx, &small->differences);
}

static bool is_tiny(const Context *ctx, const Smallness *small) {
    const uint64_t most = ctx->thresholds.sizes_enumerated * (small->without_trees ? 2 : 1);
    return num_sign(small->bound.most) >= 0 && !num_less(NUM(most), small->bound.most);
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
        if (is_possible(ctx, &trying, ALL_STATES, size)) {
            each_system(ctx, small->without_trees ? FAMILY_PERMUTATIONS : FAMILY_ALL, size, WHOLE,
                        &trying.visitor);
        }
    }
    scratch_free(ctx, trying.verdicts);
}

/* Each of the unknowns in turn is the first that is small. */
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

/* For linear equations, and those in one unknown. The rows below would list all that a bound leaves
 * out, or need a worker, where a few values give the plainest answers first. */
bool by_few_values(Context *ctx, const Problem *problem, const Facts *facts) {
    const bool is_user_bounded = is_bounded(unknown_named(problem, facts->unknowns.items[0]));
    if (((facts->bits & SEVERAL_UNKNOWNS) && (facts->bits & NONLINEAR)) ||
        (!is_user_bounded && problem->goal == GOAL_COUNT)) {
        return false;
    }
    Smallness small = smallness_of(ctx, problem, facts);
    const bool taken = is_tiny(ctx, &small) && (is_user_bounded || small.without_trees);
    if (taken) {
        try_each(ctx, problem, &small);
    }
    smallness_free(ctx, &small);
    return taken;
}

static void try_smallest(Context *ctx, const Problem *problem) {
    Facts facts = facts_of(ctx, problem);
    Smallness small = smallness_of(ctx, problem, &facts);
    try_each(ctx, problem, &small);
    smallness_free(ctx, &small);
    vector_free(ctx, &facts.unknowns);
}

/* The first unknown may have too many values to get through, while a solution is small. */
bool by_small_unknown(Context *ctx, const Problem *problem, const Facts *facts) {
    Smallness small = smallness_of(ctx, problem, facts);
    const bool taken = num_sign(small.bound.most) >= 0;
    const bool is_hopeful = problem->goal == GOAL_ONE && problem->is_whole &&
                            (facts->bits & SEVERAL_UNKNOWNS) && !is_tiny(ctx, &small) &&
                            !is_bounded(unknown_named(problem, facts->unknowns.items[0]));
    if (taken && !is_hopeful) {
        try_each(ctx, problem, &small);
    } else if (taken && !take_a_turn(ctx, problem, try_smallest)) {
        Draft unheard = draft_of(ctx, problem);
        look_for_small_solution(ctx, &unheard.problem);
        try_each(ctx, &unheard.problem, &small);
        draft_free(ctx, &unheard);
    }
    smallness_free(ctx, &small);
    return taken;
}
