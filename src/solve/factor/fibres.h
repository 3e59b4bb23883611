/* A bound on the smaller factor of a large system, which often proves it irreducible at once. */
#ifndef FDDS_SOLVE_FACTOR_FIBRES_H
#define FDDS_SOLVE_FACTOR_FIBRES_H

#include "semiring/system.h"

/* However the system is a product, one of the two factors has at most so many states. It stops
 * looking once that is `enough`. */
Num bound_by_fibres(Context *ctx, const System *whole, Num enough);

#endif
