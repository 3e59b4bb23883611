/* The paper's solver and what rests on it, against trying every system. */
#include "solve/univariate/one_unknown.h"
#include "semiring/arithmetic.h"
#include "semiring/measures.h"
#include "solve/univariate/minimal_polynomial.h"
#include "solve/univariate/seeds.h"
#include "support/bench.h"

static void check_one_unknown(Context *ctx, size_t trials, uint32_t most_size, Style style) {
    Bench bench;
    bench_open(ctx, &bench, 1, most_size, style.permutations);
    for (size_t trial = 0; trial < trials; trial++) {
        next_case(ctx);
        style.no_fixed_points = trial % 3 != 0;
        bench.sides[0].left = some_polynomial(ctx, &bench, style);
        bench.sides[0].right =
            polynomial_constant(ctx, some_target(ctx, &bench, most_size, style.permutations));
        check_problem(ctx, &bench);
    }
    bench_close(ctx, &bench, trials);
}

TEST(one_unknown_with_transients_up_to_degree_three) {
    check_one_unknown(ctx, 3000, 4, (Style){.terms = 3, .degree = 3, .coefficient_size = 5});
}

TEST(one_larger_unknown_with_transients) {
    check_one_unknown(ctx, 1500, 7, (Style){.terms = 2, .degree = 1, .coefficient_size = 7});
}

TEST(one_unknown_on_cycles_with_several_seeds) {
    check_one_unknown(
        ctx, 1500, 16,
        (Style){.terms = 3, .degree = 1, .coefficient_size = 12, .permutations = true});
}

static const System *image_of(Context *ctx, const Bench *bench, const Polynomial *polynomial,
                              const System *value) {
    return naive_evaluate(ctx, polynomial, bench->names, &value);
}

TEST(two_systems_have_one_image_exactly_when_each_seed_makes_them_equal) {
    Bench bench;
    bench_open(ctx, &bench, 1, 8, true);
    size_t alike = 0;
    for (size_t trial = 0; trial < 2000; trial++) {
        next_case(ctx);
        const Style style = {2, 2, 6, .permutations = true, .no_fixed_points = trial % 4 != 0};
        const Polynomial *polynomial = some_polynomial(ctx, &bench, style);
        const uint32_t size = random_between(&bench.random, 1, 6);
        const System *a = some_permutation(ctx, &bench.random, size, size);
        const System *b = some_permutation(ctx, &bench.random, size, size);
        const NumList *seeds = polynomial_seeds(ctx, polynomial);
        bool agree = true;
        for (size_t i = 0; i < seeds->count; i++) {
            const System *cycle = system_cycle(ctx, seeds->items[i]);
            agree &= system_multiply(ctx, cycle, a) == system_multiply(ctx, cycle, b);
            for (size_t j = 0; j < i; j++) {
                CHECK(!num_divides(ctx, seeds->items[j], seeds->items[i]));
            }
        }
        CHECK(agree ==
              (image_of(ctx, &bench, polynomial, a) == image_of(ctx, &bench, polynomial, b)));
        CHECK(a == b || !agree || !is_injective(ctx, polynomial));
        alike += agree && a != b;
    }
    CHECK_MIX(alike > 50);
    bench_free(ctx, &bench);
}

TEST(large_planted_equations_are_solved) {
    Random random = test_random(13);
    for (size_t trial = 0; trial < 300; trial++) {
        next_case(ctx);
        const int64_t degree = 1 + (int64_t)trial % 3;
        const Polynomial *polynomial =
            times_unknown(ctx, some_system(ctx, &random, 1, 12), NUM(degree));
        for (int64_t lower = 0; lower < degree; lower++) {
            polynomial = polynomial_add(
                ctx, polynomial, times_unknown(ctx, some_system(ctx, &random, 0, 12), NUM(lower)));
        }
        const Text *x = text_of(ctx, "X");
        const System *planted = system_add(ctx, some_system(ctx, &random, 1, 60 / (uint32_t)degree),
                                           some_system(ctx, &random, 0, 8));
        const Polynomial *image = polynomial_assign(ctx, polynomial, x, planted);
        const System *found =
            first_solution(ctx, polynomial, polynomial_constant_term(ctx, image), NULL);
        CHECK(found && polynomial_assign(ctx, polynomial, x, found) == image);
        CHECK(found == planted || !is_injective(ctx, polynomial));
    }
}

TEST(a_witness_is_two_systems_with_one_image) {
    Random random = test_random(14);
    for (size_t trial = 0; trial < 500; trial++) {
        next_case(ctx);
        const System *a = some_system(ctx, &random, 0, 20);
        const System *pair[2];
        const bool has_fixed_point = a->count && num_is_one(a->terms[0].length);
        CHECK(find_witness(ctx, times_unknown(ctx, a, ONE), pair) == !has_fixed_point);
        CHECK(system_multiply(ctx, a, pair[0]) == system_multiply(ctx, a, pair[1]));
    }
}

TEST(a_sum_of_cycles_is_a_root_of_its_minimal_polynomial) {
    Random random = test_random(19);
    for (size_t trial = 0; trial < 100; trial++) {
        next_case(ctx);
        const System *cycles = some_permutation(ctx, &random, 0, 14);
        const Polynomial *sides[2];
        minimal_polynomial(ctx, cycles, sides);
        const Text *x = text_of(ctx, "X");
        CHECK(sides[0] != sides[1]);
        CHECK(polynomial_assign(ctx, sides[0], x, cycles) ==
              polynomial_assign(ctx, sides[1], x, cycles));
    }
}
