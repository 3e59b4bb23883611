/* Two differences a - b and c - d are equal exactly when a + d == c + b. So the reference needs no
 * subtraction: it evaluates each side on explicit tables, and compares those sums. */
#include "semiring/signed.h"
#include "semiring/arithmetic.h"
#include "support/naive.h"

typedef struct {
    const System *plus, *minus;
} Pair;

static Signed some_polynomial(Context *ctx, Random *random, const Text *unknown) {
    const Polynomial *sides[2];
    for (size_t side = 0; side < 2; side++) {
        SummandVector summands = {0};
        for (uint32_t terms = random_below(random, 3); terms--;) {
            const Power power = {unknown, NUM(random_below(random, 3))};
            summands_add_all(ctx, &summands,
                             polynomial_term(ctx, some_system(ctx, random, 1, 2), power));
        }
        sides[side] = polynomial_finish(ctx, &summands);
    }
    return signed_difference(ctx, sides[0], sides[1]);
}

static Pair value_at(Context *ctx, Signed polynomial, const Text *unknown, const System *point) {
    const Pair value = {naive_evaluate(ctx, polynomial.plus, &unknown, &point),
                        naive_evaluate(ctx, polynomial.minus, &unknown, &point)};
    CHECK(value.plus && value.minus);
    CHECK(!polynomial_common(ctx, polynomial.plus, polynomial.minus)->count);
    return value;
}

static Pair times(Context *ctx, Pair a, Pair b) {
    return (Pair){system_add(ctx, system_multiply(ctx, a.plus, b.plus),
                             system_multiply(ctx, a.minus, b.minus)),
                  system_add(ctx, system_multiply(ctx, a.plus, b.minus),
                             system_multiply(ctx, a.minus, b.plus))};
}

static bool are_equal(Context *ctx, Pair a, Pair b) {
    return system_add(ctx, a.plus, b.minus) == system_add(ctx, b.plus, a.minus);
}

TEST(products_and_powers_agree_with_tables) {
    Random random = test_random(36);
    const Text *x = text_of(ctx, "X");
    for (size_t trial = 0; trial < 600; trial++) {
        next_case(ctx);
        const Signed p = some_polynomial(ctx, &random, x);
        const Signed q = some_polynomial(ctx, &random, x);
        const System *point = some_system(ctx, &random, 0, 2);
        const Pair value = value_at(ctx, p, x, point);
        CHECK(are_equal(ctx, value_at(ctx, signed_multiply(ctx, p, q), x, point),
                        times(ctx, value, value_at(ctx, q, x, point))));
        CHECK(are_equal(ctx, value_at(ctx, signed_power(ctx, p, NUM(2)), x, point),
                        times(ctx, value, value)));
        const Signed cube = signed_power(ctx, p, NUM(3));
        const Signed product = signed_multiply(ctx, p, signed_multiply(ctx, p, p));
        CHECK(cube.plus == product.plus && cube.minus == product.minus);
    }
}

TEST(substituting_a_system_agrees_with_tables_and_any_value_respects_products) {
    Random random = test_random(37);
    const Text *x = text_of(ctx, "X");
    const NameVector unknowns = {&x, 1, 1};
    for (size_t trial = 0; trial < 600; trial++) {
        next_case(ctx);
        const Signed p = some_polynomial(ctx, &random, x);
        const Signed q = some_polynomial(ctx, &random, x);
        const System *point = some_system(ctx, &random, 0, 4);
        const Signed constant = signed_of(ctx, polynomial_constant(ctx, point));
        CHECK(are_equal(ctx,
                        value_at(ctx, signed_substitute(ctx, p, &unknowns, &constant), x, point),
                        value_at(ctx, p, x, point)));
        const Signed value = some_polynomial(ctx, &random, x);
        const Signed whole = signed_substitute(ctx, signed_multiply(ctx, p, q), &unknowns, &value);
        const Signed first = signed_substitute(ctx, p, &unknowns, &value);
        const Signed apart =
            signed_multiply(ctx, first, signed_substitute(ctx, q, &unknowns, &value));
        CHECK(whole.plus == apart.plus && whole.minus == apart.minus);
    }
}
