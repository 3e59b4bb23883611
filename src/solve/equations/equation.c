/* Runs the methods, and begins again on the whole when some branch may never end. */
#include "solve/equations/equation.h"

#include "solve/equations/methods.h"

/* With one side constant, an unknown can be free only if it has no term to itself, and the terms
 * with it can vanish. */
static bool may_be_free(const Polynomial *side, const Polynomial *other, const Text *unknown) {
    bool has_own_term = false;
    bool others_remain = !other->count;
    for (size_t i = 0; i < side->count; i++) {
        const Monomial *monomial = side->summands[i].monomial;
        const bool holds = !num_is_zero(monomial_exponent(monomial, unknown));
        has_own_term |= holds && monomial->count == 1;
        others_remain |= !holds;
    }
    return others_remain && !has_own_term;
}

static bool may_open_late(const Problem *problem) {
    if (problem->bounded || problem->unknown_count == 1) {
        return false;
    }
    const Sides sides = problem->equations[0];
    if (problem->equation_count > 1 || !polynomial_is_constant(sides.right)) {
        return true;
    }
    bool may = false;
    for (size_t u = 0; problem->spelled_out && u < problem->unknown_count; u++) {
        may |= may_be_free(sides.left, sides.right, problem->unknowns[u]);
    }
    return may;
}

/* A single equation keeps its sides, so that its steps are told as it was written. */
static void search_whole(Context *ctx, Search *search, const Differences *differences) {
    Sides sides = search->problem->equations[0];
    if (differences->count > 1) {
        search_equations(ctx, search, differences);
    } else if (polynomial_is_constant(sides.right)) {
        search_constant_side(ctx, search, sides.left, polynomial_constant_term(ctx, sides.right));
    } else if (polynomial_is_constant(sides.left)) {
        search_constant_side(ctx, search, sides.right, polynomial_constant_term(ctx, sides.left));
    } else {
        if (search->listener && polynomial_common(ctx, sides.left, sides.right)->count) {
            sides = sides_of(ctx, difference_of(ctx, sides.left, sides.right));
            tell(ctx, search->listener,
                 (Step){.kind = STEP_CANCELLED,
                        .polynomial = sides.left,
                        .other_polynomial = sides.right});
        }
        search_equations(ctx, search, differences);
    }
}

/* One unknown and a constant side need no difference, which would copy a large right side. */
static Differences differences_of(Context *ctx, const Problem *problem) {
    const Sides first = problem->equations[0];
    const bool is_plain = problem->equation_count == 1 && problem->unknown_count == 1 &&
                          polynomial_is_constant(first.left) != polynomial_is_constant(first.right);
    Differences differences = {0};
    for (size_t e = 0; !is_plain && e < problem->equation_count; e++) {
        vector_push(ctx, &differences,
                    difference_of(ctx, problem->equations[e].left, problem->equations[e].right));
    }
    return differences;
}

Outcome solve_equations(Context *ctx, const Problem *problem, Goal goal, SolutionVisitor *visitor,
                        StepListener *listener) {
    Differences differences = differences_of(ctx, problem);
    Search search;
    search_open(ctx, &search, problem, goal, visitor);
    ctx->search_steps = 0;
    if (goal == GOAL_ALL && may_open_late(problem)) {
        search_for_a_turn(ctx, &search, search_whole, &differences);
    }
    if (!search.is_open) {
        search.listener = listener;
        search_whole(ctx, &search, &differences);
    }
    if (search.is_open && goal == GOAL_ALL && !num_is_zero(search.outcome.count)) {
        fail(ctx, STATUS_LIMIT,
             "the rest may never end, and can no longer be put in order; ending the equation with "
             "`up to 8` lists those up to a size");
    }
    if (search.is_open) {
        search.is_open = search.stopped = false;
        search.outcome.count = goal == GOAL_FEWEST ? search.outcome.count : ZERO;
        search.listener = listener;
        search_openly(ctx, &search, &differences);
    }
    search_close(ctx, &search);
    vector_free(ctx, &differences);
    return search.outcome;
}
