/* No power is computed that is much larger than the coefficients or the target. */
#include "solve/integer/roots.h"

Num evaluate_integers(Context *ctx, const IntegerPolynomial *polynomial, Num n) {
    Num sum = ZERO;
    for (size_t i = 0; i < polynomial->count; i++) {
        const IntegerTerm term = polynomial->items[i];
        sum = num_add_product(ctx, sum, term.coefficient, num_power(ctx, n, term.degree));
    }
    return sum;
}

static Num slope_at(Context *ctx, const IntegerPolynomial *polynomial, Num n) {
    Num sum = ZERO;
    for (size_t i = 0; i < polynomial->count; i++) {
        const IntegerTerm term = polynomial->items[i];
        sum = num_add_product(ctx, sum, num_multiply(ctx, term.coefficient, term.degree),
                              num_power(ctx, n, num_subtract(ctx, term.degree, ONE)));
    }
    return sum;
}

/* No term alone exceeds the target, which bounds n and every power taken. The polynomial is convex,
 * so Newton's steps from above never pass the root. */
bool solve_increasing(Context *ctx, const IntegerPolynomial *polynomial, Num target, Num *n) {
    *n = target;
    for (size_t i = 0; i < polynomial->count; i++) {
        const IntegerTerm term = polynomial->items[i];
        *n = num_min(*n, num_root(ctx, num_divide(ctx, target, term.coefficient), term.degree));
    }
    for (;;) {
        tick(ctx);
        const Num excess = num_subtract(ctx, evaluate_integers(ctx, polynomial, *n), target);
        if (num_sign(excess) <= 0) {
            return num_is_zero(excess);
        }
        *n = num_subtract(ctx, *n, num_divide_up(ctx, excess, slope_at(ctx, polynomial, *n)));
    }
}

/* Horner's rule from the low end: at a root, each power of n divides what lies below it. So no
 * number larger than the coefficients is needed. */
bool is_natural_root(Context *ctx, const IntegerPolynomial *polynomial, Num n) {
    if (num_less(n, NUM(2))) {
        return num_is_zero(evaluate_integers(ctx, polynomial, n));
    }
    Num carry = ZERO;
    for (size_t i = polynomial->count; i--;) {
        if (!num_is_zero(carry)) {
            const Num gap =
                num_subtract(ctx, polynomial->items[i].degree, polynomial->items[i + 1].degree);
            if (num_to_double(gap) * num_log2(n) > (double)num_bits(carry) + 1) {
                return false;
            }
            const Num power = num_power(ctx, n, gap);
            if (!num_divides(ctx, power, carry)) {
                return false;
            }
            carry = num_divide(ctx, carry, power);
        }
        carry = num_add(ctx, carry, polynomial->items[i].coefficient);
    }
    return num_is_zero(carry);
}

static Num magnitude(Context *ctx, Num a) {
    return num_sign(a) < 0 ? num_negate(ctx, a) : a;
}

/* A positive root divides the lowest coefficient; with two terms it is a k-th root. */
static const NumList *possible_roots(Context *ctx, const IntegerPolynomial *polynomial) {
    const IntegerTerm lowest = vector_last(polynomial);
    const Num constant = magnitude(ctx, lowest.coefficient);
    if (polynomial->count > 2) {
        return divisors_up_to(ctx, constant, constant);
    }
    if (polynomial->count == 1) {
        return num_list(ctx, NULL, 0);
    }
    const IntegerTerm highest = polynomial->items[0];
    const Num root = num_root(ctx, num_divide(ctx, constant, magnitude(ctx, highest.coefficient)),
                              num_subtract(ctx, highest.degree, lowest.degree));
    return num_list(ctx, &root, !num_is_zero(root));
}

const NumList *natural_roots(Context *ctx, const IntegerPolynomial *polynomial) {
    NumVector roots = {0};
    if (is_natural_root(ctx, polynomial, ZERO)) {
        vector_push(ctx, &roots, ZERO);
    }
    const NumList *candidates = possible_roots(ctx, polynomial);
    for (size_t i = 0; i < candidates->count; i++) {
        tick(ctx);
        if (is_natural_root(ctx, polynomial, candidates->items[i])) {
            vector_push(ctx, &roots, candidates->items[i]);
        }
    }
    const NumList *list = num_list(ctx, roots.items, roots.count);
    vector_free(ctx, &roots);
    return list;
}
