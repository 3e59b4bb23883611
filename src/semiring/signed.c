/* Each operation works on the two sides with the arithmetic of the semiring, and then cancels. */
#include "semiring/signed.h"

Signed signed_difference(Context *ctx, const Polynomial *plus, const Polynomial *minus) {
    const Polynomial *common = minus->count ? polynomial_common(ctx, plus, minus) : minus;
    return common->count ? (Signed){polynomial_subtract(ctx, plus, common),
                                    polynomial_subtract(ctx, minus, common)}
                         : (Signed){plus, minus};
}

Signed signed_of(Context *ctx, const Polynomial *polynomial) {
    return (Signed){polynomial, polynomial_finish(ctx, &(SummandVector){0})};
}

Signed signed_multiply(Context *ctx, Signed a, Signed b) {
    const Polynomial *plus = polynomial_multiply(ctx, a.plus, b.plus);
    if (!a.minus->count && !b.minus->count) {
        return (Signed){plus, a.minus};
    }
    plus = polynomial_add(ctx, plus, polynomial_multiply(ctx, a.minus, b.minus));
    const Polynomial *minus = polynomial_multiply(ctx, a.plus, b.minus);
    minus = polynomial_add(ctx, minus, polynomial_multiply(ctx, a.minus, b.plus));
    return signed_difference(ctx, plus, minus);
}

Signed signed_power(Context *ctx, Signed base, Num exponent) {
    if (!base.minus->count || num_is_zero(exponent)) {
        return signed_of(ctx, polynomial_power(ctx, base.plus, exponent));
    }
    if (!base.plus->count) {
        const Signed power = signed_power(ctx, signed_negate(base), exponent);
        return num_divides(ctx, NUM(2), exponent) ? power : signed_negate(power);
    }
    require_binomials(ctx, exponent);
    Signed power = base;
    Held held[2];
    hold(ctx, &held[0]);
    hold(ctx, &held[1]);
    Region region = region_open(ctx);
    for (int64_t i = 1; i < num_small(exponent); i++) {
        region_reclaim(ctx, &region);
        power = signed_multiply(ctx, power, base);
        KEEP(&held[0], power.plus);
        KEEP(&held[1], power.minus);
    }
    root_pop(ctx, &held[1].root);
    root_pop(ctx, &held[0].root);
    return power;
}

static Signed value_of_summand(Context *ctx, SignedSummand summand, const NameVector *unknowns,
                               const Signed *values) {
    Signed product = {polynomial_constant(ctx, summand.plus),
                      polynomial_constant(ctx, summand.minus)};
    for (size_t i = 0, at = 0; i < summand.monomial->count; i++) {
        const Power power = summand.monomial->powers[i];
        while (unknowns->items[at] != power.unknown) {
            at++;
        }
        tick_by(ctx, at);
        product = signed_multiply(ctx, product, signed_power(ctx, values[at], power.exponent));
    }
    return product;
}

static bool any_has_minus(const Signed *values, size_t count) {
    while (count && !values[count - 1].minus->count) {
        count--;
    }
    return count > 0;
}

static const Polynomial *substitute_unsigned(Context *ctx, const Polynomial *polynomial,
                                             const NameVector *unknowns, const Signed *values) {
    const Polynomial **pluses = NEW_ARRAY(ctx, const Polynomial *, unknowns->count);
    for (size_t i = 0; i < unknowns->count; i++) {
        pluses[i] = values[i].plus;
    }
    polynomial = polynomial_substitute(ctx, polynomial, unknowns->items, pluses, unknowns->count);
    scratch_free(ctx, pluses);
    return polynomial;
}

Signed signed_substitute(Context *ctx, Signed polynomial, const NameVector *unknowns,
                         const Signed *values) {
    if (!polynomial.minus->count && !any_has_minus(values, unknowns->count)) {
        return (Signed){substitute_unsigned(ctx, polynomial.plus, unknowns, values),
                        polynomial.minus};
    }
    SummandVector plus = {0};
    SummandVector minus = {0};
    SignedWalk walk = {.polynomial = polynomial};
    for (SignedSummand summand; next_signed_summand(ctx, &walk, &summand);) {
        const Signed value = value_of_summand(ctx, summand, unknowns, values);
        summands_add_all(ctx, &plus, value.plus);
        summands_add_all(ctx, &minus, value.minus);
    }
    const Polynomial *added = polynomial_finish(ctx, &plus);
    return signed_difference(ctx, added, polynomial_finish(ctx, &minus));
}

void signed_unknowns(Context *ctx, Signed polynomial, NameVector *unknowns) {
    polynomial_unknowns(ctx, polynomial.plus, unknowns);
    polynomial_unknowns(ctx, polynomial.minus, unknowns);
}

bool next_signed_summand(Context *ctx, SignedWalk *walk, SignedSummand *summand) {
    const Summand *plus = walk->polynomial.plus->summands + walk->in_plus;
    const Summand *minus = walk->polynomial.minus->summands + walk->in_minus;
    const bool has_plus = walk->in_plus < walk->polynomial.plus->count;
    const bool has_minus = walk->in_minus < walk->polynomial.minus->count;
    if (!has_plus && !has_minus) {
        return false;
    }
    const int order = has_plus && has_minus ? monomial_compare(plus->monomial, minus->monomial)
                                            : COMPARE(has_minus, has_plus);
    const System *zero = system_natural(ctx, ZERO);
    *summand = (SignedSummand){(order <= 0 ? plus : minus)->monomial,
                               order <= 0 ? plus->coefficient : zero,
                               order >= 0 ? minus->coefficient : zero};
    walk->in_plus += order <= 0;
    walk->in_minus += order >= 0;
    return true;
}
