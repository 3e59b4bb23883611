/* What the cycles of two factors force on each other, given their product. */
#ifndef FDDS_SOLVE_FACTOR_COVERS_H
#define FDDS_SOLVE_FACTOR_COVERS_H

#include "solve/univariate/ledger.h"

/* Narrows both ledgers until each cycle that one must have fits beside all that the other may, and
 * each length of the whole can be made. False when that is impossible.
 *
 * `branch` receives a left slot that would help most: one of the few that can make some length
 * which no present one makes. It is NOT_FOUND when there is no such length. */
bool propagate_covers(Context *ctx, const System *cycles, Ledger *left, Ledger *right,
                      size_t *branch);

#endif
