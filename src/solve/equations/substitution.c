/* An equation in which an unknown is a term by itself, and occurs nowhere else, says what it is. */
#include "solve/differences/unroll_roots.h"
#include "solve/equations/methods.h"

/* The unknown that is all of this side and is not in the other, or NULL. */
static const Unknown *alone_on(Context *ctx, const Problem *problem, const Polynomial *side,
                               const Polynomial *other) {
    if (side->count != 1 || !num_is_one(polynomial_degree(side)) ||
        side->summands[0].coefficient != system_natural(ctx, ONE)) {
        return NULL;
    }
    const Unknown *unknown = unknown_named(problem, side->summands[0].monomial->powers[0].unknown);
    /* Without a bound, solutions are counted blind to their sizes, and so to whether it is 0. */
    const bool can_be_held =
        may_be_zero(unknown) || is_bounded(unknown) || polynomial_is_constant(other);
    return can_be_held && num_is_zero(polynomial_degree_in(other, unknown->name)) ? unknown : NULL;
}

static void substitute(Context *ctx, const Problem *problem, size_t equation, const Text *name,
                       const Polynomial *definition) {
    EXPLAIN(ctx, problem, "{x} stands alone on a side, so it is {p} wherever it occurs.",
            .unknown = name, .polynomial = definition);
    Draft draft = draft_reduced(ctx, problem);
    draft.problem.preferred = NULL;
    draft_remove(&draft, equation);
    if (!polynomial_is_constant(definition)) {
        draft_define(ctx, &draft, name, definition);
        solve_whole(ctx, &draft.problem);
    } else if (draft_assign(ctx, &draft, name, polynomial_constant_term(ctx, definition))) {
        solve_whole(ctx, &draft.problem);
    }
    draft_free(ctx, &draft);
}

/* Any values of the others give the unknown one, so this loses no solution and adds none. */
bool by_substitution(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)facts;
    for (size_t e = 0; e < problem->count; e++) {
        const Sides sides = problem->equations[e];
        const Unknown *left = alone_on(ctx, problem, sides.left, sides.right);
        const Unknown *right = left ? NULL : alone_on(ctx, problem, sides.right, sides.left);
        if (left || right) {
            substitute(ctx, problem, e, left ? left->name : right->name,
                       left ? sides.right : sides.left);
            return true;
        }
    }
    return false;
}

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

/* Not every value of the other unknown makes the difference a system, so its equation waits. */
static bool eliminate(Context *ctx, const Problem *problem, const Differences *differences,
                      size_t equation, const Text *name) {
    const Polynomial *value = solved_for(ctx, differences->items[equation], name);
    Differences rest = {0};
    for (size_t e = 0; value && e < differences->count; e++) {
        if (e != equation) {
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

/* It pays only where it leaves one unknown with few roots. */
bool by_elimination(Context *ctx, const Problem *problem, const Facts *facts) {
    if (facts->unknowns.count != 2) {
        return false;
    }
    Differences differences = differences_of(ctx, problem);
    bool taken = false;
    for (size_t i = 0; !taken && i < 2 * differences.count; i++) {
        taken = eliminate(ctx, problem, &differences, i / 2, facts->unknowns.items[i % 2]);
    }
    vector_free(ctx, &differences);
    return taken;
}
