/* Finite fields. An element is an integer: its digits in base p are its coordinates in the powers
 * of a root of the field's polynomial, and a minus sign negates it. */
#ifndef FDDS_ALGEBRAIC_FIELD_H
#define FDDS_ALGEBRAIC_FIELD_H

#include "numbers/primes.h"

typedef struct {
    Num size, prime;
    size_t degree;
} Field;

/* False when the size is no power of a prime. */
bool field_of_size(Context *ctx, Num size, Field *field);

/* The natural below the size for the same element. Unless the field is prime, the integer must have
 * no more digits than the degree. */
Num field_element(Context *ctx, Field field, Num integer);

/* Conway's, which is primitive, where FLINT has it or the degree is 1. Otherwise it is the monic
 * irreducible one whose other coefficients are the least element. The constant comes first. */
const NumList *field_polynomial(Context *ctx, Field field);

/* Of an element other than 0, as from field_element(). */
Num order_of_element(Context *ctx, Field field, Num element);

#endif
