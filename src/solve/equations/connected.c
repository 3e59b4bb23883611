/* A connected unknown in an equation with a constant side. Take a term that has the unknown, and
 * whose other unknowns are not 0. That term is part of the constant side, so the unknown's one
 * component is among the finitely many candidates that dividing the components of that side
 * gives (differences/candidates.h). Each candidate of a fitting size is tried.
 *
 * Terms and proofs are in docs/algorithms-images.md#a-connected-unknown. */
#include "solve/differences/candidates.h"
#include "solve/equations/zeros.h"

typedef struct {
    const Unknown *unknown; /* NULL for none */
    Sides sides;
} Bounding;

/* One that has a term to itself, if there is such a one. */
static Bounding choose_connected(const Problem *problem) {
    Bounding bounding = {NULL, {NULL, NULL}};
    for (size_t u = 0; u < problem->unknown_count; u++) {
        const Unknown *unknown = &problem->unknowns[u];
        for (size_t e = 0; unknown->shape.connected && e < problem->count; e++) {
            const Sides sides = problem->equations[e];
            if (polynomial_is_constant(sides.right) && sides.right->count &&
                !num_is_zero(polynomial_degree_in(sides.left, unknown->name)) &&
                (!bounding.unknown || pure_power(sides.left, unknown->name))) {
                bounding = (Bounding){unknown, sides};
            }
        }
    }
    return bounding;
}

Fit fit_of_connected(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)ctx;
    return fit_if((facts->bits & CONNECTED) && choose_connected(problem).unknown,
                  facts->bits & SEVERAL_UNKNOWNS ? SPLITS : DECIDES);
}

/* The size of the other side rules most of them out before any product is made. */
static bool has_a_fitting_size(Context *ctx, Bounding bounding, const System *value) {
    const Polynomial *sizes =
        polynomial_assign(ctx, polynomial_image(ctx, bounding.sides.left, SIZE_IMAGE),
                          bounding.unknown->name, system_natural(ctx, value->size));
    const int order = num_compare(polynomial_constant_term(ctx, sizes)->size,
                                  polynomial_constant_term(ctx, bounding.sides.right)->size);
    return polynomial_is_constant(sizes) ? order == 0 : order <= 0;
}

static void try_candidates(Context *ctx, const Problem *problem, Bounding bounding) {
    const System *target = polynomial_constant_term(ctx, bounding.sides.right);
    const Summand *pure = pure_power(bounding.sides.left, bounding.unknown->name);
    const System *candidates =
        candidates_in(ctx, bounding.sides.left, target, bounding.unknown->name);
    const Num most = num_root(ctx, target->size, pure ? pure->monomial->degree : ONE);
    Region region = region_open(ctx);
    for (size_t i = 0; i < candidates->count && !is_stopped(problem); i++) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        const System *value = system_of_term(ctx, candidates->terms[i]);
        if (!num_less(most, value->size) && has_a_fitting_size(ctx, bounding, value)) {
            solve_with_value(ctx, problem, bounding.unknown->name, value);
        }
    }
}

/* With no term to itself, it is bounded only by a term whose other unknowns are not 0. */
bool by_connected(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)facts;
    const Bounding bounding = choose_connected(problem);
    ASSUME(bounding.unknown);
    const Text *name = bounding.unknown->name;
    const Summand *term = pure_power(bounding.sides.left, name);
    for (size_t i = 0; !term; i++) {
        const Summand *summand = &bounding.sides.left->summands[i];
        term = num_is_zero(monomial_exponent(summand->monomial, name)) ? NULL : summand;
    }
    const Text *other = possibly_zero(problem, term->monomial, name);
    EXPLAIN(ctx, problem,
            "{x} is connected, so it is one of the components that divide a component of the "
            "constant side. Each of those that has a fitting size is tried.",
            .unknown = name);
    if (other) {
        split_on_zero(ctx, problem, other);
    } else {
        try_candidates(ctx, problem, bounding);
    }
    return true;
}
