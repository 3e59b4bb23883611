/* The system of x -> Mx + b on vectors modulo any number, without going through its states. */
#ifndef FDDS_ALGEBRAIC_AFFINE_H
#define FDDS_ALGEBRAIC_AFFINE_H

#include "numbers/primes.h"
#include "semiring/system.h"

/* A limit that users meet, which docs/limits.md gives. */
enum { MOST_ROWS = 1024 };

typedef struct {
    size_t size;
    const Num *entries; /* integers: each row of M, and then its entry of b */
} Affine;

/* The modulus is given by its primes, as from prime_factors(). */
const System *affine_system(Context *ctx, Affine map, const NumList *primes);

#endif
