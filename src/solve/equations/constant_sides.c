/* Equations with a constant side, solved together. The search over marks needs unknowns that are
 * not 0, so each is first split on that. */
#include "solve/equations/methods.h"

/* False when a constant term is more than its target. */
static bool add_constraint(Context *ctx, Constraints *constraints, const Polynomial *difference) {
    Sides sides = sides_of(ctx, difference);
    if (polynomial_is_constant(sides.left)) {
        sides = (Sides){sides.right, sides.left};
    }
    constraints_add(ctx, constraints, sides.left, polynomial_constant_term(ctx, sides.right));
    return !polynomial_constant_term(ctx, sides.left)->count;
}

static void search_nonzero(Context *ctx, Search *search, const Constraints *constraints,
                           const Differences *differences, size_t from) {
    if (from < constraints->unknowns.count) {
        const Text *unknown = constraints->unknowns.items[from];
        Assignment *assignment = assignment_of(search, unknown);
        const bool was_nonzero = assignment->nonzero;
        check_stack(ctx);
        assignment->nonzero = true;
        search_nonzero(ctx, search, constraints, differences, from + 1);
        assignment->nonzero = was_nonzero;
        if (!was_nonzero && !search->stopped) {
            search_with_value(ctx, search, differences, unknown, system_natural(ctx, ZERO));
        }
        return;
    }
    for (size_t e = 0; e < constraints->equations.count; e++) {
        if (!constraints->equations.items[e].target->count) {
            return;
        }
    }
    if (differences_depth(differences)) {
        search_lifts(ctx, search, constraints, differences);
    } else {
        search_cycles(ctx, search, constraints);
    }
}

void search_constant_sides(Context *ctx, Search *search, const Differences *differences) {
    const bool is_linear = num_is_one(differences_degree(differences));
    const Polynomial *highest = differences->items[0];
    Constraints constraints = {0};
    bool possible = true;
    for (size_t e = 0; e < differences->count; e++) {
        possible = add_constraint(ctx, &constraints, differences->items[e]) && possible;
        highest = num_is_one(polynomial_degree(highest)) ? differences->items[e] : highest;
    }
    tell(ctx, take_listener(search),
         (Step){.kind = !is_linear && differences_depth(differences) ? STEP_LIFTS : STEP_MARKS,
                .polynomial = highest});
    if (possible && is_linear) {
        search_linear(ctx, search, &constraints);
    } else if (possible) {
        search_nonzero(ctx, search, &constraints, differences, 0);
    }
    constraints_free(ctx, &constraints);
}
