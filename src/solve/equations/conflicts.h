/* The cycles that the unknowns of an equation on cycles can have together. No unknown is 0.
 *
 * Each has a ledger. A slot of it is present, absent or still open; a product of slots that are not
 * absent is a conflict when its length is not one of the target's. */
#ifndef FDDS_SOLVE_EQUATIONS_CONFLICTS_H
#define FDDS_SOLVE_EQUATIONS_CONFLICTS_H

#include "semiring/polynomial.h"
#include "solve/univariate/ledger.h"

typedef struct {
    const Polynomial *polynomial;
    const System *target;
    Index lengths; /* of the target, by position */
    NameVector unknowns;
    Ledger *ledgers;
    Num *exponents; /* by summand, then by unknown */
} Supports;

void supports_open(Context *ctx, Supports *supports, const Polynomial *polynomial,
                   const System *target);
void supports_close(Context *ctx, Supports *supports);

static inline Num exponent_in(const Supports *supports, size_t summand, size_t unknown) {
    return supports->exponents[summand * supports->unknowns.count + unknown];
}

/* Limits every slot to the copies that fit beside what is present. False when that itself does not
 * fit, or leaves an unknown nothing. */
bool supports_tighten(Context *ctx, Supports *supports);

bool has_conflict(Context *ctx, const Supports *supports, size_t unknown, Num length);

#endif
