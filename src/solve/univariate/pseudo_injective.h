/* The paper's main theorem: P(X) = B in polynomial time, when P has one seed. */
#ifndef FDDS_SOLVE_UNIVARIATE_PSEUDO_INJECTIVE_H
#define FDDS_SOLVE_UNIVARIATE_PSEUDO_INJECTIVE_H

#include "solve/univariate/steps.h"

/* The one solution with the most components, or NULL. The listener may be NULL. */
const System *solve_pseudo_injective(Context *ctx, const Polynomial *polynomial, Num seed,
                                     const System *target, StepListener *listener);

#endif
