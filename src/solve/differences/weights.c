/* A weighing is itself found by an integer program, with a row for each unknown: the combination
 * of its coefficients, less a natural surplus, is 1. Each equation's multiplier may have either
 * sign, and so is the difference of two columns.
 *
 * Terms and proofs are in docs/algorithms-both-sides.md#finitely-or-infinitely-many. */
#include "solve/differences/weights.h"

#include "semiring/measures.h"
#include "solve/integer/signed_system.h"

bool find_weighing(Context *ctx, const Differences *differences, const NameVector *unknowns,
                   Weighing *weighing) {
    Differences naturals =
        differences_image(ctx, differences, image_by(MAP_WITHIN, NUM(weighing->depth)));
    SignedSystem system = {0};
    const size_t multipliers = 2 * differences->count;
    for (size_t column = 0; column < multipliers + unknowns->count; column++) {
        vector_push(ctx, &system.costs, ONE);
        for (size_t u = 0; u < unknowns->count; u++) {
            const Num weight =
                column >= multipliers
                    ? NUM(-(column - multipliers == u))
                    : num_multiply(ctx, NUM(column % 2 ? -1 : 1),
                                   polynomial_linear_term(ctx, naturals.items[column / 2],
                                                          unknowns->items[u])
                                       ->size);
            if (!num_is_zero(weight)) {
                vector_push(ctx, &system.entries, (SignedEntry){u, column, weight});
            }
        }
    }
    while (system.targets.count < unknowns->count) {
        vector_push(ctx, &system.targets, ONE);
    }
    Num *values = NEW_ARRAY(ctx, Num, system.costs.count);
    const bool found = signed_solve(ctx, &system, ZERO, WANT_CHEAP, values);
    for (size_t u = 0; u < unknowns->count; u++) {
        weighing->weights[u] = num_add(ctx, values[multipliers + u], ONE);
    }
    weighing->total = ZERO;
    for (size_t e = 0; e < differences->count; e++) {
        weighing->total = num_add_product(ctx, weighing->total,
                                          num_subtract(ctx, values[2 * e + 1], values[2 * e]),
                                          polynomial_constant_term(ctx, naturals.items[e])->size);
    }
    scratch_free(ctx, values);
    signed_free(ctx, &system);
    vector_free(ctx, &naturals);
    return found;
}

Num weight_of(Context *ctx, const Weighing *weighing, size_t unknown, Term term) {
    const Num states =
        weighing->depth == INFINITE_DEPTH
            ? term_size(ctx, term)
            : system_states_within(ctx, system_of_term(ctx, term), NUM(weighing->depth));
    return num_multiply(ctx, weighing->weights[unknown], states);
}
