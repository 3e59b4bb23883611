/* The method that proves that there is no solution, because an image of the equations
 * (semiring/images.h) has none. It never finds a solution.
 *
 * The images in numbers are quick, and are looked at while the method is asked how it fits. If
 * one fails, the method decides the problem and has nothing left to do. All else is a hope
 * (methods.h). Way 1 tries the slower refutations of differences/refutation.h. Each later way
 * gives one simpler equation between systems back to the solver. If an unknown is connected, the
 * last way goes through the possible lengths of its cycle.
 *
 * Terms and proofs are in docs/algorithms-images.md#the-maps. */
#include "solve/equations/methods.h"

bool is_refuted(Context *ctx, const Problem *problem, Refuter *refute, Refutation *refutation) {
    Differences differences = differences_of(ctx, problem);
    NameVector nonzero = {0};
    for (size_t u = 0; u < problem->unknown_count; u++) {
        if (!may_be_zero(&problem->unknowns[u])) {
            vector_push(ctx, &nonzero, problem->unknowns[u].name);
        }
    }
    const bool refuted = refute(ctx, (Suspect){&differences, &nonzero}, refutation);
    vector_free(ctx, &nonzero);
    vector_free(ctx, &differences);
    return refuted;
}

/* The sizes of the coefficients have a common divisor, which must divide a constant side's. */
static bool sizes_agree(Context *ctx, Sides sides) {
    Num common = ZERO;
    for (size_t i = 0; i < sides.left->count; i++) {
        common = num_gcd(ctx, common, sides.left->summands[i].coefficient->size);
    }
    return !polynomial_is_constant(sides.right) ||
           num_divides(ctx, common, polynomial_constant_term(ctx, sides.right)->size);
}

static Images images_to_solve(Context *ctx, const Problem *problem) {
    Differences differences = differences_of(ctx, problem);
    const Images images = simpler_images(ctx, &differences);
    vector_free(ctx, &differences);
    return images;
}

/* Frees it. */
static bool has_no_solution(Context *ctx, Draft draft) {
    const Tally tally = solve_aside(ctx, &draft.problem, GOAL_ONE, NULL);
    draft_free(ctx, &draft);
    return proves_none(&tally);
}

const Text *connected_unknown(const Problem *problem, const Facts *facts) {
    for (size_t u = 0; u < facts->unknowns.count; u++) {
        if (unknown_named(problem, facts->unknowns.items[u])->shape.connected) {
            return facts->unknowns.items[u];
        }
    }
    return NULL;
}

const NumList *lengths_that_matter(Context *ctx, const Problem *problem) {
    Differences differences = differences_of(ctx, problem);
    const Num common = common_length(ctx, &differences);
    vector_free(ctx, &differences);
    return divisors_up_to(ctx, common, common);
}

Draft draft_with_one_cycle(Context *ctx, const Problem *problem, const Text *name,
                           const NumList *lengths, size_t i) {
    const bool is_other = i == lengths->count;
    Draft draft = draft_of_image(
        ctx, problem, is_other ? image_by(MAP_DIVIDING, lengths->items[i - 1]) : CYCLES_IMAGE);
    draft_unknown(&draft, name)->most = UNBOUNDED;
    draft_assign(ctx, &draft, name,
                 is_other ? system_natural(ctx, ZERO) : system_cycle(ctx, lengths->items[i]));
    return draft;
}

static bool fails_for_each_cycle(Context *ctx, const Problem *problem, const Text *name) {
    const NumList *lengths = lengths_that_matter(ctx, problem);
    for (size_t i = 0; i <= lengths->count; i++) {
        search_step(ctx);
        if (!has_no_solution(ctx, draft_with_one_cycle(ctx, problem, name, lengths, i))) {
            return false;
        }
    }
    return true;
}

/* A branch gets only the quickest look at first. So does one equation with a constant side, whose
 * searches begin with the same numbers. Linear equations with bare coefficients are decided anyway.
 */
Fit fit_of_images(Context *ctx, const Problem *problem, const Facts *facts) {
    if (!(facts->bits & SEVERAL_UNKNOWNS)) {
        return (Fit){DOES_NOT_APPLY, 0};
    }
    Refutation refutation;
    if (problem->is_whole && (facts->bits & (TWO_SIDES | SEVERAL_EQUATIONS))
            ? is_refuted(ctx, problem, refute_by_numbers, &refutation)
            : !sizes_agree(ctx, problem->equations[0])) {
        return (Fit){DECIDES, 0};
    }
    if (!may_be_undecided(facts)) {
        return (Fit){DOES_NOT_APPLY, 0};
    }
    Images images = images_to_solve(ctx, problem);
    vector_free(ctx, &images);
    return (Fit){DOES_NOT_APPLY, 1 + images.count + (connected_unknown(problem, facts) != NULL)};
}

bool by_images(Context *ctx, const Problem *problem, const Facts *facts) {
    search_step(ctx);
    if (!problem->way) {
        return true;
    }
    if (problem->way == 1) {
        Refutation refutation;
        return (!problem->is_whole && is_refuted(ctx, problem, refute_by_numbers, &refutation)) ||
               is_refuted(ctx, problem, refute_with_effort, &refutation);
    }
    Images images = images_to_solve(ctx, problem);
    const bool refuted =
        problem->way - 2 < images.count
            ? has_no_solution(ctx, draft_of_image(ctx, problem, images.items[problem->way - 2]))
            : fails_for_each_cycle(ctx, problem, connected_unknown(problem, facts));
    vector_free(ctx, &images);
    return refuted;
}
