/* Every solution of P(X) = B, for any polynomial in one unknown that is not constant. */
#ifndef FDDS_SOLVE_UNIVARIATE_ONE_UNKNOWN_H
#define FDDS_SOLVE_UNIVARIATE_ONE_UNKNOWN_H

#include "solve/univariate/steps.h"

/* NULL when there is none. With one seed it has the most components. The listener may be NULL. */
const System *first_solution(Context *ctx, const Polynomial *polynomial, const System *target,
                             StepListener *listener);
const System *fewest_solution(Context *ctx, const Polynomial *polynomial, const System *target);
Num count_solutions(Context *ctx, const Polynomial *polynomial, const System *target);

/* Lazily and without repeats. False when the visitor stopped it. */
bool each_solution(Context *ctx, const Polynomial *polynomial, const System *target,
                   SystemVisitor *visitor);

/* Some X with divisor * X = system, or NULL. */
const System *some_quotient(Context *ctx, const System *system, const System *divisor);

#endif
