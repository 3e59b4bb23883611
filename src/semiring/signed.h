/* Polynomials whose coefficients are differences of systems, such as X^2 - 2 and (C2 - C3)*X.
 *
 * A system is a sum of components in just one way, so a difference is 0 only if its two sides are
 * equal. With their common part taken out, equal differences therefore have the same two sides. */
#ifndef FDDS_SEMIRING_SIGNED_H
#define FDDS_SEMIRING_SIGNED_H

#include "semiring/polynomial.h"

/* plus - minus. No monomial has the same component in both. */
typedef struct {
    const Polynomial *plus, *minus;
} Signed;

/* Takes the common part out. */
Signed signed_difference(Context *ctx, const Polynomial *plus, const Polynomial *minus);
Signed signed_of(Context *ctx, const Polynomial *polynomial);

Signed signed_multiply(Context *ctx, Signed a, Signed b);
Signed signed_power(Context *ctx, Signed base, Num exponent);
/* Replaces all its unknowns at once. Each must be among those given, which are in alphabetical
 * order. */
Signed signed_substitute(Context *ctx, Signed polynomial, const NameVector *unknowns,
                         const Signed *values);

void signed_unknowns(Context *ctx, Signed polynomial, NameVector *unknowns);

/* A monomial, and the two sides of its coefficient, of which one may be 0. */
typedef struct {
    const Monomial *monomial;
    const System *plus, *minus;
} SignedSummand;

/* Goes through the summands by decreasing degree. The positions start at 0. */
typedef struct {
    Signed polynomial;
    size_t in_plus, in_minus;
} SignedWalk;

bool next_signed_summand(Context *ctx, SignedWalk *walk, SignedSummand *summand);

static inline Signed signed_negate(Signed a) {
    return (Signed){a.minus, a.plus};
}

static inline Num signed_degree(Signed polynomial) {
    return num_max(polynomial_degree(polynomial.plus), polynomial_degree(polynomial.minus));
}

#endif
