#include "numbers/orders.h"
#include "numbers/primes.h"
#include "support/harness.h"

#include <string.h>

/* Often within a few units of where a number stops being inline. */
static void random_integer(Random *random, mpz_t value) {
    static const unsigned bits[] = {0, 5, 31, 61, 62, 63, 64, 130};
    mpz_set_ui(value, 0);
    mpz_setbit(value, bits[random_below(random, COUNT_OF(bits))]);
    mpz_add_ui(value, value, random_below(random, 5));
    mpz_sub_ui(value, value, 2);
    if (random_below(random, 2)) {
        mpz_neg(value, value);
    }
}

TEST(arithmetic_agrees_with_gmp_and_equal_numbers_are_equal_words) {
    static const struct {
        Num (*ours)(Context *, Num, Num);
        void (*theirs)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    } operations[] = {{num_add, mpz_add},          {num_subtract, mpz_sub},
                      {num_multiply, mpz_mul},     {num_divide, mpz_fdiv_q},
                      {num_divide_up, mpz_cdiv_q}, {num_modulo, mpz_fdiv_r},
                      {num_gcd, mpz_gcd}};
    Random random = {1};
    mpz_t a;
    mpz_t b;
    mpz_t expected;
    mpz_inits(a, b, expected, NULL);
    for (size_t trial = 0; trial < 20000; trial++) {
        random_integer(&random, a);
        random_integer(&random, b);
        const Num x = num_from_mpz(ctx, a);
        const Num y = num_from_mpz(ctx, b);
        CHECK(num_compare(x, y) == COMPARE(mpz_cmp(a, b), 0));
        for (size_t i = 0; mpz_sgn(b) && i < COUNT_OF(operations); i++) {
            operations[i].theirs(expected, a, b);
            const Num result = operations[i].ours(ctx, x, y);
            CHECK(num_equal(result, num_from_mpz(ctx, expected)));
        }
    }
    mpz_clears(a, b, expected, NULL);
}

TEST(digits_round_trip_even_through_a_thread) {
    static const int64_t exponents[] = {0, 1, 39, 40, 1000, 1500000};
    for (size_t i = 0; i < COUNT_OF(exponents); i++) {
        const Num power = num_power(ctx, NUM(3), NUM(exponents[i]));
        char *digits = num_to_string(ctx, power);
        CHECK(num_equal(num_parse(ctx, digits, strlen(digits)), power));
        CHECK(!exponents[i] || num_equal(num_root(ctx, power, NUM(exponents[i])), NUM(3)));
        scratch_free(ctx, digits);
    }
}

TEST(anti_lcm_is_the_least_number_with_that_lcm) {
    for (int64_t b = 1; b <= 500; b++) {
        const NumList *divisors = divisors_up_to(ctx, NUM(b), NUM(b));
        size_t found = 0;
        for (int64_t a = 1; a <= b; a++) {
            if (b % a) {
                continue;
            }
            CHECK(found < divisors->count && num_equal(divisors->items[found++], NUM(a)));
            int64_t least = 1;
            while (!num_equal(num_lcm(ctx, NUM(a), NUM(least)), NUM(b))) {
                least++;
            }
            CHECK(num_equal(anti_lcm(ctx, NUM(a), NUM(b)), NUM(least)));
        }
        CHECK(found == divisors->count);
    }
}

TEST(orders_powers_and_primes_agree_with_repeated_multiplication) {
    for (int64_t modulus = 1; modulus <= 260; modulus++) {
        int64_t units = 0;
        for (int64_t a = 0; a < modulus; a++) {
            if (gcd_words((uint64_t)a, (uint64_t)modulus) != 1) {
                continue;
            }
            int64_t order = 1;
            for (int64_t power = a; power != 1 % modulus; power = power * a % modulus, order++) {
                CHECK(
                    num_equal(num_power_modulo(ctx, NUM(a), NUM(order), NUM(modulus)), NUM(power)));
            }
            set_case("%d modulo %d", (int)a, (int)modulus);
            CHECK(num_equal(multiplicative_order(ctx, NUM(a), NUM(modulus)), NUM(order)));
            units++;
        }
        CHECK(is_prime(ctx, NUM(modulus)) == (units == modulus - 1));
    }
    const Num power = num_power(ctx, NUM(12), NUM(100000));
    CHECK(prime_factors(ctx, power, power)->count == 300000);
}

TEST(large_prime_factors_are_found) {
    const Num primes[] = {NUM(2),       NUM(4099),       NUM(4099),
                          NUM(1000003), NUM(1000000007), NUM(2305843009213693951)};
    Num product = ONE;
    for (size_t i = 0; i < COUNT_OF(primes); i++) {
        product = num_multiply(ctx, product, primes[i]);
    }
    const NumList *found = prime_factors(ctx, product, product);
    CHECK(found->count == COUNT_OF(primes));
    for (size_t i = 0; i < COUNT_OF(primes); i++) {
        CHECK(num_equal(found->items[i], primes[i]));
    }
    CHECK(prime_factors(ctx, product, NUM(1000003))->count == 4);
}
