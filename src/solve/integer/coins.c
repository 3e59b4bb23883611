/* Counts the solutions in naturals of one equation, c1 * x1 + ... + ck * xk = amount. The weights
 * are called coins. The count is the coefficient of x^amount in N(x) / prod (1 - x^c), where the
 * numerator N is 1 at first.
 *
 * Take a prime p that divides some coin. For each coin c that p does not divide, multiply above and
 * below by (1 - x^pc) / (1 - x^c), which is a polynomial. The denominator is now a function of x^p,
 * so only the terms of N whose degree is congruent to the amount modulo p can contribute. Keep
 * those, and rename x^p to x. That divides the amount by p, and also each coin that p divides; the
 * other coins are as before. When every coin has become 1, the coefficients of 1 / (1 - x)^k are
 * binomials.
 *
 * There is a round for each prime factor of the lcm of the coins. In a round N has up to about p
 * times the sum of the coins as its degree, and each coin takes two passes over it. So the time and
 * memory follow the size of the coins, but only the digits of the amount.
 *
 * Terms and proofs are in docs/algorithms-integers.md#counting-with-one-row-coins. */
#include "solve/integer/coins.h"

#include "numbers/primes.h"

#include <string.h>

typedef struct {
    mp_limb_t *limbs; /* the coefficients, `width` limbs each */
    size_t length, width;
    double bits; /* a bound on the logarithm of their sum */
} Numerator;

static mp_limb_t *coefficient(const Numerator *numerator, size_t degree) {
    return numerator->limbs + degree * numerator->width;
}

/* Copies every `stride`-th coefficient from `first` on into a numerator of another shape. */
static void reshape(Context *ctx, Numerator *numerator, size_t length, size_t width, size_t first,
                    size_t stride) {
    const Numerator old = *numerator;
    *numerator = (Numerator){NEW_ZEROED(ctx, mp_limb_t, length * width), length, width, old.bits};
    for (size_t i = 0; i < length && first + i * stride < old.length; i++) {
        tick(ctx);
        memcpy(coefficient(numerator, i), coefficient(&old, first + i * stride),
               old.width * sizeof(mp_limb_t));
    }
    scratch_free(ctx, old.limbs);
}

/* Multiplies the numerator by (1 - x^wider) / (1 - x^coin). The sums in between may wrap around,
 * but the final coefficients fit their width, so they come out right. */
static void widen_coin(Context *ctx, Numerator *numerator, Num coin, Num wider) {
    const mp_size_t width = (mp_size_t)numerator->width;
    if (num_less(coin, NUM(numerator->length))) {
        for (size_t gap = (size_t)num_small(coin), i = gap; i < numerator->length; i++) {
            tick(ctx);
            mpn_add_n(coefficient(numerator, i), coefficient(numerator, i),
                      coefficient(numerator, i - gap), width);
        }
    }
    if (num_less(wider, NUM(numerator->length))) {
        for (size_t gap = (size_t)num_small(wider), i = numerator->length; i-- > gap;) {
            tick(ctx);
            mpn_sub_n(coefficient(numerator, i), coefficient(numerator, i),
                      coefficient(numerator, i - gap), width);
        }
    }
}

/* One round. False when the numerator would take too much memory. */
static bool divide_by_prime(Context *ctx, Numerator *numerator, Num *coins, size_t kinds,
                            Num *amount, Num prime) {
    Num degree = NUM(numerator->length - 1);
    for (size_t i = 0; i < kinds; i++) {
        if (!num_divides(ctx, prime, coins[i])) {
            degree = num_add_product(ctx, degree, coins[i], num_subtract(ctx, prime, ONE));
            numerator->bits += num_log2(prime);
        }
    }
    degree = num_min(degree, *amount);
    const size_t width = (size_t)(numerator->bits + 1) / GMP_LIMB_BITS + 1;
    if (num_to_double(degree) * (double)(width * sizeof(mp_limb_t)) >
        (double)ctx->thresholds.bytes_for_coins) {
        return false;
    }
    const size_t length = (size_t)num_small(degree) + 1;
    reshape(ctx, numerator, length, width, 0, 1);
    for (size_t i = 0; i < kinds; i++) {
        if (num_divides(ctx, prime, coins[i])) {
            coins[i] = num_divide(ctx, coins[i], prime);
        } else {
            widen_coin(ctx, numerator, coins[i], num_multiply(ctx, coins[i], prime));
        }
    }
    const size_t stride = (size_t)num_small(num_min(prime, NUM(length)));
    const size_t first = (size_t)num_small(num_min(num_modulo(ctx, *amount, prime), NUM(length)));
    reshape(ctx, numerator, (length - 1) / stride + 1, width, first, stride);
    *amount = num_divide(ctx, *amount, prime);
    return true;
}

/* The sum of N_i * C(amount - i + kinds - 1, kinds - 1). */
static Num sum_binomials(Context *ctx, const Numerator *numerator, size_t kinds, Num amount) {
    Num binomial = ONE;
    for (size_t k = 1; k < kinds; k++) {
        binomial =
            num_divide(ctx, num_multiply(ctx, binomial, num_add(ctx, amount, NUM(k))), NUM(k));
    }
    Num sum = ZERO;
    for (size_t i = 0; i < numerator->length; i++) {
        mpz_t view;
        mpz_roinit_n(view, coefficient(numerator, i), (mp_size_t)numerator->width);
        sum = num_add_product(ctx, sum, num_from_mpz(ctx, view), binomial);
        if (num_is_zero(amount)) {
            break;
        }
        binomial = num_divide(ctx, num_multiply(ctx, binomial, amount),
                              num_add(ctx, amount, NUM(kinds - 1)));
        amount = num_subtract(ctx, amount, ONE);
    }
    return sum;
}

/* The prime with the greatest power in a coin: taking it first shrinks the coins most. 1 when all
 * the coins are 1. */
static Num heaviest_prime(Context *ctx, const Num *coins, size_t kinds) {
    Num heaviest = ONE;
    Num greatest_power = ONE;
    for (size_t i = 0; i < kinds; i++) {
        const NumList *primes = prime_factors(ctx, coins[i], coins[i]);
        Num power = ONE;
        for (size_t j = 0; j < primes->count; j++) {
            const bool repeated = j && num_equal(primes->items[j], primes->items[j - 1]);
            power = num_multiply(ctx, repeated ? power : ONE, primes->items[j]);
            if (num_less(greatest_power, power)) {
                greatest_power = power;
                heaviest = primes->items[j];
            }
        }
    }
    return heaviest;
}

static bool divides_any(Context *ctx, Num prime, const Num *coins, size_t kinds) {
    for (size_t i = 0; i < kinds; i++) {
        if (num_divides(ctx, prime, coins[i])) {
            return true;
        }
    }
    return false;
}

bool count_payments(Context *ctx, const Num *coins, size_t kinds, Num amount, Num *ways) {
    Num unit = ZERO;
    for (size_t i = 0; i < kinds; i++) {
        unit = num_gcd(ctx, unit, coins[i]);
    }
    *ways = ZERO;
    if (!num_divides(ctx, unit, amount)) {
        return true;
    }
    amount = num_divide(ctx, amount, unit);
    Num *reduced = NEW_ARRAY(ctx, Num, kinds);
    for (size_t i = 0; i < kinds; i++) {
        reduced[i] = num_divide(ctx, coins[i], unit);
    }
    Numerator numerator = {NEW_ARRAY(ctx, mp_limb_t, 1), 1, 1, 0};
    numerator.limbs[0] = 1;
    bool feasible = true;
    for (Num prime; feasible && !num_is_one(prime = heaviest_prime(ctx, reduced, kinds));) {
        while (feasible && divides_any(ctx, prime, reduced, kinds)) {
            feasible = divide_by_prime(ctx, &numerator, reduced, kinds, &amount, prime);
        }
    }
    if (feasible) {
        *ways = sum_binomials(ctx, &numerator, kinds, amount);
    }
    scratch_free(ctx, numerator.limbs);
    scratch_free(ctx, reduced);
    return feasible;
}
