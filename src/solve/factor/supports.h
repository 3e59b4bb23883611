/* The cycle lengths that two factors of a system can have.
 *
 * Lengths l and m of the two need gcd(l, m) cycles of length lcm(l, m) in the whole. Its shortest
 * cycles come from the lengths that divide theirs; the least of those in the left factor is the
 * anchor. Few lengths go with an anchor, however long the cycles are. */
#ifndef FDDS_SOLVE_FACTOR_SUPPORTS_H
#define FDDS_SOLVE_FACTOR_SUPPORTS_H

#include "base/primes.h"
#include "semiring/system.h"

/* Each takes the whole as a sum of cycles, and a bound on the lengths of the left factor. */

/* Increasing. */
const NumList *possible_anchors(Context *ctx, const System *cycles, Num limit);

/* Each side is a sum of cycles that contains that of any factor with this anchor. */
void possible_lengths(Context *ctx, const System *cycles, Num limit, Num anchor,
                      const System *sides[2]);

/* Where the product of two cycles stands in the whole; NOT_FOUND if it does not fit. `copies`
 * receives how many it has. */
size_t place_product(Context *ctx, const System *cycles, Num a, Num b, Num *copies);

/* How many copies of one of the cycles fit into the whole when multiplied by the other. */
Num copies_that_fit(Context *ctx, const System *cycles, Num a, Num b);

#endif
