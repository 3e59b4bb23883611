/* The system of x -> f(x), on residues or on a finite field, and of f/g on a projective line. */
#ifndef FDDS_ALGEBRAIC_POLYNOMIAL_MAP_H
#define FDDS_ALGEBRAIC_POLYNOMIAL_MAP_H

#include "algebraic/power_map.h"

/* By increasing exponents. Its coefficients are any integers, as field.h allows. */
typedef VECTOR(PowerTerm) PowerTerms;

/* The modulus is at least 1. */
const System *polynomial_map_modulo(Context *ctx, const PowerTerms *f, Num modulus);
const System *polynomial_map_on_field(Context *ctx, const PowerTerms *f, Field field);

/* Common factors cancel. NULL when g is 0. */
const System *rational_map(Context *ctx, const PowerTerms *f, const PowerTerms *g, Field field);

#endif
