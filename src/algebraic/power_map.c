/* The units are a product of cyclic groups, in each of which the map is multiplication by k and
 * addition of the logarithm of c. A unit multiple of that gives the same system, so the order of c
 * is enough. Modulo p^e, the multiples of p are one more tree, which flows into 0. */
#include "algebraic/power_map.h"

#include "algebraic/affine.h"
#include "numbers/orders.h"
#include "semiring/arithmetic.h"

static const System *on_cyclic_group(Context *ctx, Num k, Num logarithm, Num order) {
    return affine_system(ctx, (Affine){1, (const Num[]){k, logarithm}},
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
 * maps to the next, of valuation kv plus that of c, by a homomorphism and a shift. So the tree of a
 * state depends only on its height: how many levels back it is an image from. */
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

/* For k >= 2. If c has a valuation, the units are a level too. */
static const System *tree_into_zero(Context *ctx, Num k, uint64_t valuation, Num prime,
                                    uint64_t exponent) {
    Forest roots;
    forest_init(&roots);
    for (uint64_t start = !valuation; start < exponent; start++) {
        const bool is_image = start >= valuation && num_divides(ctx, k, NUM(start - valuation));
        Level level = {.heights = 0};
        for (Num v = NUM(start); !is_image && num_less(v, NUM(exponent));
             v = num_add_product(ctx, NUM(valuation), v, k)) {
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

/* These need no factoring. NULL for any other. */
static const System *constant_or_identity(Context *ctx, PowerTerm map, Num size) {
    if (num_is_zero(map.coefficient) || num_is_zero(map.exponent)) {
        return system_on_fixed_point(
            ctx, tree_with_child(ctx, ctx->leaf, ctx->leaf, num_subtract(ctx, size, ONE)));
    }
    return num_is_one(map.coefficient) && num_is_one(map.exponent) ? system_natural(ctx, size)
                                                                   : NULL;
}

/* Up to unit multiples, in each of the two groups. Its power in the second is 1 plus the logarithm
 * times p, or times 4 for the prime 2. */
static Units logarithms_of(Context *ctx, Num unit, Num prime, Units units, Num modulus) {
    if (num_is_one(unit)) {
        return (Units){ZERO, ZERO};
    }
    const Num step = num_divide(ctx, modulus, units.second);
    const Num first =
        num_equal(prime, NUM(2))
            ? num_divide(ctx, num_modulo(ctx, unit, step), prime)
            : num_divide(ctx, units.first,
                         order_modulo_prime(ctx, num_modulo(ctx, unit, prime), prime));
    const Num lifted = !num_equal(prime, NUM(2)) ? num_power_modulo(ctx, unit, units.first, modulus)
                       : num_is_zero(first)      ? unit
                                                 : num_subtract(ctx, modulus, unit);
    return (Units){first, num_divide(ctx, num_subtract(ctx, lifted, ONE), step)};
}

static const System *modulo_prime_power(Context *ctx, PowerTerm map, Num prime, uint64_t exponent) {
    const Num modulus = num_power(ctx, prime, NUM(exponent));
    const Num k = map.exponent;
    uint64_t valuation = 0;
    for (Num rest = map.coefficient; valuation < exponent && num_divides(ctx, prime, rest);
         valuation++) {
        tick(ctx);
        rest = num_divide(ctx, rest, prime);
    }
    const System *tree = tree_into_zero(ctx, k, valuation, prime, exponent);
    if (valuation) {
        return tree;
    }
    const Units units = units_modulo(ctx, prime, exponent);
    const Units logarithms =
        logarithms_of(ctx, num_modulo(ctx, map.coefficient, modulus), prime, units, modulus);
    const System *first = on_cyclic_group(ctx, k, logarithms.first, units.first);
    const System *second = on_cyclic_group(ctx, k, logarithms.second, units.second);
    return system_add(ctx, system_multiply(ctx, first, second), tree);
}

const System *power_map_modulo(Context *ctx, PowerTerm map, Num modulus) {
    const System *product = constant_or_identity(ctx, map, modulus);
    if (product) {
        return product;
    }
    if (num_is_one(map.exponent)) {
        return on_cyclic_group(ctx, map.coefficient, ZERO, modulus);
    }
    const NumList *primes = prime_factors(ctx, modulus, modulus);
    product = system_natural(ctx, ONE);
    for (size_t at = 0; at < primes->count;) {
        const Num prime = primes->items[at];
        const System *part = modulo_prime_power(ctx, map, prime, take_prime_power(primes, &at));
        product = system_multiply(ctx, product, part);
    }
    return product;
}

const System *power_map_on_field(Context *ctx, PowerTerm map, Field field) {
    const System *plain = constant_or_identity(ctx, map, field.size);
    if (plain) {
        return plain;
    }
    const Num units = num_subtract(ctx, field.size, ONE);
    const Num order = order_of_element(ctx, field, map.coefficient);
    const Num logarithm = num_divide(ctx, units, order);
    if (num_is_one(map.exponent)) {
        return system_add(ctx, system_natural(ctx, ONE),
                          system_of_term(ctx, (Term){order, ctx->plain, logarithm}));
    }
    NumVector parts = cyclotomic_parts(ctx, field.prime, field.degree);
    const NumList *primes = primes_of_product(ctx, &parts);
    return system_add(
        ctx, system_natural(ctx, ONE),
        affine_system(ctx, (Affine){1, (const Num[]){map.exponent, logarithm}}, primes));
}
