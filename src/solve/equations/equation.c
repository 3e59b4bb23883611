/* A whole problem goes down the table, and begins again as an open search when some branch may
 * never end. */
#include "solve/equations/equation.h"

#include "solve/equations/methods.h"

/* With one side constant, an unknown can be free only if it has no term to itself, and the terms
 * with it can vanish. */
static bool may_be_free(Sides sides, const Unknown *unknown) {
    bool has_own_term = false;
    bool others_remain = !sides.right->count;
    for (size_t i = 0; i < sides.left->count; i++) {
        const Monomial *monomial = sides.left->summands[i].monomial;
        const bool holds = !num_is_zero(monomial_exponent(monomial, unknown->name));
        has_own_term |= holds && monomial->count == 1;
        others_remain |= !holds;
    }
    return !unknown->value && others_remain && !has_own_term;
}

static bool may_open_late(const Problem *problem) {
    if (problem->unknown_count < 2 || is_bounded(&problem->unknowns[0])) {
        return false;
    }
    if (problem->count != 1 || !polynomial_is_constant(problem->equations[0].right)) {
        return true;
    }
    bool may = false;
    for (size_t u = 0; problem->spelled_out && u < problem->unknown_count; u++) {
        may |= may_be_free(problem->equations[0], &problem->unknowns[u]);
    }
    return may;
}

void solve_whole(Context *ctx, const Problem *problem) {
    Tally *tally = problem->tally;
    if (!owns_its_order(problem)) {
        solve_problem(ctx, problem);
        return;
    }
    /* What has been listed cannot be taken back, so a rehearsal looks ahead. */
    if (problem->goal == GOAL_ALL && !tally->is_rehearsal && may_open_late(problem)) {
        take_a_turn(ctx, problem, solve_problem);
    }
    solve_problem(ctx, problem);
    if (tally->is_open && problem->goal == GOAL_ALL && !num_is_zero(tally->outcome.count)) {
        fail(ctx, STATUS_LIMIT,
             "the rest may never end, and can no longer be put in order; ending the equation with "
             "`up to 8` lists those up to a size");
    }
    if (tally->is_open) {
        tally->is_open = tally->stopped = false;
        tally->outcome.count = problem->goal == GOAL_FEWEST ? tally->outcome.count : ZERO;
        *problem->tried |= 1U << METHOD_open_search;
        search_openly(ctx, problem);
    }
}

Outcome solve_equations(Context *ctx, const EquationQuery *query, Goal goal,
                        SolutionVisitor *visitor, StepListener *listener, MethodSet *tried) {
    Unknown *unknowns = NEW_ARRAY(ctx, Unknown, query->unknown_count);
    for (size_t u = 0; u < query->unknown_count; u++) {
        unknowns[u] = (Unknown){query->unknowns[u], NULL, NULL, ZERO,
                                query->bounded ? query->bound : UNBOUNDED};
    }
    Tally tally;
    tally_open(ctx, &tally, visitor);
    Problem problem = {.equations = query->equations,
                       .count = query->equation_count,
                       .unknowns = unknowns,
                       .unknown_count = query->unknown_count,
                       .goal = goal,
                       .spelled_out = query->spelled_out,
                       .tally = &tally,
                       .is_whole = true,
                       .listener = listener,
                       .preferred = query->forced};
    problem.tried = tried;
    ctx->search_steps = 0;
    solve_whole(ctx, &problem);
    tally_close(ctx, &tally);
    scratch_free(ctx, unknowns);
    return tally.outcome;
}
