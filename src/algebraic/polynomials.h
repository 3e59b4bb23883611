/* Polynomials modulo a prime, as lists of coefficients with the constant first. */
#ifndef FDDS_ALGEBRAIC_POLYNOMIALS_H
#define FDDS_ALGEBRAIC_POLYNOMIALS_H

#include "jobs/packet.h"
#include "numbers/primes.h"

typedef struct {
    const NumList *coefficients;
    uint64_t multiplicity;
    Num order; /* of x modulo it; 0 for x itself */
} Irreducible;

typedef VECTOR(Irreducible) Irreducibles;

/* The factors of a monic polynomial, by increasing order. The caller frees them. */
Irreducibles irreducibles_of(Context *ctx, const NumList *polynomial, Num prime);

/* Of a polynomial that it does not divide. The degree of the irreducible one is at least 2. */
Num order_modulo_irreducible(Context *ctx, const NumList *polynomial, const NumList *irreducible,
                             Num prime);

const NumList *unpack_coefficients(Context *ctx, Packet *packet);

#endif
