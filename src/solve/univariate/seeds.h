/* Cancelability and injectivity, which depend only on cycle lengths.
 *
 * The seeds of a polynomial are those cycle lengths of its non-constant coefficients that no other
 * one divides. P(X) = P(X') exactly when C_s X = C_s X' for every seed s. */
#ifndef FDDS_SOLVE_UNIVARIATE_SEEDS_H
#define FDDS_SOLVE_UNIVARIATE_SEEDS_H

#include "numbers/primes.h"
#include "semiring/polynomial.h"

/* Increasing; empty for a constant. */
const NumList *polynomial_seeds(Context *ctx, const Polynomial *polynomial);

/* A * X^degree, for questions about one coefficient. */
const Polynomial *times_unknown(Context *ctx, const System *coefficient, Num degree);

bool is_pseudo_injective(Context *ctx, const Polynomial *polynomial);
bool is_injective(Context *ctx, const Polynomial *polynomial);

/* Two different systems with one image; false when the polynomial is injective. */
bool find_witness(Context *ctx, const Polynomial *polynomial, const System *pair[2]);

#endif
