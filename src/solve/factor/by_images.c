/* Bounds the smaller factor of a system whose cycles, without their trees, are irreducible.
 *
 * The cycles of a product are the product of the cycles. So one factor has just one periodic state:
 * it is a tree on a fixed point. Its product with any component is a single component, and
 * therefore its size divides that of every component of the whole. The bound is the gcd of those
 * sizes. It costs a test of irreducibility on the cycles.
 *
 * For example, map(0, 0, 1)^21 + 1 has two fixed points, and 2 is irreducible. One component has a
 * single state, so the bound is 1, and the system is irreducible.
 *
 * Terms and proofs are in docs/algorithms-factoring.md#by-images. */
#include "solve/factor/by_images.h"

#include "semiring/images.h"
#include "semiring/measures.h"
#include "solve/factor/factor.h"

Num bound_by_images(Context *ctx, const System *whole) {
    Num common = ZERO;
    for (size_t i = 0; i < whole->count; i++) {
        const Term component = {whole->terms[i].length, whole->terms[i].necklace, ONE};
        common = num_gcd(ctx, common, term_size(ctx, component));
    }
    /* The search on the cycles is far shorter than that on the trees, which it may spare. */
    const bool would_help =
        system_depth(whole) && num_less(num_multiply(ctx, common, common), whole->size);
    return would_help && is_irreducible(ctx, system_image(ctx, whole, CYCLES_IMAGE)) ? common
                                                                                     : whole->size;
}
