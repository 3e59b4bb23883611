/* The units are a product of cyclic groups, in each of which the map is multiplication by k. Modulo
 * p^e, the multiples of p are one more tree, which flows into 0. */
#include "algebraic/power_map.h"

#include "algebraic/affine.h"
#include "numbers/orders.h"
#include "semiring/arithmetic.h"

static const System *multiplication(Context *ctx, Num k, Num order) {
    return affine_system(ctx, (Affine){1, (const Num[]){k, ZERO}},
                         prime_factors(ctx, order, order));
}

/* The orders of two cyclic groups whose product is the units modulo a power of a prime. */
typedef struct {
    Num first, second;
} Units;

static Units units_modulo(Context *ctx, Num prime, uint64_t exponent) {
    const Num lifts = num_power(ctx, prime, NUM(exponent - 1));
    return num_equal(prime, NUM(2)) && exponent > 1 ? (Units){prime, num_divide(ctx, lifts, prime)}
                                                    : (Units){num_subtract(ctx, prime, ONE), lifts};
}

/* Of the units, how many are such powers. */
static Num count_powers(Context *ctx, Units units, Num exponent) {
    return num_multiply(ctx, num_divide(ctx, units.first, num_gcd(ctx, units.first, exponent)),
                        num_divide(ctx, units.second, num_gcd(ctx, units.second, exponent)));
}

/* The multiples of p with one valuation v, which are as the units modulo p^(e - v). Each such level
 * maps to the next, of valuation kv, by a homomorphism. So the tree of a state depends only on its
 * height: how many levels back it is an image from. */
enum { MOST_LEVELS = 64 };
typedef struct {
    size_t heights;
    Num images[MOST_LEVELS]; /* the states of at least each height */
    const Tree *trees[MOST_LEVELS];
} Level;

/* The states of the level that flow into one of the next, which has this height. Those of at least
 * height s are shared evenly among `shares[s]` states. */
static void add_preimages(Context *ctx, Forest *children, const Level *level, size_t height,
                          const Num *shares) {
    Num higher = ZERO;
    for (size_t s = height; s--;) {
        const Num preimages = num_divide(ctx, level->images[s], shares ? shares[s] : ONE);
        forest_add(ctx, children, level->trees[s], num_subtract(ctx, preimages, higher));
        higher = preimages;
    }
}

/* For k >= 2. */
static const System *multiples_of_prime(Context *ctx, Num k, Num prime, uint64_t exponent) {
    Forest roots;
    forest_init(&roots);
    for (uint64_t start = 1; start < exponent; start++) {
        Level level = {.heights = 0};
        for (Num v = NUM(start); !num_divides(ctx, k, NUM(start)) && num_less(v, NUM(exponent));
             v = num_multiply(ctx, v, k)) {
            const Units units = units_modulo(ctx, prime, exponent - (uint64_t)num_small(v));
            Level next = {.heights = level.heights + 1};
            for (size_t height = 0; height < next.heights; height++) {
                next.images[height] = count_powers(ctx, units, num_power(ctx, k, NUM(height)));
                Forest children;
                forest_init(&children);
                add_preimages(ctx, &children, &level, height, next.images + 1);
                next.trees[height] = forest_finish(ctx, &children);
            }
            level = next;
        }
        add_preimages(ctx, &roots, &level, level.heights, NULL);
    }
    return system_on_fixed_point(ctx, forest_finish(ctx, &roots));
}

/* For k = 0 or 1, which need no factoring. */
static const System *constant_or_identity(Context *ctx, Num k, Num size) {
    return num_is_one(k)
               ? system_natural(ctx, size)
               : system_on_fixed_point(
                     ctx, tree_with_child(ctx, ctx->leaf, ctx->leaf, num_subtract(ctx, size, ONE)));
}

const System *power_map_modulo(Context *ctx, Num k, Num modulus) {
    if (num_less(k, NUM(2))) {
        return constant_or_identity(ctx, k, modulus);
    }
    const NumList *primes = prime_factors(ctx, modulus, modulus);
    const System *product = system_natural(ctx, ONE);
    for (size_t at = 0; at < primes->count;) {
        const Num prime = primes->items[at];
        const size_t exponent = take_prime_power(primes, &at);
        const Units units = units_modulo(ctx, prime, exponent);
        const System *first = multiplication(ctx, k, units.first);
        const System *on_units = system_multiply(ctx, first, multiplication(ctx, k, units.second));
        product = system_multiply(
            ctx, product, system_add(ctx, on_units, multiples_of_prime(ctx, k, prime, exponent)));
    }
    return product;
}

/* Takes every root that there is, and returns the exponent. */
static size_t take_roots(Context *ctx, Num *n) {
    size_t exponent = 1;
    for (size_t k = 2; k < num_bits(*n);) {
        const Num root = num_root(ctx, *n, NUM(k));
        if (num_equal(num_power(ctx, root, NUM(k)), *n)) {
            *n = root;
            exponent *= k;
        } else {
            k += 1 + k % 2;
        }
    }
    return exponent;
}

const System *power_map_on_field(Context *ctx, Num k, Num size) {
    Num prime = size;
    const size_t degree = take_roots(ctx, &prime);
    if (!is_prime(ctx, prime)) {
        return NULL;
    }
    if (num_less(k, NUM(2))) {
        return constant_or_identity(ctx, k, size);
    }
    NumVector parts = cyclotomic_parts(ctx, prime, degree);
    const NumList *primes = primes_of_product(ctx, &parts);
    return system_add(ctx, system_natural(ctx, ONE),
                      affine_system(ctx, (Affine){1, (const Num[]){k, ZERO}}, primes));
}
