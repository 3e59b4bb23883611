/* The unrolls at which differences in one unknown vanish. */
#ifndef FDDS_SOLVE_EQUATIONS_UNROLL_ROOTS_H
#define FDDS_SOLVE_EQUATIONS_UNROLL_ROOTS_H

#include "solve/equations/difference.h"

/* Those of the differences unrolled at d, in increasing order; NULL when every unroll is one. Those
 * with over `most` states may be left out; a negative `most` is no bound. */
const SystemList *unroll_roots(Context *ctx, const Differences *differences, const Text *unknown,
                               Num d, Num most);

#endif
