/* Whatever part of the unknowns is put into one term gives a part of the target. */
#include "solve/equations/conflicts.h"

#include "semiring/arithmetic.h"
#include "solve/equations/candidates.h"

static void add_slots(Context *ctx, Supports *supports, size_t unknown) {
    const Summand *pure = NULL;
    Num degree = ONE;
    for (size_t i = 0; i < supports->polynomial->count; i++) {
        const Summand *summand = &supports->polynomial->summands[i];
        const Num exponent = exponent_in(supports, i, unknown);
        degree = num_max(degree, exponent);
        if (summand->monomial->count == 1 && !num_is_zero(exponent) &&
            (!pure ||
             num_less(summand->coefficient->terms[0].length, pure->coefficient->terms[0].length))) {
            pure = summand;
        }
    }
    const System *cycles =
        pure ? candidates_of_power(ctx, pure->coefficient, pure->monomial->degree, supports->target)
             : candidates_of_factor(ctx, supports->target);
    const Num states = num_root(ctx, supports->target->size, degree);
    for (size_t i = 0; i < cycles->count && !num_less(states, cycles->terms[i].length); i++) {
        const Num length = cycles->terms[i].length;
        vector_push(ctx, &supports->ledgers[unknown].slots,
                    (Slot){length, ctx->plain, ZERO, num_divide(ctx, states, length)});
    }
}

void supports_open(Context *ctx, Supports *supports, const Polynomial *polynomial,
                   const System *target) {
    *supports = (Supports){.polynomial = polynomial, .target = target};
    for (size_t i = 0; i < target->count; i++) {
        index_add(ctx, &supports->lengths, (IndexKey)target->terms[i].length.word);
    }
    polynomial_unknowns(ctx, polynomial, &supports->unknowns);
    const size_t count = supports->unknowns.count;
    supports->ledgers = NEW_ZEROED(ctx, Ledger, count);
    supports->exponents = NEW_ARRAY(ctx, Num, count * polynomial->count);
    for (size_t i = 0; i < count * polynomial->count; i++) {
        supports->exponents[i] = monomial_exponent(polynomial->summands[i / count].monomial,
                                                   supports->unknowns.items[i % count]);
    }
    for (size_t u = 0; u < count; u++) {
        add_slots(ctx, supports, u);
    }
}

void supports_close(Context *ctx, Supports *supports) {
    for (size_t u = 0; u < supports->unknowns.count; u++) {
        ledger_free(ctx, &supports->ledgers[u]);
    }
    scratch_free(ctx, supports->ledgers);
    scratch_free(ctx, supports->exponents);
    vector_free(ctx, &supports->unknowns);
    index_free(ctx, &supports->lengths);
}

/* The most copies of a cycle whose power, times `known`, is part of the target. */
static Num copies_beside(Context *ctx, const Supports *supports, const System *known, Slot slot,
                         Num exponent) {
    for (size_t i = 0; i < known->count && !num_is_zero(slot.most); i++) {
        tick_by(ctx, 8);
        const Term term = known->terms[i];
        const Num common = num_gcd(ctx, term.length, slot.length);
        const Num length = num_multiply(ctx, num_divide(ctx, term.length, common), slot.length);
        const size_t at = index_find(&supports->lengths, (IndexKey)length.word);
        if (at == NOT_FOUND) {
            return ZERO;
        }
        const Num each =
            num_multiply(ctx, num_multiply(ctx, term.count, common),
                         num_power(ctx, slot.length, num_subtract(ctx, exponent, ONE)));
        const Num room = num_divide(ctx, supports->target->terms[at].count, each);
        slot.most = num_min(slot.most, num_is_one(exponent) ? room : num_root(ctx, room, exponent));
    }
    return slot.most;
}

static bool limit_slots(Context *ctx, Supports *supports, size_t unknown, const System *known,
                        Num exponent) {
    Ledger *ledger = &supports->ledgers[unknown];
    tick_by(ctx, ledger->slots.count);
    for (size_t i = 0; known->count && i < ledger->slots.count; i++) {
        const Slot slot = ledger->slots.items[i];
        const Num most = copies_beside(ctx, supports, known, slot, exponent);
        if (num_less(most, slot.least)) {
            return false;
        }
        if (!num_equal(most, slot.most)) {
            ledger_narrow(ctx, ledger, i, slot.least, most);
        }
    }
    return true;
}

static bool tighten_by(Context *ctx, Supports *supports, size_t summand, size_t unknown,
                       const System *const *present) {
    const Num exponent = exponent_in(supports, summand, unknown);
    const System *others = supports->polynomial->summands[summand].coefficient;
    for (size_t u = 0; u < supports->unknowns.count; u++) {
        if (u != unknown) {
            others = system_multiply(
                ctx, others, system_power(ctx, present[u], exponent_in(supports, summand, u)));
        }
    }
    if (!limit_slots(ctx, supports, unknown, others, exponent)) {
        return false;
    }
    const System *own = system_power(ctx, present[unknown], num_subtract(ctx, exponent, ONE));
    return num_is_one(exponent) ||
           limit_slots(ctx, supports, unknown, system_multiply(ctx, others, own), ONE);
}

static bool is_part_of_target(Context *ctx, const Supports *supports,
                              const System *const *present) {
    const Polynomial *image = supports->polynomial;
    for (size_t u = 0; u < supports->unknowns.count; u++) {
        image = polynomial_assign(ctx, image, supports->unknowns.items[u], present[u]);
    }
    return system_subtract(ctx, supports->target, polynomial_constant_term(ctx, image), NULL);
}

bool supports_tighten(Context *ctx, Supports *supports) {
    const size_t count = supports->unknowns.count;
    const System **present = NEW_ARRAY(ctx, const System *, count);
    for (size_t u = 0; u < count; u++) {
        present[u] = ledger_least(ctx, &supports->ledgers[u]);
    }
    bool fits = is_part_of_target(ctx, supports, present);
    for (size_t i = 0; fits && i < supports->polynomial->count; i++) {
        for (size_t u = 0; fits && u < count; u++) {
            fits = num_is_zero(exponent_in(supports, i, u)) ||
                   tighten_by(ctx, supports, i, u, present);
        }
    }
    for (size_t u = 0; fits && u < count; u++) {
        fits = !num_is_zero(ledger_range(ctx, &supports->ledgers[u], ctx->plain, ZERO).most);
    }
    scratch_free(ctx, present);
    return fits;
}

/* Multiplies a set of lengths by the slots of a ledger that are not absent, so many times. */
static void spread(Context *ctx, const Ledger *ledger, Num times, Bag *reached) {
    for (int64_t k = 0; num_less(NUM(k), times); k++) {
        Bag next = {0};
        for (size_t j = 0; j < ledger->slots.count; j++) {
            const Slot *slot = &ledger->slots.items[j];
            for (size_t i = 0; !num_is_zero(slot->most) && i < reached->terms.count; i++) {
                tick_by(ctx, 8);
                const Num length = num_lcm(ctx, reached->terms.items[i].length, slot->length);
                bag_add(ctx, &next, (Term){length, ctx->plain, ZERO});
            }
        }
        const bool stable = k && next.terms.count == reached->terms.count;
        bag_free(ctx, reached);
        *reached = next;
        if (stable) {
            break;
        }
    }
}

static bool conflicts_in(Context *ctx, const Supports *supports, size_t summand, size_t unknown,
                         Num length) {
    const System *coefficient = supports->polynomial->summands[summand].coefficient;
    Bag reached = {0};
    for (size_t i = 0; i < coefficient->count; i++) {
        bag_add(ctx, &reached,
                (Term){num_lcm(ctx, coefficient->terms[i].length, length), ctx->plain, ZERO});
    }
    for (size_t u = 0; u < supports->unknowns.count; u++) {
        const Num times = num_subtract(ctx, exponent_in(supports, summand, u), NUM(u == unknown));
        spread(ctx, &supports->ledgers[u], times, &reached);
    }
    bool found = false;
    for (size_t i = 0; !found && i < reached.terms.count; i++) {
        found = index_find(&supports->lengths, (IndexKey)reached.terms.items[i].length.word) ==
                NOT_FOUND;
    }
    bag_free(ctx, &reached);
    return found;
}

bool has_conflict(Context *ctx, const Supports *supports, size_t unknown, Num length) {
    for (size_t i = 0; i < supports->polynomial->count; i++) {
        if (!num_is_zero(exponent_in(supports, i, unknown)) &&
            conflicts_in(ctx, supports, i, unknown, length)) {
            return true;
        }
    }
    return false;
}
