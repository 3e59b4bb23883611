/* The system of x -> x^k, where 0^0 is 1, without going through its states. */
#ifndef FDDS_ALGEBRAIC_POWER_MAP_H
#define FDDS_ALGEBRAIC_POWER_MAP_H

#include "semiring/system.h"

/* The modulus is at least 1. */
const System *power_map_modulo(Context *ctx, Num k, Num modulus);

/* NULL when the size is no power of a prime. */
const System *power_map_on_field(Context *ctx, Num k, Num size);

#endif
