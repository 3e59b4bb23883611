/* The cycle lengths that a divisor with a known unroll can have. */
#ifndef FDDS_SOLVE_FACTOR_ROLLINGS_H
#define FDDS_SOLVE_FACTOR_ROLLINGS_H

#include "semiring/system.h"

/* Visits systems with this unroll, among them all that divide `whole`. False when the visitor
 * stopped it. */
bool each_rolling(Context *ctx, const System *unroll, const System *whole, SystemVisitor *visitor);

#endif
