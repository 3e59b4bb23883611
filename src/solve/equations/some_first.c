/* As many equations as can be decided together go first, so that all of them prune one search. The
 * others wait, and are solved for each solution of those. */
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

/* Those in just this unknown; or with NULL, those with a constant side. */
static bool put_first(Context *ctx, const Problem *problem, const Text *alone,
                      StepListener *listener) {
    Draft draft = draft_of(ctx, problem);
    for (size_t e = problem->count; e--;) {
        const Sides sides = problem->equations[e];
        if (alone ? !has_only(ctx, sides, alone) : !polynomial_is_constant(sides.right)) {
            draft_put_off(&draft, e);
        }
    }
    bool is_useful = draft.problem.count && draft.problem.count < problem->count;
    if (is_useful && alone) {
        Differences first = differences_of(ctx, &draft.problem);
        is_useful = has_finitely_many_roots(ctx, &first);
        vector_free(ctx, &first);
    }
    if (is_useful) {
        EXPLAIN(ctx, problem,
                draft.problem.count == 1
                    ? "1 of the equations is solved first, and the rest for each solution of it."
                    : "{n} of the equations are solved together first, and the rest for each "
                      "solution of those.",
                .number = NUM(draft.problem.count));
        draft.problem.listener = listener;
        solve_problem(ctx, &draft.problem);
    }
    draft_free(ctx, &draft);
    return is_useful;
}

static bool put_any_first(Context *ctx, const Problem *problem, const Facts *facts,
                          StepListener *listener) {
    bool taken = put_first(ctx, problem, NULL, listener);
    for (size_t u = 0; !taken && u < facts->unknowns.count; u++) {
        taken = put_first(ctx, problem, facts->unknowns.items[u], listener);
    }
    return taken;
}

bool by_some_first(Context *ctx, const Problem *problem, const Facts *facts) {
    return put_any_first(ctx, problem, facts, problem->listener);
}

/* Trees seldom leave the first equations many solutions, and what is left is then often for a
 * method that counts far better than the integer program does. */
bool by_few_first(Context *ctx, const Problem *problem, const Facts *facts) {
    return put_any_first(ctx, problem, facts, NULL);
}
