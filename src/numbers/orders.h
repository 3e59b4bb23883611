/* The order of an element of a group, from a multiple of it. */
#ifndef FDDS_NUMBERS_ORDERS_H
#define FDDS_NUMBERS_ORDERS_H

#include "numbers/number.h"

typedef struct Element {
    bool (*power_is_one)(Context *ctx, const struct Element *self, Num exponent);
} Element;

/* In the units of the field of prime^degree elements. It factors only what the order needs. */
Num order_in_field(Context *ctx, const Element *element, Num prime, size_t degree);

/* The least k >= 1 with a^k = 1 modulo a modulus that is coprime to a. */
Num multiplicative_order(Context *ctx, Num a, Num modulus);
Num order_modulo_prime(Context *ctx, Num a, Num prime);

/* Numbers whose product is base^exponent - 1, which are far easier to factor than that. The caller
 * frees them. */
NumVector cyclotomic_parts(Context *ctx, Num base, size_t exponent);

#endif
