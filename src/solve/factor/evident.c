/* Two splits that can be read off a large system. Linear maps have both, and are often far too
 * large to search.
 *
 * If every periodic state has the same tree, the system is that tree on a fixed point, times its
 * cycles.
 *
 * A sum of cycles may be X*Y, where the size and all the marks of X are powers of a prime p, and
 * those of Y are prime to p. (The mark at d is the number of states on cycles whose length divides
 * d.) Marks multiply, so those of X are then the greatest powers of p in those of the whole, and
 * that determines X. This is tried for each small prime of the size, and a division confirms it.
 * Each try costs the square of the number of lengths, and that division.
 *
 * Terms and proofs are in docs/algorithms-factoring.md#shortcuts-for-large-systems. */
#include "solve/factor/evident.h"

#include "semiring/measures.h"
#include "solve/univariate/one_unknown.h"

static const System *common_tree(Context *ctx, const System *whole) {
    const Necklace *necklace = whole->terms[0].necklace;
    for (size_t i = 0; i < whole->count; i++) {
        if (whole->terms[i].necklace != necklace || necklace->period != 1) {
            return NULL;
        }
    }
    return system_on_fixed_point(ctx, necklace->trees[0]);
}

/* The sum of cycles whose marks are the greatest powers of a prime in the whole's marks; NULL if
 * there is none. `power` is the greatest power of that prime in the size of the whole. It must be
 * the size of the result, so no mark needs a greater one. */
static const System *primary_part(Context *ctx, const System *cycles, Num power) {
    Bag part = {0};
    bool exists = true;
    for (size_t i = 0; exists && i < cycles->count; i++) {
        const Num length = cycles->terms[i].length;
        Num states = num_gcd(ctx, power, system_fixed_points(ctx, cycles, length));
        for (size_t j = 0; j < part.terms.count; j++) {
            const Term shorter = part.terms.items[j];
            if (num_divides(ctx, shorter.length, length)) {
                states =
                    num_subtract(ctx, states, num_multiply(ctx, shorter.length, shorter.count));
            }
        }
        exists = num_sign(states) >= 0 && num_divides(ctx, length, states);
        if (exists && !num_is_zero(states)) {
            bag_add(ctx, &part, (Term){length, ctx->plain, num_divide(ctx, states, length)});
        }
    }
    const System *found = bag_finish(ctx, &part);
    return exists && num_equal(found->size, power) ? found : NULL;
}

bool split_evidently(Context *ctx, const System *whole, const System *pair[2]) {
    enum { GREATEST_PRIME = 1 << 10 }; /* so that nothing hard is factored */
    if (!num_less(NUM(ctx->thresholds.size_split_by_search), whole->size)) {
        return false;
    }
    if (system_depth(whole)) {
        pair[0] = common_tree(ctx, whole);
        pair[1] = system_cycles(ctx, whole);
        return pair[0] && !num_is_one(pair[1]->size);
    }
    const NumList *primes = prime_factors(ctx, whole->size, NUM(GREATEST_PRIME));
    for (size_t at = 0; num_is_one(whole->terms[0].length) && at < primes->count;) {
        const Num prime = primes->items[at];
        const Num power = num_power(ctx, prime, NUM(take_prime_power(primes, &at)));
        pair[0] = num_equal(power, whole->size) ? NULL : primary_part(ctx, whole, power);
        if (pair[0] && (pair[1] = some_quotient(ctx, whole, pair[0]))) {
            return true;
        }
    }
    return false;
}
