/* Chooses among the sorts of reason. Those that take one paragraph come first, and the first that
 * works is taken. The others lead to simpler problems, so they are all tried, and the shortest is
 * kept. Each of those has fewer equations, unknowns or components, or one more unknown that is not
 * 0, so this ends.
 *
 * See also docs/algorithms-methods.md#reasons. */
#include "semiring/signed.h"
#include "solve/equations/zeros.h"
#include "solve/reasons/reason.h"

static void by_one_equation(Context *ctx, const Problem *problem, size_t room, Reason *reason) {
    for (size_t e = 0; problem->count > 1 && e < problem->count && !reason->sentences.count; e++) {
        Problem alone = *problem;
        alone.equations += e;
        alone.count = 1;
        if (is_soon_refuted(ctx, &alone)) {
            SAY(reason, "Leave out all equations but one.");
            add_reason_for_the_rest(ctx, &alone, room, reason, 0);
        }
    }
}

static void by_a_simpler_image(Context *ctx, const Problem *problem, size_t room, Reason *reason) {
    Differences differences = differences_of(ctx, problem);
    Images images = simpler_images(ctx, &differences);
    for (size_t i = 0; i < images.count && !reason->sentences.count; i++) {
        Draft draft = draft_of_image(ctx, problem, images.items[i]);
        if (is_soon_refuted(ctx, &draft.problem)) {
            SAY(reason, what_is_kept(images.items[i].second),
                .number = images.items[i].second.parameter);
            SAY_OF(reason, &draft.problem, "gives {e}.");
            Reason rest = find_reason(ctx, &draft.problem, room);
            reason->has_a_gap = !rest.sentences.count;
            append_reason(ctx, reason, &rest, 0);
        }
        draft_free(ctx, &draft);
    }
    vector_free(ctx, &images);
    vector_free(ctx, &differences);
}

static void by_putting_in(Context *ctx, const Problem *problem, size_t room, Reason *reason) {
    for (size_t i = 0; i < 2 * problem->count && !reason->sentences.count; i++) {
        const Polynomial *sides[] = {problem->equations[i / 2].left,
                                     problem->equations[i / 2].right};
        const Polynomial *value = sides[1 - i % 2];
        const Unknown *unknown = alone_on(ctx, problem, sides[i % 2], value);
        if (unknown && !is_bounded(unknown) && !has_shape(unknown)) {
            Draft draft = draft_of(ctx, problem);
            for (size_t e = 0; e < problem->count; e++) {
                charge_substitution(
                    ctx,
                    polynomial_add(ctx, problem->equations[e].left, problem->equations[e].right),
                    unknown->name, value);
            }
            draft_define(ctx, &draft, unknown->name, value);
            draft_set_aside(ctx, &draft, position_of_unknown(problem, unknown->name));
            SAY(reason, "Put {p} in the place of {x}.", .polynomial = value,
                .unknown = unknown->name);
            add_reason_for_the_rest(ctx, &draft.problem, room, reason, 0);
            draft_free(ctx, &draft);
        }
    }
}

/* An unknown that multiplies another, and may be 0; or NULL. */
static const Text *factor_that_may_vanish(Context *ctx, const Problem *problem) {
    const Text *name = NULL;
    for (size_t e = 0; !name && e < problem->count; e++) {
        const Polynomial *both =
            polynomial_add(ctx, problem->equations[e].left, problem->equations[e].right);
        for (size_t i = 0; !name && i < both->count; i++) {
            const Monomial *monomial = both->summands[i].monomial;
            name = monomial->count > 1 ? possibly_zero(problem, monomial, NULL) : NULL;
        }
    }
    return name;
}

static void by_zero_or_not(Context *ctx, const Problem *problem, size_t room, Reason *reason) {
    const Text *name = factor_that_may_vanish(ctx, problem);
    if (!name) {
        return;
    }
    SAY(reason, "Either {x} is 0, or it is not.", .unknown = name);
    Draft zero = draft_of(ctx, problem);
    draft_assign(ctx, &zero, name, system_natural(ctx, ZERO));
    SAY_CASE(reason, "Case {x} = 0.", .unknown = name);
    add_reason_for_the_rest(ctx, &zero.problem, room / 2, reason, 1);
    draft_free(ctx, &zero);

    Draft other = draft_of(ctx, problem);
    draft_unknown(&other, name)->least = ONE;
    draft_unknown(&other, name)->shape.nonzero = true;
    SAY_CASE(reason, "Case {x} != 0.", .unknown = name);
    add_reason_for_the_rest(ctx, &other.problem, room / 2, reason, 1);
    draft_free(ctx, &other);
    reason->has_cases = true;
}

/* These cases are only implied by the problem, so the solver is asked about each. */
static void by_the_one_cycle(Context *ctx, const Problem *problem, size_t room, Reason *reason) {
    Facts facts = facts_of(ctx, problem);
    const Text *name = connected_unknown(problem, &facts);
    vector_free(ctx, &facts.unknowns);
    const NumList *lengths = name ? lengths_that_matter(ctx, problem) : NULL;
    if (!lengths || lengths->count >= SCREENFUL) {
        return;
    }
    SAY(reason, "{x} is connected, so it has one cycle.", .unknown = name);
    reason->has_cases = true;
    for (size_t i = 0; i <= lengths->count && reason->sentences.count; i++) {
        Draft draft = draft_with_one_cycle(ctx, problem, name, lengths, i);
        SAY_CASE(reason,
                 i < lengths->count ? "Case of length {n}. Cut off all trees, so that {x} is C{n}."
                                    : "Case of any other length. Keep the components whose length "
                                      "divides {n}, so that {x} is 0.",
                 .unknown = name, .number = lengths->items[MIN(i, lengths->count - 1)]);
        if (is_soon_refuted(ctx, &draft.problem)) {
            add_reason_for_the_rest(ctx, &draft.problem, room / (lengths->count + 1), reason, 1);
        } else {
            reason_free(ctx, reason);
        }
        draft_free(ctx, &draft);
    }
}

/* A whole proof is better than a shorter one that rests on the solver's word. */
static bool is_better(const Reason *reason, const Reason *best) {
    if (!reason->sentences.count || !best->sentences.count) {
        return reason->sentences.count > 0;
    }
    const int flaws = 2 * reason->has_a_gap + reason->leaves_cases_out;
    const int best_flaws = 2 * best->has_a_gap + best->leaves_cases_out;
    return flaws != best_flaws ? flaws < best_flaws
                               : reason->sentences.count < best->sentences.count;
}

static Reason best_argument(Context *ctx, const Problem *problem, size_t room) {
    static const struct {
        Argument *argument;
        uint64_t steps;
        bool is_rival; /* it is tried even if the one before it gave a reason, to find a shorter */
    } arguments[] = {{by_one_equation, STEPS_FOR_AN_ARGUMENT, false},
                     {by_counting_quickly, STEPS_FOR_AN_ARGUMENT, false},
                     {by_conflicting_rows, STEPS_FOR_AN_ARGUMENT, false},
                     /* Where this fails it takes seconds, so it gets only a glance at first. */
                     {by_counting_with_effort, PATIENCE / 16, false},
                     {by_putting_in, STEPS_FOR_AN_ARGUMENT, false},
                     {by_a_simpler_image, STEPS_FOR_AN_ARGUMENT, true},
                     {by_cases_of_values, STEPS_FOR_AN_ARGUMENT, true},
                     {by_the_one_cycle, STEPS_FOR_AN_ARGUMENT, true},
                     {by_zero_or_not, STEPS_FOR_AN_ARGUMENT, false},
                     {by_counting_with_effort, STEPS_FOR_AN_ARGUMENT, false}};
    Reason best = {0};
    for (size_t i = 0; i < COUNT_OF(arguments); i++) {
        if (!arguments[i].is_rival && best.sentences.count && !best.has_a_gap) {
            break;
        }
        Reason reason = try_argument(ctx, arguments[i].argument, problem, room, arguments[i].steps);
        if (is_better(&reason, &best)) {
            reason_free(ctx, &best);
            best = reason;
        } else {
            reason_free(ctx, &reason);
        }
    }
    return best;
}

/* Cancels what the sides share, and puts a constant side on the right. Gives a part of one side
 * that the other is sure to lack, or NULL. */
static const System *tidy(Context *ctx, Draft *draft, bool *has_cancelled) {
    for (size_t e = draft->problem.count; e--;) {
        Sides *sides = &draft->equations[e];
        const Signed rest = signed_difference(ctx, sides->left, sides->right);
        *has_cancelled |= rest.plus != sides->left;
        *sides = polynomial_is_constant(rest.plus) &&
                         (!rest.plus->count || !polynomial_is_constant(rest.minus))
                     ? (Sides){rest.minus, rest.plus}
                     : (Sides){rest.plus, rest.minus};
        const System *extra = polynomial_constant_term(ctx, sides->left);
        if (polynomial_is_constant(sides->right) && extra->count) {
            return system_of_term(ctx, extra->terms[0]);
        }
        if (!sides->left->count) {
            draft_remove(draft, e);
        }
    }
    return NULL;
}

static Reason reason_for(Context *ctx, const Problem *problem, size_t room, bool is_new) {
    Draft draft = draft_of(ctx, problem);
    enum { STEPS_FOR_A_PROBLEM = 128 }; /* so that the search for a reason meets few of them */
    count_steps(ctx, STEPS_FOR_A_PROBLEM);
    bool has_cancelled = false;
    const System *extra = tidy(ctx, &draft, &has_cancelled);
    Reason reason = {0};
    if (extra) {
        SAY(&reason, "One side has {a} more than the other.", .system = extra);
    } else {
        Reason rest = draft.problem.count ? best_argument(ctx, &draft.problem, room) : (Reason){0};
        if (is_new || (has_cancelled && rest.sentences.count)) {
            SAY_OF(&reason, &draft.problem,
                   is_new ? "That leaves {e}." : "Cancelling what the sides share leaves {e}.");
        }
        if (is_new && !rest.sentences.count) {
            SAY(&reason, "The solver rules that out, but no short reason was found.");
            reason.has_a_gap = true;
        }
        append_reason(ctx, &reason, &rest, 0);
    }
    draft_free(ctx, &draft);
    return reason;
}

Reason find_reason(Context *ctx, const Problem *problem, size_t room) {
    return reason_for(ctx, problem, room, false);
}

void add_reason_for_the_rest(Context *ctx, const Problem *problem, size_t room, Reason *reason,
                             size_t levels) {
    Reason rest = reason_for(ctx, problem, room, true);
    append_reason(ctx, reason, &rest, levels);
}
