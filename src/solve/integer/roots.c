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

/* For n >= 1. Horner's rule, which ends once the rest cannot change the sign. */
static int sign_at(Context *ctx, const IntegerPolynomial *polynomial, Num n) {
    size_t bits = 0;
    for (size_t i = 0; i < polynomial->count; i++) {
        bits = MAX(bits, num_bits(polynomial->items[i].coefficient));
    }
    tick_by(ctx, polynomial->count);
    Num sum = polynomial->items[0].coefficient;
    for (size_t i = 1; i < polynomial->count; i++) {
        const Num gap =
            num_subtract(ctx, polynomial->items[i - 1].degree, polynomial->items[i].degree);
        if (!num_is_zero(sum) && !num_is_one(n)) {
            if ((double)num_bits(sum) + num_to_double(gap) * num_log2(n) > (double)bits + 4) {
                break;
            }
            sum = num_multiply(ctx, sum, num_power(ctx, n, gap));
        }
        sum = num_add(ctx, sum, polynomial->items[i].coefficient);
    }
    return num_sign(sum);
}

/* The last n from `low` on with the sign of `low`, where the sign changes once before `high`. */
static Num last_of_sign(Context *ctx, const IntegerPolynomial *polynomial, Num low, Num high) {
    const int sign = sign_at(ctx, polynomial, low);
    while (num_less(num_add(ctx, low, ONE), high)) {
        const Num middle = num_divide(ctx, num_add(ctx, low, high), NUM(2));
        *(sign_at(ctx, polynomial, middle) == sign ? &low : &high) = middle;
    }
    return low;
}

/* Adds to `points` until the polynomial has no root strictly between two that are not adjacent.
 * Without its power of n, its derivative has one term less, and it is monotonic between the points
 * for that. */
static void isolate(Context *ctx, const IntegerPolynomial *polynomial, NumVector *points) {
    if (polynomial->count < 2) {
        return;
    }
    check_stack(ctx);
    IntegerPolynomial derivative = {0};
    for (size_t i = 0; i + 1 < polynomial->count; i++) {
        const IntegerTerm term = polynomial->items[i];
        const Num degree = num_subtract(ctx, term.degree, vector_last(polynomial).degree);
        vector_push(ctx, &derivative,
                    (IntegerTerm){degree, num_multiply(ctx, degree, term.coefficient)});
    }
    isolate(ctx, &derivative, points);
    vector_free(ctx, &derivative);
    for (size_t i = 1, count = points->count; i < count; i++) {
        const Num low = points->items[i - 1];
        if (sign_at(ctx, polynomial, low) * sign_at(ctx, polynomial, points->items[i]) < 0) {
            const Num last = last_of_sign(ctx, polynomial, low, points->items[i]);
            vector_push(ctx, points, last);
            vector_push(ctx, points, num_add(ctx, last, ONE));
        }
    }
    points->count = sort_distinct_numbers(ctx, points->items, points->count);
}

/* A positive root divides the lowest coefficient; with two terms it is a k-th root. */
static const NumList *possible_roots(Context *ctx, const IntegerPolynomial *polynomial) {
    const IntegerTerm highest = polynomial->items[0];
    const IntegerTerm lowest = vector_last(polynomial);
    const Num constant = num_absolute(ctx, lowest.coefficient);
    if (polynomial->count == 1) {
        return num_list(ctx, NULL, 0);
    }
    if (polynomial->count == 2) {
        const Num root =
            num_root(ctx, num_divide(ctx, constant, num_absolute(ctx, highest.coefficient)),
                     num_subtract(ctx, highest.degree, lowest.degree));
        return num_list(ctx, &root, !num_is_zero(root));
    }
    if (num_is_small(constant)) {
        return divisors_up_to(ctx, constant, constant);
    }
    NumVector points = {0};
    vector_push(ctx, &points, ONE);
    vector_push(ctx, &points, constant);
    isolate(ctx, polynomial, &points);
    return num_list_finish(ctx, &points);
}

const NumList *natural_roots(Context *ctx, const IntegerPolynomial *polynomial) {
    NumVector roots = {0};
    if (!num_is_zero(vector_last(polynomial).degree)) {
        vector_push(ctx, &roots, ZERO);
    }
    const NumList *candidates = possible_roots(ctx, polynomial);
    for (size_t i = 0; i < candidates->count; i++) {
        if (!sign_at(ctx, polynomial, candidates->items[i])) {
            vector_push(ctx, &roots, candidates->items[i]);
        }
    }
    return num_list_finish(ctx, &roots);
}
