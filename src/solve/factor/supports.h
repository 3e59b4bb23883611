/* The cycle lengths that two factors of a system can have.
 *
 * Lengths l and m of the two need gcd(l, m) cycles of length lcm(l, m) in the whole. Its shortest
 * cycles come from the lengths that divide theirs; the least of those in the left factor is the
 * anchor. Few lengths go with an anchor, however long the cycles are. */
#ifndef FDDS_SOLVE_FACTOR_SUPPORTS_H
#define FDDS_SOLVE_FACTOR_SUPPORTS_H

#include "numbers/primes.h"
#include "semiring/system.h"

/* Each takes the whole as a sum of cycles, and a bound on the lengths of the left factor. */

/* Increasing. */
const NumList *possible_anchors(Context *ctx, const System *cycles, Num limit);

/* Each side is a sum of cycles that contains that of any factor with this anchor. */
void possible_lengths(Context *ctx, const System *cycles, Num limit, Num anchor,
                      const System *sides[2]);

/* Whether some sum of cycles of this small size has marks that divide those of the whole. */
bool marks_allow_size(Context *ctx, const System *cycles, Num size);

#endif
