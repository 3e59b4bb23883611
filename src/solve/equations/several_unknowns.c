/* P(X, Y, ...) = B. One unknown is tried at each value that could fit, until the rest of the
 * equation is linear or has a single unknown.
 *
 * An unknown is bounded only by a monomial whose other unknowns are not 0, so the search first
 * splits on those being 0 or not. An unknown that drops out of the equation is free. */
#include "semiring/arithmetic.h"
#include "semiring/measures.h"
#include "solve/equations/candidates.h"
#include "solve/equations/methods.h"
#include "solve/factor/divisors.h"
#include "solve/univariate/one_unknown.h"

typedef struct {
    SystemVisitor visitor;
    Search *search;
    const Polynomial *polynomial;
    const System *target;
    const Text *unknown;
    const NumList *profile; /* of the target */
} Trial;

static bool report_value(Context *ctx, SystemVisitor *self, const System *value) {
    const Trial *trial = (const Trial *)self;
    search_report_value(ctx, trial->search, trial->unknown, value);
    return !trial->search->stopped;
}

static void finish_last_unknown(Context *ctx, Trial *trial, StepListener *listener) {
    Search *search = trial->search;
    Goal goal = finishing_goal(search);
    /* All its solutions have one size, so the bound keeps all of them or none. */
    if (goal != search->goal || search->bounded) {
        const System *first = first_solution(ctx, trial->polynomial, trial->target, listener);
        if (!first || exceeds_bound(search, first) ||
            num_less(first->size, *floor_of(search, trial->unknown))) {
            return;
        }
        goal = count_free(search) == 1 && !search->pending ? search->goal : goal;
        listener = NULL;
    }
    switch (goal) {
    case GOAL_ONE:
        report_value(ctx, &trial->visitor,
                     first_solution(ctx, trial->polynomial, trial->target, listener));
        break;
    case GOAL_FEWEST:
        report_value(ctx, &trial->visitor, fewest_solution(ctx, trial->polynomial, trial->target));
        break;
    case GOAL_ALL:
        trial->visitor.visit = report_value;
        each_solution(ctx, trial->polynomial, trial->target, &trial->visitor);
        break;
    case GOAL_COUNT:
        /* When 0 is a solution it is the only one. */
        if (!assignment_of(search, trial->unknown)->nonzero ||
            polynomial_constant_term(ctx, trial->polynomial) != trial->target) {
            search_report_count(ctx, search, count_solutions(ctx, trial->polynomial, trial->target),
                                1);
        }
        break;
    }
}

static void continue_with(Context *ctx, const Trial *trial, const System *value,
                          const Polynomial *rest) {
    Assignment *assignment = assignment_of(trial->search, trial->unknown);
    assignment->system = value;
    search_constant_side(ctx, trial->search, rest, trial->target);
    assignment->system = NULL;
}

static bool try_value(Context *ctx, SystemVisitor *self, const System *value) {
    const Trial *trial = (const Trial *)self;
    continue_with(ctx, trial, value,
                  polynomial_assign(ctx, trial->polynomial, trial->unknown, value));
    return !trial->search->stopped;
}

/* An unknown of the monomial, other than `except`, that may still be 0; or NULL. */
static const Text *possibly_zero(const Search *search, const Monomial *monomial,
                                 const Text *except) {
    for (size_t i = 0; i < monomial->count; i++) {
        const Text *unknown = monomial->powers[i].unknown;
        if (unknown != except && !assignment_of(search, unknown)->nonzero) {
            return unknown;
        }
    }
    return NULL;
}

/* Whether the left side can stay within the target's components and profile, whose last entry is
 * the size. What fails here fails for every larger value too. */
static bool could_fit(Context *ctx, const Trial *trial, const Polynomial *rest) {
    if (!system_subtract(ctx, trial->target, polynomial_constant_term(ctx, rest), NULL)) {
        return false;
    }
    Bag certain = {0};
    for (size_t i = 0; i < rest->count; i++) {
        if (!possibly_zero(trial->search, rest->summands[i].monomial, NULL)) {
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
    const double exponent = num_to_double(monomial_exponent(bounding, trial->unknown));
    return num_is_one(size) ||
           num_log2(size) * exponent <= (double)num_bits(trial->target->size) + 1;
}

/* Tries every value that adds candidates from `from` on to `value`. */
static void grow_value(Context *ctx, const Trial *trial, const Monomial *bounding,
                       const System *candidates, size_t from, const System *value) {
    check_stack(ctx);
    Region region = region_open(ctx);
    for (size_t i = from; i < candidates->count; i++) {
        for (int64_t copies = 1; !trial->search->stopped; copies++) {
            search_step(ctx);
            region_reclaim(ctx, &region);
            const Term added = {candidates->terms[i].length, candidates->terms[i].necklace,
                                NUM(copies)};
            const System *larger = system_add(ctx, value, system_of_term(ctx, added));
            if (exceeds_bound(trial->search, larger) ||
                !size_could_fit(trial, bounding, larger->size)) {
                break;
            }
            const Polynomial *rest =
                polynomial_assign(ctx, trial->polynomial, trial->unknown, larger);
            if (!could_fit(ctx, trial, rest)) {
                break;
            }
            continue_with(ctx, trial, larger, rest);
            grow_value(ctx, trial, bounding, candidates, i + 1, larger);
        }
    }
}

/* One that is in every term, or NULL. */
static const Text *common_unknown(const Polynomial *polynomial) {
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

static bool try_divisor(Context *ctx, SystemVisitor *self, const System *divisor) {
    const Trial *trial = (const Trial *)self;
    const Monomial *any = trial->polynomial->summands[trial->polynomial->count - 1].monomial;
    search_step(ctx);
    return !exceeds_bound(trial->search, divisor) &&
           (any->count > 1 || size_could_fit(trial, any, divisor->size)) &&
           try_value(ctx, self, divisor);
}

/* Of the summands that hold the unknown, one with the fewest conditions: no other unknown at all,
 * or else none that may be 0. */
static const Summand *bounding_summand(const Trial *trial) {
    const Summand *best = NULL;
    int best_merit = -1;
    for (size_t i = 0; i < trial->polynomial->count; i++) {
        const Summand *summand = &trial->polynomial->summands[i];
        const int merit = (summand->monomial->count == 1) +
                          !possibly_zero(trial->search, summand->monomial, trial->unknown);
        if (merit > best_merit &&
            !num_is_zero(monomial_exponent(summand->monomial, trial->unknown))) {
            best = summand;
            best_merit = merit;
        }
    }
    return best;
}

static void try_zero(Context *ctx, Trial trial) {
    if (!assignment_of(trial.search, trial.unknown)->nonzero) {
        try_value(ctx, &trial.visitor, system_natural(ctx, ZERO));
    }
}

static void try_nonzero(Context *ctx, Trial trial) {
    Assignment *assignment = assignment_of(trial.search, trial.unknown);
    assignment->nonzero = true;
    search_constant_side(ctx, trial.search, trial.polynomial, trial.target);
    assignment->nonzero = false;
}

static bool has_transients(const Trial *trial) {
    for (size_t i = 0; i < trial->polynomial->count; i++) {
        if (system_depth(trial->polynomial->summands[i].coefficient)) {
            return true;
        }
    }
    return system_depth(trial->target) > 0;
}

/* Where an unknown divides the left side, the solutions in which all take part come first. */
static void try_cycles(Context *ctx, Trial *trial) {
    const Polynomial *polynomial = trial->polynomial;
    for (size_t i = 0; i < polynomial->count; i++) {
        trial->unknown = possibly_zero(trial->search, polynomial->summands[i].monomial, NULL);
        if (trial->unknown && common_unknown(polynomial)) {
            try_nonzero(ctx, *trial);
            try_zero(ctx, *trial);
            return;
        }
        if (trial->unknown) {
            try_zero(ctx, *trial);
            try_nonzero(ctx, *trial);
            return;
        }
    }
    Constraints one = {0};
    constraints_add(ctx, &one, polynomial, trial->target);
    search_cycles(ctx, trial->search, &one);
    constraints_free(ctx, &one);
}

static void try_values(Context *ctx, Trial *trial) {
    trial->unknown = trial->target->count ? common_unknown(trial->polynomial) : NULL;
    if (trial->unknown) {
        /* It is a factor of the left side. */
        trial->visitor.visit = try_divisor;
        each_divisor(ctx, trial->target, &trial->visitor);
        return;
    }
    trial->unknown = trial->polynomial->summands[0].monomial->powers[0].unknown;
    const Summand *bounding = bounding_summand(trial);
    const Text *undecided = possibly_zero(trial->search, bounding->monomial, trial->unknown);
    if (undecided) {
        trial->unknown = undecided;
        try_zero(ctx, *trial);
        try_nonzero(ctx, *trial);
        return;
    }
    try_zero(ctx, *trial);
    if (trial->search->stopped) {
        return;
    }
    const System *candidates = bounding->monomial->count == 1
                                   ? candidates_of_power(ctx, bounding->coefficient,
                                                         bounding->monomial->degree, trial->target)
                                   : candidates_of_factor(ctx, trial->target);
    trial->profile = system_profile(ctx, trial->target);
    grow_value(ctx, trial, bounding->monomial, candidates, 0, system_natural(ctx, ZERO));
}

static void search_by_values(Context *ctx, Search *search, const Differences *one) {
    const Sides sides = sides_of(ctx, one->items[0]);
    search->by_values = true;
    search_constant_side(ctx, search, sides.left, polynomial_constant_term(ctx, sides.right));
    search->by_values = false;
}

/* Trying values is quick where the target has few copies of each component, and gives the smallest
 * first. Where it stalls, the cycles are solved before the trees. */
static void try_trees(Context *ctx, const Trial *trial, StepListener *listener) {
    Search *search = trial->search;
    const Polynomial *difference =
        difference_of(ctx, trial->polynomial, polynomial_constant(ctx, trial->target));
    const Differences one = {&difference, 1, 1};
    if (!search_for_a_turn(ctx, search, search_by_values, &one)) {
        search->listener = listener;
        search_constant_sides(ctx, search, &one);
    } else if (search->goal == GOAL_ALL) {
        search_by_values(ctx, search, &one);
    }
}

static bool is_told_refuted(Context *ctx, const Polynomial *polynomial, const System *target,
                            StepListener *listener) {
    const Polynomial *difference = difference_of(ctx, polynomial, polynomial_constant(ctx, target));
    return is_refuted(ctx, &(Differences){&difference, 1, 1}, listener);
}

/* The sizes of the coefficients have a common divisor, which must divide the target's. */
static bool sizes_agree(Context *ctx, const Polynomial *polynomial, const System *target) {
    Num common = ZERO;
    for (size_t i = 0; i < polynomial->count; i++) {
        common = num_gcd(ctx, common, polynomial->summands[i].coefficient->size);
    }
    return num_divides(ctx, common, target->size);
}

void search_constant_side(Context *ctx, Search *search, const Polynomial *polynomial,
                          const System *target) {
    if (search->stopped) {
        return;
    }
    check_stack(ctx);
    StepListener *listener = take_listener(search);
    NameVector unknowns = {0};
    polynomial_unknowns(ctx, polynomial, &unknowns);
    Trial trial = {
        {try_value}, search, polynomial, target, unknowns.count ? unknowns.items[0] : NULL, NULL};
    vector_free(ctx, &unknowns);
    if (unknowns.count == 1) {
        finish_last_unknown(ctx, &trial, listener);
        return;
    }
    if (unknowns.count && listener) {
        if (is_told_refuted(ctx, polynomial, target, listener)) {
            return;
        }
        tell(ctx, listener,
             (Step){.kind = has_transients(&trial) ? STEP_SEARCH : STEP_MARKS,
                    .polynomial = polynomial});
    }
    const System *constant = polynomial_constant_term(ctx, polynomial);
    trial.polynomial =
        polynomial_subtract(ctx, polynomial, polynomial_constant(ctx, constant), NULL);
    trial.target = system_subtract(ctx, target, constant, NULL);
    if (!trial.target || !sizes_agree(ctx, trial.polynomial, trial.target)) {
        return;
    }
    if (!unknowns.count) {
        search_report(ctx, search);
    } else if (num_is_one(polynomial_degree(polynomial))) {
        Constraints one = {0};
        constraints_add(ctx, &one, trial.polynomial, trial.target);
        search_linear(ctx, search, &one);
        constraints_free(ctx, &one);
    } else if (trial.target->count && !has_transients(&trial)) {
        try_cycles(ctx, &trial);
    } else if (search->by_values || !trial.target->count) {
        try_values(ctx, &trial);
    } else {
        try_trees(ctx, &trial, listener);
    }
}
