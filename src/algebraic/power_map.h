/* The system of x -> c x^k, where 0^0 is 1, without going through its states. */
#ifndef FDDS_ALGEBRAIC_POWER_MAP_H
#define FDDS_ALGEBRAIC_POWER_MAP_H

#include "algebraic/field.h"
#include "semiring/system.h"

typedef struct {
    Num coefficient, exponent;
} PowerTerm;

/* The modulus is at least 1. */
const System *power_map_modulo(Context *ctx, PowerTerm map, Num modulus);

/* The coefficient is as from field_element(). */
const System *power_map_on_field(Context *ctx, PowerTerm map, Field field);

#endif
