/* Sums, differences, products and powers of systems. */
#ifndef FDDS_SEMIRING_ARITHMETIC_H
#define FDDS_SEMIRING_ARITHMETIC_H

#include "semiring/system.h"

/* The system that these terms add up to. */
const System *system_of_terms(Context *ctx, Terms terms);

const System *system_add(Context *ctx, const System *a, const System *b);

/* NULL when a lacks a component of b; `missing`, unless NULL, then receives that term of b. */
const System *system_subtract(Context *ctx, const System *a, const System *b, Term *missing);

/* The greatest system that both contain. */
const System *system_common(Context *ctx, const System *a, const System *b);

const System *system_multiply(Context *ctx, const System *a, const System *b);
const System *system_power(Context *ctx, const System *base, Num exponent);

void bag_add_products(Context *ctx, Bag *bag, Terms left, Terms right);

#endif
