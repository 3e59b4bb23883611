/* Addition chains: each power is the product of two earlier ones. When a sum Y grows by Z, its
 * power at a link grows by  dL * R + dL * dR + L * dR,  with L and R the powers that the link
 * joins. */
#ifndef FDDS_SOLVE_DIVISION_CHAIN_H
#define FDDS_SOLVE_DIVISION_CHAIN_H

#include "base/memory.h"

typedef struct {
    int64_t exponent;
    size_t left, right; /* unused in the first link, whose exponent is 1 */
} Link;

typedef VECTOR(Link) Chain;

/* Extends a chain, possibly empty, to an exponent and returns its link. Exponents up to `stepwise`
 * are reached one factor at a time, as system_power() does; the others by squaring. */
size_t chain_reach(Context *ctx, Chain *chain, int64_t exponent, int64_t stepwise);

#endif
