/* An equation as one polynomial that must vanish: its left side less its right. The coefficients
 * of such a difference are systems whose numbers of copies may be negative.
 *
 * The maps of semiring/images.h respect sums and products. So does unrolling, which keeps the
 * spine of each periodic state and forgets the cycle lengths. Each of them turns a difference
 * into a simpler one, which must vanish too. */
#ifndef FDDS_SOLVE_DIFFERENCES_DIFFERENCE_H
#define FDDS_SOLVE_DIFFERENCES_DIFFERENCE_H

#include "numbers/primes.h"
#include "semiring/images.h"

typedef struct {
    const Polynomial *left, *right;
} Sides;

/* The same equation, with a constant side on the right if it has one. */
static inline Sides constant_last(Sides sides) {
    return polynomial_is_constant(sides.left) ? (Sides){sides.right, sides.left} : sides;
}

const Polynomial *difference_of(Context *ctx, const Polynomial *left, const Polynomial *right);
/* Its positive part and its negative part, which have nothing in common. */
Sides sides_of(Context *ctx, const Polynomial *difference);

/* The difference "unrolled at d": each coefficient keeps the components whose length divides d,
 * and is then unrolled. At d = 0 it keeps them all. */
const Polynomial *difference_unrolled(Context *ctx, const Polynomial *difference, Num d);

/* The sizes at which it vanishes, increasing, where it has at most one unknown. NULL for all. */
const NumList *vanishing_sizes(Context *ctx, const Polynomial *difference);

/* Several that must all vanish; {0} is none. Whoever makes them frees them. */
typedef VECTOR(const Polynomial *) Differences;

Differences differences_assigned(Context *ctx, const Differences *differences, const Text *unknown,
                                 const System *value);
Differences differences_image(Context *ctx, const Differences *differences, Image image);
NameVector differences_unknowns(Context *ctx, const Differences *differences);
Num differences_degree(const Differences *differences);

/* These are about all the coefficients. */
uint32_t differences_depth(const Differences *differences);
const NumList *differences_lengths(Context *ctx, const Differences *differences);
/* The lcm of those lengths, called L. */
Num common_length(Context *ctx, const Differences *differences);

#endif
