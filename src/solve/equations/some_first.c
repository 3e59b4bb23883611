/* Several equations, of which some are of a kind that has few solutions: those with a constant
 * side, or else those in one and the same unknown. All of that kind are solved first and
 * together, so that each prunes the search for the others. The remaining equations wait, and are
 * solved for each solution of the first.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#several-equations. */
#include "solve/differences/unroll_roots.h"
#include "solve/equations/methods.h"

static bool has_only(Context *ctx, Sides sides, const Text *name) {
    NameVector unknowns = {0};
    polynomial_unknowns(ctx, sides.left, &unknowns);
    polynomial_unknowns(ctx, sides.right, &unknowns);
    const bool has = unknowns.count == 1 && unknowns.items[0] == name;
    vector_free(ctx, &unknowns);
    return has;
}

/* Those in just this unknown go first; or with NULL, those with a constant side. */
static Draft with_some_first(Context *ctx, const Problem *problem, const Text *alone) {
    Draft draft = draft_of(ctx, problem);
    for (size_t e = problem->count; e--;) {
        const Sides sides = problem->equations[e];
        if (alone ? !has_only(ctx, sides, alone) : !polynomial_is_constant(sides.right)) {
            draft_put_off(&draft, e);
        }
    }
    return draft;
}

static bool is_useful(Context *ctx, const Problem *problem, const Text *alone) {
    Draft draft = with_some_first(ctx, problem, alone);
    bool useful = draft.problem.count && draft.problem.count < problem->count;
    if (useful && alone) {
        Differences first = differences_of(ctx, &draft.problem);
        useful = has_finitely_many_roots(ctx, &first);
        vector_free(ctx, &first);
    }
    draft_free(ctx, &draft);
    return useful;
}

/* False when no choice is of use. */
static bool choose_first(Context *ctx, const Problem *problem, const Facts *facts,
                         const Text **alone) {
    for (size_t u = 0; u <= facts->unknowns.count; u++) {
        *alone = u ? facts->unknowns.items[u - 1] : NULL;
        if (is_useful(ctx, problem, *alone)) {
            return true;
        }
    }
    return false;
}

/* One integer program takes linear equations all at once, which is better unless they have trees:
 * those seldom leave the first equations many solutions. */
Fit fit_of_some_first(Context *ctx, const Problem *problem, const Facts *facts) {
    const Text *alone;
    const bool is_one_program =
        !(facts->bits & NONLINEAR) && (!facts_are(facts, TREES | TWO_SIDES, NEEDS_ORDER));
    return fit_if(facts_are(facts, SEVERAL_EQUATIONS | SEVERAL_UNKNOWNS, 0) && !is_one_program &&
                      choose_first(ctx, problem, facts, &alone),
                  SEARCHES);
}

bool by_some_first(Context *ctx, const Problem *problem, const Facts *facts) {
    const Text *alone;
    choose_first(ctx, problem, facts, &alone);
    Draft draft = with_some_first(ctx, problem, alone);
    EXPLAIN(ctx, problem,
            draft.problem.count == 1
                ? "1 of the equations is solved first, and the rest for each solution of it."
                : "{n} of the equations are solved together first, and the rest for each "
                  "solution of those.",
            .number = NUM(draft.problem.count));
    draft.problem.listener = problem->listener;
    solve_draft(ctx, &draft);
    return true;
}
