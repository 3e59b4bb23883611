/* Sums cancel, so the sides lose what they share. An equation with nothing left goes, and a
 * constant side is put on the right, which must then hold the other's constant term.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#cancelling-and-zeros. */
#include "semiring/signed.h"
#include "solve/equations/methods.h"

static Sides cancelled(Context *ctx, const Problem *problem, Sides sides) {
    const Signed rest = signed_difference(ctx, sides.left, sides.right);
    const bool has_changed = rest.plus != sides.left;
    sides = (Sides){rest.plus, rest.minus};
    if (has_changed && (rest.plus->count || rest.minus->count)) {
        EXPLAIN(ctx, problem, "Cancelling what the sides share leaves {p} = {q}.",
                .polynomial = sides.left, .other_polynomial = sides.right);
    }
    return constant_last(sides);
}

/* Whether the problem is just P(X) = B. Its constant term is then left in place, since `seeds`
 * takes it away as one of the steps that it shows. */
static bool keeps_its_constant(Context *ctx, const Problem *problem, Sides sides) {
    NameVector unknowns = {0};
    if (problem->count == 1 && polynomial_is_constant(sides.right)) {
        polynomial_unknowns(ctx, sides.left, &unknowns);
    }
    vector_free(ctx, &unknowns);
    return unknowns.count == 1;
}

/* For sides that share nothing. False when one side is constant and the other has a constant
 * term, or when both are constant and differ. */
static bool constants_fit(Context *ctx, const Problem *problem, Sides sides) {
    if (!polynomial_is_constant(sides.right)) {
        return true;
    }
    const System *extra = polynomial_constant_term(ctx, sides.left);
    if (!extra->count && polynomial_is_constant(sides.left)) {
        extra = polynomial_constant_term(ctx, sides.right);
    }
    if (extra->count) {
        EXPLAIN(ctx, problem, "Fails: one side has {a}, which the other lacks.", .system = extra);
    }
    return !extra->count;
}

Fit fit_of_cancelling(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)ctx;
    (void)problem;
    return fit_if(facts->bits & UNTIDY, REDUCES);
}

bool by_cancelling(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)facts;
    Draft draft = draft_reduced(ctx, problem);
    bool possible = true;
    for (size_t e = 0; possible && e < draft.problem.count;) {
        Sides *sides = &draft.equations[e];
        if (keeps_its_constant(ctx, problem, constant_last(*sides))) {
            *sides = constant_last(*sides);
        } else {
            *sides = cancelled(ctx, problem, *sides);
            possible = constants_fit(ctx, problem, *sides);
        }
        if (sides->left->count) {
            e++;
        } else {
            draft_remove(&draft, e);
        }
    }
    if (possible) {
        solve_problem(ctx, &draft.problem);
    }
    draft_free(ctx, &draft);
    return true;
}
