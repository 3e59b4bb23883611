/* The components that an unknown can have. Each function gives a system with one copy of each, and
 * may include some that fail on closer inspection. */
#ifndef FDDS_SOLVE_EQUATIONS_CANDIDATES_H
#define FDDS_SOLVE_EQUATIONS_CANDIDATES_H

#include "semiring/system.h"

/* When coefficient * X^degree is part of the target. */
const System *candidates_of_power(Context *ctx, const System *coefficient, Num degree,
                                  const System *target);

/* When X times some system other than 0 is part of the target. */
const System *candidates_of_factor(Context *ctx, const System *target);

#endif
