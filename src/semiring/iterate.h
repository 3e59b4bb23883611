/* The system of a function's k-th iterate, from the compact form. */
#ifndef FDDS_SEMIRING_ITERATE_H
#define FDDS_SEMIRING_ITERATE_H

#include "semiring/system.h"

const System *system_iterate(Context *ctx, const System *system, Num k);

#endif
