/* The sizes and depths that a divisor can have, from counts of states that respect products. */
#ifndef FDDS_SOLVE_FACTOR_SIEVE_H
#define FDDS_SOLVE_FACTOR_SIEVE_H

#include "numbers/primes.h"
#include "semiring/system.h"

/* See semiring/measures.h. A small or a very deep system has no strata. */
typedef struct {
    const NumList *profile, *strata;
} Counts;

enum { COMPONENTS_SIFTED = 4 };

typedef struct {
    const System *whole;
    Counts counts;
    Counts components[COMPONENTS_SIFTED]; /* of the smallest, where there are strata */
    size_t component_count;
    const System *smallest; /* the first of those */
} Sieve;

Sieve sieve_of(Context *ctx, const System *whole);

typedef struct {
    Num size;
    uint32_t depth;
} Extent;

/* No divisor of `least` to `most` states is larger or deeper. The size is 0 when there is none.
 * `part` receives a part of the whole that each of them divides. */
Extent sieve_bound(Context *ctx, const Sieve *sieve, Num least, Num most, const System **part);

#endif
