/* An integer of any size, as the memo sees it: one word. numbers/number.h has its arithmetic. */
#ifndef FDDS_BASE_NUM_H
#define FDDS_BASE_NUM_H

#include "base/context.h"

_Static_assert(sizeof(void *) == 8 && GMP_LIMB_BITS == 64, "fdds needs a 64-bit platform");

typedef union {
    int64_t word; /* odd: twice the value, plus one */
    const struct BigNumber *big;
} Num;

#endif
