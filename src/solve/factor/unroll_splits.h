/* The ways to write the unroll of a system as a product.
 *
 * An unroll forgets cycle lengths. It is held as the system whose every cycle is as short as its
 * necklace allows. */
#ifndef FDDS_SOLVE_FACTOR_UNROLL_SPLITS_H
#define FDDS_SOLVE_FACTOR_UNROLL_SPLITS_H

#include "semiring/system.h"

/* Visits, once each, unrolls of at most `budget` states, among them those of all such divisors of
 * the system. False when the visitor stopped it. */
bool each_unroll_divisor(Context *ctx, const System *whole, Num budget, SystemVisitor *visitor);

#endif
