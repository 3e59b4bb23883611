/* The pruning rules that hold for any equation P = B. Sums and products of systems never cancel
 * anything. So if each unknown is replaced by a part of itself, P becomes a part of B, and so does
 * each of its terms.
 *
 * narrow_by_fit() applies that to the least copies in the ledgers, which every remaining solution
 * contains. It fails if they already make more than B has. Otherwise it lowers each slot's most
 * copies to what B has room for, once they are multiplied by those least copies. It costs an
 * evaluation of P, and for each term a pass over the slots for each cycle that they are multiplied
 * by.
 *
 * has_conflict() looks only at lengths. It tells the search whether a slot can still help to form a
 * length that B lacks, and so whether it must branch on that slot.
 *
 * Terms and proofs are in docs/algorithms-marks.md#the-pruning-rules. */
#include "semiring/arithmetic.h"
#include "solve/marks/search.h"

static const Num *exponents_in(const MarkSearch *search, const Constraint *equation,
                               size_t summand) {
    return equation->exponents + summand * search->constraints.unknowns.count;
}

/* The greatest n for which (n * C_length)^exponent * known is part of the target. The e-th power of
 * n copies of C_l is n^e * l^(e - 1) copies of it. */
static Num copies_beside(Context *ctx, const System *target, Term known, Num length, Num exponent) {
    Num each;
    const size_t at = place_product(ctx, target, known.length, length, &each);
    if (at == NOT_FOUND) {
        return ZERO;
    }
    each = num_multiply(ctx, each, known.count);
    if (num_is_one(exponent)) {
        return num_divide(ctx, target->terms[at].count, each);
    }
    each = num_multiply(ctx, each, num_power(ctx, length, num_subtract(ctx, exponent, ONE)));
    return num_root(ctx, num_divide(ctx, target->terms[at].count, each), exponent);
}

/* Applies copies_beside() to each slot, with each of the known terms. */
static bool limit_slots(Context *ctx, const System *target, Ledger *ledger, Terms known,
                        Num exponent) {
    tick_by(ctx, ledger->slots.count * (1 + 8 * known.count));
    for (size_t i = 0; i < ledger->slots.count; i++) {
        const Slot slot = ledger->slots.items[i];
        Num most = slot.most;
        for (size_t k = 0; k < known.count && !num_is_zero(most); k++) {
            most = num_min(most, copies_beside(ctx, target, known.items[k], slot.length, exponent));
        }
        if (!ledger_limit(ctx, ledger, i, ZERO, most)) {
            return false;
        }
    }
    return true;
}

/* The rule for X*Y = B: each slot of one factor must fit beside each present slot of the other. */
static bool fit_factor(Context *ctx, MarkSearch *search, size_t unknown) {
    const Ledger *other = &search->ledgers[1 - unknown];
    for (size_t i = 0; i < other->slots.count; i++) {
        const Slot slot = other->slots.items[i];
        if (!num_is_zero(slot.least) &&
            !limit_slots(ctx, search->constraints.equations.items[0].target,
                         &search->ledgers[unknown],
                         (Terms){&(Term){slot.length, ctx->plain, slot.least}, 1}, ONE)) {
            return false;
        }
    }
    return true;
}

/* Take a term A * X^e, where A has the least copies of the other unknowns in it, and let L be the
 * least copies of X. If X has the part S, the target contains both A * S^e and A * L^(e - 1) * S.
 * Each gives a bound on the copies in S. */
static bool fit_in_term(Context *ctx, MarkSearch *search, const Constraint *equation,
                        size_t summand, size_t unknown, const System *const *present) {
    const Num *exponents = exponents_in(search, equation, summand);
    const System *others = equation->polynomial->summands[summand].coefficient;
    for (size_t u = 0; u < search->constraints.unknowns.count; u++) {
        if (u != unknown) {
            others = system_multiply(ctx, others, system_power(ctx, present[u], exponents[u]));
        }
    }
    Ledger *ledger = &search->ledgers[unknown];
    if (!limit_slots(ctx, equation->target, ledger, terms_of(others), exponents[unknown])) {
        return false;
    }
    const System *own =
        system_power(ctx, present[unknown], num_subtract(ctx, exponents[unknown], ONE));
    return num_is_one(exponents[unknown]) ||
           limit_slots(ctx, equation->target, ledger, terms_of(system_multiply(ctx, others, own)),
                       ONE);
}

static bool fit_in_equation(Context *ctx, MarkSearch *search, const Constraint *equation,
                            const System *const *present) {
    const NameVector *unknowns = &search->constraints.unknowns;
    const Polynomial *image = equation->polynomial;
    for (size_t u = 0; u < unknowns->count; u++) {
        image = polynomial_assign(ctx, image, unknowns->items[u], present[u]);
    }
    bool fits = system_subtract(ctx, equation->target, polynomial_constant_term(ctx, image), NULL);
    for (size_t i = 0; fits && i < equation->polynomial->count * unknowns->count; i++) {
        fits =
            num_is_zero(equation->exponents[i]) ||
            fit_in_term(ctx, search, equation, i / unknowns->count, i % unknowns->count, present);
    }
    return fits;
}

bool narrow_by_fit(Context *ctx, MarkSearch *search) {
    if (search->choose_necklaces) {
        return fit_factor(ctx, search, 1) && fit_factor(ctx, search, 0);
    }
    const size_t count = search->constraints.unknowns.count;
    const System **present = NEW_ARRAY(ctx, const System *, count);
    for (size_t u = 0; u < count; u++) {
        present[u] = ledger_least(ctx, &search->ledgers[u]);
    }
    bool fits = true;
    for (size_t e = 0; fits && e < search->constraints.equations.count; e++) {
        fits = fit_in_equation(ctx, search, &search->constraints.equations.items[e], present);
    }
    /* No unknown may be 0. */
    for (size_t u = 0; fits && u < count; u++) {
        fits = !num_is_zero(ledger_range(ctx, &search->ledgers[u], ctx->plain, ZERO).most);
    }
    scratch_free(ctx, present);
    return fits;
}

/* Replaces a set of lengths by their lcms with the lengths of the slots that are not absent, so
 * many times over. From the second time on the set can only grow, so it stops when the size stays
 * the same. */
static void multiply_lengths(Context *ctx, const Ledger *ledger, Num times, Bag *reached) {
    bool stable = false;
    for (int64_t k = 0; !stable && num_less(NUM(k), times); k++) {
        Bag next = {0};
        for (size_t j = 0; j < ledger->slots.count; j++) {
            const Slot *slot = &ledger->slots.items[j];
            for (size_t i = 0; !num_is_zero(slot->most) && i < reached->terms.count; i++) {
                tick_by(ctx, 8);
                const Num length = num_lcm(ctx, reached->terms.items[i].length, slot->length);
                bag_add(ctx, &next, (Term){length, ctx->plain, ZERO});
            }
        }
        stable = k && next.terms.count == reached->terms.count;
        bag_free(ctx, reached);
        *reached = next;
    }
}

static bool conflicts_in(Context *ctx, const MarkSearch *search, const Constraint *equation,
                         size_t summand, size_t unknown, Num length) {
    const System *coefficient = equation->polynomial->summands[summand].coefficient;
    Bag reached = {0};
    for (size_t i = 0; i < coefficient->count; i++) {
        bag_add(ctx, &reached,
                (Term){num_lcm(ctx, coefficient->terms[i].length, length), ctx->plain, ZERO});
    }
    for (size_t u = 0; u < search->constraints.unknowns.count; u++) {
        const Num times =
            num_subtract(ctx, exponents_in(search, equation, summand)[u], NUM(u == unknown));
        multiply_lengths(ctx, &search->ledgers[u], times, &reached);
    }
    bool found = false;
    for (size_t i = 0; !found && i < reached.terms.count; i++) {
        found = position_of_length(equation->target, reached.terms.items[i].length) == NOT_FOUND;
    }
    bag_free(ctx, &reached);
    return found;
}

static bool conflicts_with_factor(Context *ctx, const System *whole, const Ledger *factor,
                                  Num length) {
    const Term cycle = {length, ctx->plain, ONE};
    for (size_t i = 0; i < factor->slots.count; i++) {
        const Slot *slot = &factor->slots.items[i];
        if (!num_is_zero(slot->most) &&
            num_is_zero(copies_beside(ctx, whole, cycle, slot->length, ONE))) {
            return true;
        }
    }
    return false;
}

/* Deeper in the search more slots are absent, never fewer. So a slot that has no conflict now will
 * have none later. */
bool has_conflict(Context *ctx, const MarkSearch *search, size_t unknown, Num length) {
    if (search->choose_necklaces) {
        return conflicts_with_factor(ctx, search->constraints.equations.items[0].target,
                                     &search->ledgers[1 - unknown], length);
    }
    for (size_t e = 0; e < search->constraints.equations.count; e++) {
        const Constraint *equation = &search->constraints.equations.items[e];
        for (size_t i = 0; i < equation->polynomial->count; i++) {
            if (!num_is_zero(exponents_in(search, equation, i)[unknown]) &&
                conflicts_in(ctx, search, equation, i, unknown, length)) {
                return true;
            }
        }
    }
    return false;
}
