/* Splits that show in a system's shape, with no search. Linear maps have them. */
#ifndef FDDS_SOLVE_FACTOR_EVIDENT_H
#define FDDS_SOLVE_FACTOR_EVIDENT_H

#include "semiring/system.h"

/* Two factors other than 1, which need not be irreducible. False proves nothing. */
bool split_evidently(Context *ctx, const System *whole, const System *pair[2]);

#endif
