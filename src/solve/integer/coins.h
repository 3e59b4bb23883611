/* The number of ways to pay an amount in coins, in time that grows with the amount's digits. */
#ifndef FDDS_SOLVE_INTEGER_COINS_H
#define FDDS_SOLVE_INTEGER_COINS_H

#include "numbers/number.h"

/* Equal coins are different kinds. False when the coins are too large for this method. */
bool count_payments(Context *ctx, const Num *coins, size_t kinds, Num amount, Num *ways);

#endif
