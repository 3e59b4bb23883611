/* Why a system is irreducible. Sizes multiply, so each way to split its size is a case. A case
 * fails by the first of these that applies: the lengths of a bare cycle, the sizes of the
 * components, the states by depth, or else each value that the smaller factor could have.
 *
 * See also docs/algorithms-methods.md#reasons. */
#include "semiring/measures.h"
#include "solve/factor/by_images.h"
#include "solve/reasons/explanation.h"
#include "solve/reasons/reason.h"

enum { MOST_STATES_LISTED = 1000 }; /* of a factor whose values are counted and listed */

typedef struct {
    const System *whole;
    Num small, large;
} Split;

/* Within each number of steps of a cycle, the factors' counts multiply to the whole's. They never
 * fall, and one that does not rise has reached its size. This goes down from the sizes, and keeps
 * the counts that the smaller factor can have. */
static bool has_fitting_profiles(Context *ctx, Split split, const NumList *profile) {
    const NumList *above = num_list(ctx, &split.small, 1);
    for (size_t k = profile->count - 1; k-- && above->count;) {
        const NumList *divisors = divisors_up_to(ctx, profile->items[k], split.small);
        NumVector kept = {0};
        for (size_t i = 0; i < divisors->count * above->count; i++) {
            search_step(ctx);
            const Num own = divisors->items[i / above->count];
            const Num next = above->items[i % above->count];
            const Num other = num_divide(ctx, profile->items[k], own);
            const Num other_next = num_divide(ctx, profile->items[k + 1], next);
            if ((num_less(own, next) || num_equal(own, split.small)) && !num_less(next, own) &&
                (num_less(other, other_next) || num_equal(other, split.large)) &&
                !num_less(other_next, other)) {
                vector_push(ctx, &kept, own);
            }
        }
        above = distinct_numbers(ctx, &kept);
    }
    return above->count > 0;
}

/* The first number of steps within which the whole's count is no product of two counts that the
 * sizes allow; or NOT_FOUND. */
static size_t level_that_does_not_split(Context *ctx, Split split, const NumList *profile) {
    for (size_t k = 0; k < profile->count; k++) {
        search_step(ctx);
        const NumList *divisors = divisors_up_to(ctx, profile->items[k], split.small);
        const Num greatest = divisors->items[divisors->count - 1];
        if (num_less(split.large, num_divide(ctx, profile->items[k], greatest))) {
            return k;
        }
    }
    return NOT_FOUND;
}

static void say_why_profiles_fail(Context *ctx, Split split, const NumList *profile,
                                  Reason *reason) {
    const size_t steps = level_that_does_not_split(ctx, split, profile);
    if (steps == NOT_FOUND) {
        SAY(reason,
            "The numbers of states within 0, 1, ... steps of a cycle are {L}. Each is the product "
            "of the factors' numbers, which must rise at each step until they reach these sizes. "
            "No "
            "choice of divisors does that.",
            .numbers = profile);
        return;
    }
    SAY(reason, "A state of a product is");
    SAY(reason, steps ? "within {n} step{s} of a cycle" : "periodic", .number = NUM(steps));
    SAY(reason, "when both its parts are. The number of such states is {n},",
        .number = profile->items[steps]);
    SAY(reason, "which is not a*b with a <= {n} and b <= {m}.", .number = split.small,
        .other_number = split.large);
}

/* The problem is X*Y = the whole, where the most states of X are exactly those that it has. */
static void by_the_smaller_factor(Context *ctx, const Problem *problem, size_t room,
                                  Reason *reason) {
    const System *whole = polynomial_constant_term(ctx, problem->equations[0].right);
    const Num small = problem->unknowns[0].most;
    const Split split = {whole, small, num_divide(ctx, whole->size, small)};
    const Num bound = bound_by_images(ctx, whole);
    const NumList *profile = system_profile(ctx, whole);
    if (system_is_connected(whole) && !system_depth(whole)) {
        SAY(reason, "Both would be single cycles, and lcm({n}, {m}) is", .number = small,
            .other_number = split.large);
        SAY(reason, "{n}.", .number = num_lcm(ctx, small, split.large));
    } else if (!num_divides(ctx, small, bound) && !num_divides(ctx, split.large, bound)) {
        SAY(reason, "Neither divides {n}.", .number = bound);
    } else if (!has_fitting_profiles(ctx, split, profile)) {
        say_why_profiles_fail(ctx, split, profile, reason);
    } else if (!num_less(NUM(MOST_STATES_LISTED), small)) {
        SAY(reason, "Call the first X.");
        list_values_of_size(ctx, problem, problem->unknowns[0].name, small, room, reason);
    }
}

static void tell_split(Context *ctx, const System *whole, Num small, size_t room,
                       StepListener *listener) {
    const Text *names[] = {text_of(ctx, "X"), text_of(ctx, "Y")};
    const System *one = system_natural(ctx, ONE);
    const Sides sides = {polynomial_multiply(ctx, polynomial_term(ctx, one, (Power){names[0], ONE}),
                                             polynomial_term(ctx, one, (Power){names[1], ONE})),
                         polynomial_constant(ctx, whole)};
    Schedule schedule = {0};
    Draft draft =
        draft_of_query(ctx, &(EquationQuery){&sides, 1, names, .unknown_count = 2}, &schedule);
    draft.unknowns[0].most = small;
    draft.unknowns[0].least = draft.unknowns[1].least = ONE;
    draft.unknowns[0].shape.connected = system_is_connected(whole);
    tell(ctx, listener,
         (Step){.words = "Factors of {n} and {m} states.",
                .number = small,
                .other_number = num_divide(ctx, whole->size, small),
                .indent = 1});
    Reason found =
        try_argument(ctx, by_the_smaller_factor, &draft.problem, room, STEPS_FOR_AN_ARGUMENT);
    Reason reason = {0};
    if (!found.sentences.count) {
        SAY(&reason, "The search for a factor rules those out, but no short reason was found.");
    }
    append_reason(ctx, &reason, &found, 1);
    tell_reason(ctx, &reason, listener);
    draft_free(ctx, &draft);
}

void explain_irreducible(Context *ctx, const System *system, StepListener *listener) {
    enum { MOST_SPLITS = 8 };
    const bool is_prime_size = is_prime(ctx, system->size);
    tell(ctx, listener,
         (Step){.words = is_prime_size
                             ? "{p} is irreducible: sizes multiply, and its size, {n}, is prime."
                             : "{p} is irreducible. Sizes multiply, and each way to split its {n} "
                               "states fails.",
                .polynomial = polynomial_constant(ctx, system),
                .number = system->size});
    if (is_prime_size) {
        return;
    }
    if (system_is_connected(system)) {
        tell(ctx, listener,
             (Step){STEP_MORE_WORDS,
                    .words = system_depth(system) ? "It is connected, so its factors are."
                                                  : "It is connected, so its factors are. "
                                                    "Connected systems with lengths p and q "
                                                    "give the length lcm(p, q), and {n} is a power "
                                                    "of a prime, so one factor is all of it.",
                    .number = system->size});
    }
    const Num bound = bound_by_images(ctx, system);
    if (num_less(bound, system->size)) {
        tell(ctx, listener,
             (Step){
                 STEP_MORE_WORDS,
                 .words =
                     "Its cycles, {a}, are irreducible, so one factor would have a single periodic "
                     "state. The size of that factor would divide that of each component, whose "
                     "gcd is {n}.",
                 .system = system_cycles(ctx, system), .number = bound});
    }
    if (num_is_one(bound)) {
        return;
    }
    const NumList *sizes = divisors_up_to(ctx, system->size, num_root(ctx, system->size, NUM(2)));
    const size_t shown = MIN(sizes->count - 1, MOST_SPLITS);
    for (size_t i = 1; i <= shown; i++) {
        tell_split(ctx, system, sizes->items[i], SCREENFUL / shown, listener);
    }
    if (shown + 1 < sizes->count) {
        tell(ctx, listener,
             (Step){.words = "Those are the first {m} of {n} ways. The search for a factor has "
                             "ruled out the others too.",
                    .number = NUM(sizes->count - 1),
                    .other_number = NUM(shown)});
    }
}
