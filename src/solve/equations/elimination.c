/* Several equations in two unknowns, where one equation has a term that is just X, and no other
 * term with X. Then X is a difference of polynomials in the other unknown, which is put in its
 * place in the other equations. For X + Y = A and X*Y = B, that gives (A - Y)*Y = B.
 *
 * This is used only if the result has finitely many roots. Not every one of them need make the
 * difference a system, so the first equation is kept, and is solved for X afterwards.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#several-equations. */
#include "solve/differences/unroll_roots.h"
#include "solve/equations/methods.h"

/* What the equation says the unknown is, with negative copies; or NULL. A single term that
 * subtracts is never given, since powers of systems assume that nothing does. */
static const Polynomial *solved_for(Context *ctx, const Polynomial *difference, const Text *name) {
    const System *weight = polynomial_linear_term(ctx, difference, name);
    const bool is_negative = weight == system_natural(ctx, NUM(-1));
    if (!is_negative && weight != system_natural(ctx, ONE)) {
        return NULL;
    }
    const Polynomial *term = polynomial_term(ctx, weight, (Power){name, ONE});
    const Polynomial *value =
        is_negative ? difference_of(ctx, difference, term) : difference_of(ctx, term, difference);
    return value->count > 1 && num_is_zero(polynomial_degree_in(value, name)) ? value : NULL;
}

/* Eliminates the unknown by this equation, and solves what is left. False, with nothing done, if
 * that is impossible or of no use. */
static bool eliminate(Context *ctx, const Problem *problem, const Differences *differences,
                      size_t equation, const Text *name) {
    const Polynomial *value = solved_for(ctx, differences->items[equation], name);
    Differences rest = {0};
    for (size_t e = 0; value && e < differences->count; e++) {
        if (e != equation) {
            charge_substitution(ctx, differences->items[e], name, value);
            vector_push(ctx, &rest,
                        polynomial_substitute(ctx, differences->items[e], &name, &value, 1));
        }
    }
    const bool is_useful = has_finitely_many_roots(ctx, &rest);
    if (is_useful) {
        const Sides parts = sides_of(ctx, value);
        EXPLAIN(ctx, problem,
                "One equation says that {x} is {p} less {q}, which is put into the others.",
                .unknown = name, .polynomial = parts.left, .other_polynomial = parts.right);
        Draft draft = draft_of(ctx, problem);
        draft.problem.listener = problem->listener;
        draft_put_off(&draft, equation);
        for (size_t e = 0; e < rest.count; e++) {
            draft.equations[e] = sides_of(ctx, rest.items[e]);
        }
        solve_draft(ctx, &draft);
    }
    vector_free(ctx, &rest);
    return is_useful;
}

Fit fit_of_elimination(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)ctx;
    (void)problem;
    return fit_if(facts->unknowns.count == 2 &&
                      facts_are(facts, SEVERAL_EQUATIONS, LINEAR_AND_BARE) &&
                      (facts->bits & (NONLINEAR | TWO_SIDES)),
                  SEARCHES);
}

bool by_elimination(Context *ctx, const Problem *problem, const Facts *facts) {
    Differences differences = differences_of(ctx, problem);
    bool taken = false;
    for (size_t i = 0; !taken && i < 2 * differences.count; i++) {
        taken = eliminate(ctx, problem, &differences, i / 2, facts->unknowns.items[i % 2]);
    }
    vector_free(ctx, &differences);
    return taken;
}
