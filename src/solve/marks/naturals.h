/* Equations in natural numbers, with the same monomials as equations on systems. Every weight is
 * natural, so each side grows with each unknown. */
#ifndef FDDS_SOLVE_MARKS_NATURALS_H
#define FDDS_SOLVE_MARKS_NATURALS_H

#include "semiring/polynomial.h"
#include "solve/marks/ledger.h"

/* P = B, where P has no constant term. */
typedef struct {
    const Polynomial *polynomial;
    const System *target;
    Num *exponents; /* by summand, then by unknown */
} Constraint;

typedef struct {
    NameVector unknowns;
    VECTOR(Constraint) equations;
} Constraints;

/* The unknowns are those of the equations added. */
void constraints_add(Context *ctx, Constraints *constraints, const Polynomial *polynomial,
                     const System *target);
/* Of the equations that have this unknown, the one with the smallest target. */
const Constraint *constraint_with(const Constraints *constraints, const Text *unknown);
void constraints_free(Context *ctx, Constraints *constraints);

typedef struct {
    MarkRange range;
    bool chosen; /* its range is then its value. One that has no part in any equation never is */
} NaturalUnknown;

typedef struct Naturals {
    /* Hears of each solution; returns false to stop. */
    bool (*visit)(Context *ctx, struct Naturals *self);
    const Constraints *constraints;
    NaturalUnknown *unknowns; /* the caller gives their ranges: just 0, or positive numbers */
    Num *weights;             /* for each equation in turn, those of its summands and its target */
    bool first_from_the_top;  /* the first unknown's values come in decreasing order */
} Naturals;

/* With what a measure that respects sums and products makes of each coefficient and target. */
void naturals_open(Context *ctx, Naturals *naturals, const Constraints *constraints,
                   Num (*measure)(Context *ctx, const System *system, Num parameter),
                   Num parameter);
void naturals_close(Context *ctx, Naturals *naturals);

/* False when the visitor stopped it. */
bool naturals_solve(Context *ctx, Naturals *naturals);

#endif
