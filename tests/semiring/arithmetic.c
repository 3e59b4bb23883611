#include "semiring/arithmetic.h"
#include "support/naive.h"

TEST(sums_and_products_agree_with_tables) {
    Random random = test_random(7);
    for (size_t trial = 0; trial < 3000; trial++) {
        next_case(ctx);
        const System *a = some_system(ctx, &random, 0, 24);
        const System *b = some_system(ctx, &random, 0, 24);
        Naive left;
        Naive right;
        naive_of(ctx, b, &right);
        naive_of(ctx, a, &left);
        naive_add(&left, &right);
        CHECK(system_add(ctx, a, b) == system_of(ctx, &left));
        naive_of(ctx, a, &left);
        naive_multiply(&left, &right);
        CHECK(system_multiply(ctx, a, b) == system_of(ctx, &left));
    }
}

TEST(the_semiring_laws_hold) {
    Random random = test_random(8);
    const System *zero = system_natural(ctx, ZERO);
    const System *one = system_natural(ctx, ONE);
    const System *huge = system_cycle(ctx, num_power(ctx, NUM(6), NUM(40)));
    for (size_t trial = 0; trial < 1500; trial++) {
        next_case(ctx);
        const System *a = some_system(ctx, &random, 0, 12);
        const System *b = some_system(ctx, &random, 0, 12);
        const System *c =
            system_multiply(ctx, some_system(ctx, &random, 0, 12), trial % 4 ? one : huge);
        const System *ab = system_multiply(ctx, a, b);
        const System *sum = system_add(ctx, b, c);
        CHECK(ab == system_multiply(ctx, b, a) && sum == system_add(ctx, c, b));
        CHECK(system_multiply(ctx, ab, c) == system_multiply(ctx, a, system_multiply(ctx, b, c)));
        CHECK(system_add(ctx, a, sum) == system_add(ctx, system_add(ctx, a, b), c));
        CHECK(system_multiply(ctx, a, sum) == system_add(ctx, ab, system_multiply(ctx, a, c)));
        CHECK(system_multiply(ctx, a, one) == a && system_multiply(ctx, a, zero) == zero);
        CHECK(system_add(ctx, a, zero) == a);
        CHECK(system_subtract(ctx, sum, c, NULL) == b);
        CHECK(!system_subtract(ctx, b, system_add(ctx, sum, one), NULL));
    }
}

TEST(a_power_is_a_repeated_product) {
    Random random = test_random(9);
    for (size_t trial = 0; trial < 200; trial++) {
        next_case(ctx);
        const System *base = some_system(ctx, &random, 0, 5);
        const System *product = system_natural(ctx, ONE);
        for (int64_t exponent = 0; exponent < 10; exponent++) {
            CHECK(system_power(ctx, base, NUM(exponent)) == product);
            product = system_multiply(ctx, product, base);
        }
    }
}

TEST(substitution_agrees_with_tables) {
    Random random = test_random(10);
    const Text *x = text_of(ctx, "X");
    for (size_t trial = 0; trial < 500; trial++) {
        next_case(ctx);
        const Polynomial *linear = polynomial_add(
            ctx, polynomial_term(ctx, some_system(ctx, &random, 0, 2), (Power){x, ONE}),
            polynomial_constant(ctx, some_system(ctx, &random, 0, 3)));
        const System *value = some_system(ctx, &random, 0, 3);
        const Polynomial *cube = polynomial_power(ctx, linear, NUM(3));
        const System *expected = system_power(ctx, naive_evaluate(ctx, linear, &x, &value), NUM(3));
        CHECK(naive_evaluate(ctx, cube, &x, &value) == expected);
        CHECK(polynomial_assign(ctx, cube, x, value) == polynomial_constant(ctx, expected));
    }
}
