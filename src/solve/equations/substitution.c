/* An unknown that is the whole of one side, and does not occur in the other, is defined by that
 * equation. The other side is put in its place everywhere, and the equation is dropped. The
 * definition is kept, and gives the unknown its value at the end (free_unknowns.c).
 *
 * Terms and proofs are in docs/algorithms-reductions.md#several-equations. */
#include "solve/equations/methods.h"

const Unknown *alone_on(Context *ctx, const Problem *problem, const Polynomial *side,
                        const Polynomial *other) {
    if (side->count != 1 || !num_is_one(polynomial_degree(side)) ||
        side->summands[0].coefficient != system_natural(ctx, ONE)) {
        return NULL;
    }
    const Unknown *unknown = unknown_named(problem, side->summands[0].monomial->powers[0].unknown);
    return num_is_zero(polynomial_degree_in(other, unknown->name)) ? unknown : NULL;
}

/* Without a bound, solutions are counted blind to their sizes, and so to whether it is 0. */
static bool can_be_replaced(const Unknown *unknown, const Polynomial *value) {
    return polynomial_is_constant(value) ||
           (!has_shape(unknown) && (may_be_zero(unknown) || is_bounded(unknown)));
}

/* A power of a sum has at least a term for each degree, and squaring multiplies each two. */
void charge_substitution(Context *ctx, const Polynomial *polynomial, const Text *name,
                         const Polynomial *value) {
    const Num degree = num_min(polynomial_degree_in(polynomial, name), NUM(1 << 14));
    count_steps(ctx, value->count > 1 ? (uint64_t)(num_small(degree) * num_small(degree)) : 1);
}

typedef struct {
    const Text *name; /* NULL for none */
    const Polynomial *definition;
    size_t equation;
    bool is_never_harder;
} Substitution;

static bool raises_no_degree(const Problem *problem, Substitution substitution) {
    const bool is_linear = !num_less(ONE, polynomial_degree(substitution.definition));
    for (size_t e = 0; e < problem->count; e++) {
        const Sides sides = problem->equations[e];
        const Polynomial *both[] = {sides.left, sides.right};
        for (size_t side = 0; e != substitution.equation && side < 2; side++) {
            if (!num_is_zero(polynomial_degree_in(both[side], substitution.name)) &&
                (!is_linear || num_less(ONE, polynomial_degree(both[side])))) {
                return false;
            }
        }
    }
    return true;
}

/* Prefers one that cannot make the problem harder, since it raises no degree. */
static Substitution choose_substitution(Context *ctx, const Problem *problem) {
    Substitution best = {NULL, NULL, 0, false};
    for (size_t i = 0; i < 2 * problem->count && !best.is_never_harder; i++) {
        const Sides sides = problem->equations[i / 2];
        const Polynomial *other = i % 2 ? sides.left : sides.right;
        const Unknown *unknown = alone_on(ctx, problem, i % 2 ? sides.right : sides.left, other);
        if (unknown && can_be_replaced(unknown, other)) {
            Substitution found = {unknown->name, other, i / 2, false};
            found.is_never_harder =
                polynomial_is_constant(other) || raises_no_degree(problem, found);
            best = !best.name || found.is_never_harder ? found : best;
        }
    }
    return best;
}

/* Where it goes into a power or a product it can make the problem harder, so it is a search. */
Fit fit_of_substitution(Context *ctx, const Problem *problem, const Facts *facts) {
    const Substitution chosen = choose_substitution(ctx, problem);
    return fit_if(chosen.name && !(facts->bits & NEEDS_ORDER),
                  chosen.is_never_harder ? REDUCES : SEARCHES);
}

/* Any values of the others give the unknown one, so this loses no solution and adds none. */
bool by_substitution(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)facts;
    const Substitution chosen = choose_substitution(ctx, problem);
    ASSUME(chosen.definition);
    EXPLAIN(ctx, problem, "{x} stands alone on a side, so it is {p} wherever it occurs.",
            .unknown = chosen.name, .polynomial = chosen.definition);
    Draft draft = draft_reduced(ctx, problem);
    /* A rival may still list them all, so this must not begin a list that may never end. */
    draft.problem.is_whole &= chosen.is_never_harder || problem->goal != GOAL_ALL;
    draft_remove(&draft, chosen.equation);
    for (size_t e = 0; !chosen.is_never_harder && e < draft.problem.count; e++) {
        charge_substitution(ctx, draft.equations[e].left, chosen.name, chosen.definition);
        charge_substitution(ctx, draft.equations[e].right, chosen.name, chosen.definition);
    }
    if (!polynomial_is_constant(chosen.definition)) {
        draft_define(ctx, &draft, chosen.name, chosen.definition);
        solve_problem(ctx, &draft.problem);
    } else if (draft_assign(ctx, &draft, chosen.name,
                            polynomial_constant_term(ctx, chosen.definition))) {
        solve_problem(ctx, &draft.problem);
    }
    draft_free(ctx, &draft);
    return true;
}
