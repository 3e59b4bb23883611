/* One nonlinear equation P(X, Y, ...) = B with trees. One unknown is tried at each value that
 * could fit, and each leaves a problem with one unknown fewer, which goes back to the solver.
 *
 * An unknown that is in every term divides B, so it takes each divisor. Otherwise its values are
 * built up from its candidate components (differences/candidates.h), one copy at a time. The
 * left side only grows with the value. So once it has a component too many for B, or too many
 * states within some depth, no larger value need be tried. That is quick where B has few copies
 * of each component, and exponential in general.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#trying-the-values-of-one-unknown. */
#include "semiring/arithmetic.h"
#include "semiring/measures.h"
#include "solve/differences/candidates.h"
#include "solve/equations/zeros.h"
#include "solve/factor/divisors.h"

typedef struct {
    SystemVisitor visitor;
    const Problem *problem;
    const Polynomial *polynomial;
    const System *target;
    const Unknown *unknown;
    const NumList *profile; /* of the target */
} Trial;

static void continue_with(Context *ctx, const Trial *trial, const System *value,
                          const Polynomial *rest) {
    Draft draft = draft_of(ctx, trial->problem);
    draft.equations[0].left = rest;
    if (draft_assign(ctx, &draft, trial->unknown->name, value)) {
        solve_problem(ctx, &draft.problem);
    }
    draft_free(ctx, &draft);
}

/* Whether the left side can stay within the target's components and profile, whose last entry is
 * the size. What fails here fails for every larger value too. */
static bool could_fit(Context *ctx, const Trial *trial, const Polynomial *rest) {
    if (!system_subtract(ctx, trial->target, polynomial_constant_term(ctx, rest), NULL)) {
        return false;
    }
    Bag certain = {0};
    for (size_t i = 0; i < rest->count; i++) {
        if (!possibly_zero(trial->problem, rest->summands[i].monomial, NULL)) {
            bag_add_all(ctx, &certain, terms_of(rest->summands[i].coefficient));
        }
    }
    const NumList *least = system_profile(ctx, bag_finish(ctx, &certain));
    bool fits = least->count <= trial->profile->count;
    for (size_t k = 0; fits && k < least->count; k++) {
        fits = !num_less(trial->profile->items[k], least->items[k]);
    }
    return fits;
}

/* Rules a size out before any power of that size is computed. */
static bool size_could_fit(const Trial *trial, const Monomial *bounding, Num size) {
    const double exponent = num_to_double(monomial_exponent(bounding, trial->unknown->name));
    return num_is_one(size) ||
           num_log2(size) * exponent <= (double)num_bits(trial->target->size) + 1;
}

/* Tries every value that adds candidates from `from` on to `value`. */
static void grow_value(Context *ctx, const Trial *trial, const Monomial *bounding,
                       const System *candidates, size_t from, const System *value) {
    check_stack(ctx);
    Region region = region_open(ctx);
    for (size_t i = from; i < candidates->count; i++) {
        for (int64_t copies = 1; !is_stopped(trial->problem); copies++) {
            search_step(ctx);
            region_reclaim(ctx, &region);
            const Term added = {candidates->terms[i].length, candidates->terms[i].necklace,
                                NUM(copies)};
            const System *larger = system_add(ctx, value, system_of_term(ctx, added));
            if (exceeds_bound(trial->unknown, larger->size) ||
                !size_could_fit(trial, bounding, larger->size)) {
                break;
            }
            const Polynomial *rest =
                polynomial_assign(ctx, trial->polynomial, trial->unknown->name, larger);
            if (!could_fit(ctx, trial, rest)) {
                break;
            }
            continue_with(ctx, trial, larger, rest);
            grow_value(ctx, trial, bounding, candidates, i + 1, larger);
        }
    }
}

static bool try_divisor(Context *ctx, SystemVisitor *self, const System *divisor) {
    const Trial *trial = (const Trial *)self;
    const Monomial *any = trial->polynomial->summands[trial->polynomial->count - 1].monomial;
    search_step(ctx);
    if (exceeds_bound(trial->unknown, divisor->size) ||
        (any->count == 1 && !size_could_fit(trial, any, divisor->size))) {
        return false;
    }
    continue_with(ctx, trial, divisor, trial->polynomial);
    return !is_stopped(trial->problem);
}

/* Of the summands that hold the unknown, one with the fewest conditions: no other unknown at all,
 * or else none that may be 0. */
static const Summand *bounding_summand(const Trial *trial) {
    const Summand *best = NULL;
    int best_merit = -1;
    for (size_t i = 0; i < trial->polynomial->count; i++) {
        const Summand *summand = &trial->polynomial->summands[i];
        const int merit = (summand->monomial->count == 1) +
                          !possibly_zero(trial->problem, summand->monomial, trial->unknown->name);
        if (merit > best_merit &&
            !num_is_zero(monomial_exponent(summand->monomial, trial->unknown->name))) {
            best = summand;
            best_merit = merit;
        }
    }
    return best;
}

static void try_zero(Context *ctx, const Trial *trial) {
    if (may_be_zero(trial->unknown)) {
        continue_with(ctx, trial, system_natural(ctx, ZERO), trial->polynomial);
    }
}

static void try_values(Context *ctx, Trial *trial) {
    const Problem *problem = trial->problem;
    const Text *factor = common_unknown(trial->polynomial);
    if (factor) {
        trial->unknown = unknown_named(problem, factor);
        each_divisor(ctx, trial->target, &trial->visitor);
        return;
    }
    trial->unknown =
        unknown_named(problem, trial->polynomial->summands[0].monomial->powers[0].unknown);
    const Summand *bounding = bounding_summand(trial);
    const Text *undecided = possibly_zero(problem, bounding->monomial, trial->unknown->name);
    if (undecided) {
        trial->unknown = unknown_named(problem, undecided);
        try_zero(ctx, trial);
        Draft draft = draft_of(ctx, trial->problem);
        draft_unknown(&draft, undecided)->least = ONE;
        solve_draft(ctx, &draft);
        return;
    }
    try_zero(ctx, trial);
    if (is_stopped(problem)) {
        return;
    }
    const System *candidates = bounding->monomial->count == 1
                                   ? candidates_of_power(ctx, bounding->coefficient,
                                                         bounding->monomial->degree, trial->target)
                                   : candidates_of_factor(ctx, trial->target);
    trial->profile = system_profile(ctx, trial->target);
    grow_value(ctx, trial, bounding->monomial, shaped_candidates(ctx, trial->unknown, candidates),
               0, system_natural(ctx, ZERO));
}

Fit fit_of_values(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)ctx;
    (void)problem;
    return fit_if(facts_are(facts, SEVERAL_UNKNOWNS | NONLINEAR | TREES,
                            SEVERAL_EQUATIONS | TWO_SIDES | ZERO_SIDE),
                  SEARCHES);
}

bool by_values(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)facts;
    EXPLAIN(ctx, problem,
            "There are several unknowns. One at a time is given each value that could fit into the "
            "right side, until what is left is linear or has one unknown.");
    Trial trial = {{try_divisor},
                   problem,
                   problem->equations[0].left,
                   .target = polynomial_constant_term(ctx, problem->equations[0].right)};
    try_values(ctx, &trial);
    return true;
}
