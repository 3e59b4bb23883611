/* Splitting a number that trial division has left. */
#ifndef FDDS_NUMBERS_COMPOSITES_H
#define FDDS_NUMBERS_COMPOSITES_H

#include "numbers/number.h"

/* Adds smaller numbers whose product is n. False, with none added, when n is prime. If it is too
 * hard, or a limit comes first, the failure names the number. */
bool split_rough_number(Context *ctx, Num n, NumVector *parts);

#endif
