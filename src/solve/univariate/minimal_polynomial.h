/* The monic polynomial of least degree, over the integers, that a sum of cycles is a root of. */
#ifndef FDDS_SOLVE_UNIVARIATE_MINIMAL_POLYNOMIAL_H
#define FDDS_SOLVE_UNIVARIATE_MINIMAL_POLYNOMIAL_H

#include "semiring/polynomial.h"

/* Gives its positive terms and its negative terms, as the two sides of an equation in X. */
void minimal_polynomial(Context *ctx, const System *cycles, const Polynomial *sides[2]);

#endif
