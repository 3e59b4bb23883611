/* A constant side bounds an unknown only through a term whose other unknowns are not 0. So searches
 * split on which are 0, and an unknown that then drops out of the equations is free.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#cancelling-and-zeros. */
#include "solve/equations/zeros.h"

Constraints constraints_of(Context *ctx, const Problem *problem) {
    Constraints constraints = {0};
    for (size_t e = 0; e < problem->count; e++) {
        constraints_add(ctx, &constraints, problem->equations[e].left,
                        polynomial_constant_term(ctx, problem->equations[e].right));
    }
    return constraints;
}

const Text *possibly_zero(const Problem *problem, const Monomial *monomial, const Text *except) {
    for (size_t i = 0; i < monomial->count; i++) {
        const Text *name = monomial->powers[i].unknown;
        if (name != except && may_be_zero(unknown_named(problem, name))) {
            return name;
        }
    }
    return NULL;
}

const Text *common_unknown(const Polynomial *polynomial) {
    const Monomial *highest = polynomial->summands[0].monomial;
    for (size_t u = 0; u < highest->count; u++) {
        const Text *unknown = highest->powers[u].unknown;
        size_t i = 0;
        while (i < polynomial->count &&
               !num_is_zero(monomial_exponent(polynomial->summands[i].monomial, unknown))) {
            i++;
        }
        if (i == polynomial->count) {
            return unknown;
        }
    }
    return NULL;
}

const System *shaped_candidates(Context *ctx, const Unknown *unknown, const System *candidates) {
    return unknown->shape.bare ? system_image(ctx, candidates, image_by(MAP_SHALLOW, ZERO))
                               : candidates;
}

static const Text *any_possibly_zero(const Problem *problem) {
    const Text *name = NULL;
    for (size_t e = 0; e < problem->count; e++) {
        const Polynomial *left = problem->equations[e].left;
        for (size_t i = 0; !name && i < left->count; i++) {
            name = possibly_zero(problem, left->summands[i].monomial, NULL);
        }
    }
    return name;
}

/* A 0 gives the plainest solutions, and so goes first where it is likely to give any. */
void split_on_zeros(Context *ctx, const Problem *problem, Approach *approach) {
    check_stack(ctx);
    const Text *name = any_possibly_zero(problem);
    if (is_stopped(problem)) {
        return;
    }
    if (!name) {
        approach(ctx, problem);
        return;
    }
    const bool zero_first = problem->count == 1 && !common_unknown(problem->equations[0].left);
    if (zero_first) {
        solve_with_value(ctx, problem, name, system_natural(ctx, ZERO));
    }
    Draft draft = draft_of(ctx, problem);
    draft_unknown(&draft, name)->least = ONE;
    split_on_zeros(ctx, &draft.problem, approach);
    draft_free(ctx, &draft);
    if (!zero_first) {
        solve_with_value(ctx, problem, name, system_natural(ctx, ZERO));
    }
}

/* Each unknown of one term in turn is the last that is 0. */
static void split_zero_side(Context *ctx, const Problem *problem) {
    const Sides *sides = problem->equations;
    while (sides->right->count) {
        sides++;
    }
    EXPLAIN(ctx, problem, "One side is 0, so each term of {p} has an unknown that is 0.",
            .polynomial = sides->left);
    const Monomial *lowest = sides->left->summands[sides->left->count - 1].monomial;
    Draft draft = draft_of(ctx, problem);
    for (size_t i = lowest->count; i--;) {
        Unknown *unknown = draft_unknown(&draft, lowest->powers[i].unknown);
        if (may_be_zero(unknown)) {
            solve_with_value(ctx, &draft.problem, unknown->name, system_natural(ctx, ZERO));
            unknown->least = ONE;
        }
    }
    draft_free(ctx, &draft);
}

void split_on_zero(Context *ctx, const Problem *problem, const Text *name) {
    solve_with_value(ctx, problem, name, system_natural(ctx, ZERO));
    Draft draft = draft_of(ctx, problem);
    draft_unknown(&draft, name)->least = ONE;
    solve_draft(ctx, &draft);
}

/* An unknown that may be 0, and is in every term on both sides of some equation; or NULL. */
static const Text *common_factor(Context *ctx, const Problem *problem) {
    for (size_t e = 0; e < problem->count; e++) {
        const Sides sides = problem->equations[e];
        const Text *name = common_unknown(polynomial_add(ctx, sides.left, sides.right));
        if (name && may_be_zero(unknown_named(problem, name))) {
            return name;
        }
    }
    return NULL;
}

Fit fit_of_zeros(Context *ctx, const Problem *problem, const Facts *facts) {
    return fit_if((facts->bits & ZERO_SIDE) ||
                      (facts_are(facts, SEVERAL_UNKNOWNS | NONLINEAR | TWO_SIDES, 0) &&
                       common_factor(ctx, problem)),
                  SPLITS);
}

bool by_zeros(Context *ctx, const Problem *problem, const Facts *facts) {
    if (facts->bits & ZERO_SIDE) {
        split_zero_side(ctx, problem);
        return true;
    }
    const Text *name = common_factor(ctx, problem);
    EXPLAIN(ctx, problem,
            "{x} is in every term of an equation, so the case that it is 0 goes first.",
            .unknown = name);
    split_on_zero(ctx, problem, name);
    return true;
}
