/* Several equations, and those whose solutions may never end: the small solutions against trying
 * every system, and large planted ones. */
#include "semiring/arithmetic.h"
#include "support/bench.h"

#include <string.h>

typedef struct {
    Task task;
    Bench *bench;
    Goal goal;
    Outcome outcome;
} Attempt;

static void attempt_goal(Context *ctx, Task *task) {
    Attempt *attempt = (Attempt *)task;
    attempt->outcome = run(ctx, attempt->bench, attempt->goal);
}

static bool decides(Context *ctx, Bench *bench, Goal goal, Outcome *outcome) {
    Attempt attempt = {{attempt_goal}, bench, goal, {ZERO, false}};
    const bool ended = ends_within_limits(ctx, &attempt.task);
    *outcome = attempt.outcome;
    return ended;
}

static const Polynomial *value_at(Context *ctx, const Bench *bench, const Polynomial *side,
                                  const System *const *values) {
    for (size_t u = 0; u < bench->problem.unknown_count; u++) {
        side = polynomial_assign(ctx, side, bench->names[u], values[u]);
    }
    return side;
}

static void check_found(Context *ctx, const Bench *bench) {
    for (size_t first = 0; first < bench->found.count; first += bench->problem.unknown_count) {
        for (size_t e = 0; e < bench->problem.equation_count; e++) {
            CHECK(value_at(ctx, bench, bench->sides[e].left, bench->found.items + first) ==
                  value_at(ctx, bench, bench->sides[e].right, bench->found.items + first));
        }
    }
}

/* Returns whether the listing ended by itself. */
static bool check_listing(Context *ctx, Bench *bench, bool decidable) {
    const size_t width = bench->problem.unknown_count;
    Outcome outcome;
    const bool ended = decides(ctx, bench, GOAL_ALL, &outcome);
    CHECK(!bench->saw_free);
    check_found(ctx, bench);
    if (!ended && (!bench->visitor.is_open || strstr(ctx->message, "in order"))) {
        CHECK(!decidable || strstr(ctx->message, "in order"));
        return false;
    }
    Num last = ZERO;
    size_t small = 0;
    for (size_t first = 0; first < bench->found.count; first += width) {
        Num total = ZERO;
        for (size_t u = 0; u < width; u++) {
            total = num_add(ctx, total, bench->found.items[first + u]->size);
        }
        CHECK(!bench->visitor.is_open || !num_less(total, last));
        last = total;
        small += !num_less(NUM(bench->most_size), total);
    }
    CHECK(small * width == bench->expected.count);
    for (size_t first = 0; first < bench->expected.count; first += width) {
        CHECK(occurrences(&bench->found, bench->expected.items + first, width) == 1);
    }
    return ended && !bench->visitor.is_open;
}

/* What is not `decidable` may meet the limit, but never for want of a small solution. */
static void check_unbounded(Context *ctx, Bench *bench, bool decidable) {
    const size_t width = bench->problem.unknown_count;
    size_t sizes[MOST_UNKNOWNS] = {0};
    bench->expected.count = 0;
    try_sizes(ctx, bench, sizes, 0);
    ctx->limits.search_steps = decidable ? 200000 : 4000;
    const bool is_finite = check_listing(ctx, bench, decidable);
    const bool is_open = bench->visitor.is_open;
    const size_t listed = bench->found.count / width;
    Outcome outcome;
    if (decides(ctx, bench, GOAL_COUNT, &outcome)) {
        CHECK(!is_finite || (!outcome.infinite && num_equal(outcome.count, NUM(listed))));
        CHECK(outcome.infinite || !num_less(outcome.count, NUM(listed)));
        CHECK(!decidable || !is_open || outcome.infinite);
    } else {
        CHECK(!decidable);
    }
    for (Goal goal = GOAL_ONE; goal <= GOAL_FEWEST; goal += GOAL_FEWEST - GOAL_ONE) {
        const bool ended = decides(ctx, bench, goal, &outcome);
        CHECK(ended || !decidable);
        CHECK(!ended || !listed || bench->found.count);
        CHECK(ended || goal != GOAL_ONE || !is_open || !bench->expected.count);
        check_found(ctx, bench);
        for (size_t i = 0; ended && goal == GOAL_FEWEST && i < bench->expected.count; i += width) {
            CHECK(components(ctx, bench->found.items + bench->found.count - width, width) <=
                  components(ctx, bench->expected.items + i, width));
        }
    }
    ctx->limits.search_steps = 0;
    bench->solvable += bench->expected.count > 0;
    bench->ambiguous += bench->expected.count > width;
}

static void open_for_totals(Context *ctx, Bench *bench, size_t unknowns, size_t most) {
    bench_open(ctx, bench, unknowns, most, false);
    bench->by_total = bench->problem.spelled_out = true;
    vector_reserve(ctx, &bench->found, 1);
}

/* Adds to each side what makes the values a solution. */
static void plant(Context *ctx, Bench *bench, size_t equation, const System *const *values) {
    const Sides sides = bench->sides[equation];
    const Sides lack = sides_of(ctx, difference_of(ctx, value_at(ctx, bench, sides.right, values),
                                                   value_at(ctx, bench, sides.left, values)));
    bench->sides[equation] = (Sides){polynomial_add(ctx, sides.left, lack.left),
                                     polynomial_add(ctx, sides.right, lack.right)};
}

/* The same trees on other cycles: A times C_n, and A times n. */
static Sides unrolling_alike(Context *ctx, Bench *bench, Style style) {
    const Polynomial *none = polynomial_constant(ctx, system_natural(ctx, ZERO));
    Sides sides = {none, none};
    for (size_t i = random_between(&bench->random, 1, 2); i--;) {
        const Polynomial *common = some_polynomial(ctx, bench, style);
        const uint32_t n = random_between(&bench->random, 2, 4);
        sides.left = polynomial_add(
            ctx, sides.left,
            polynomial_multiply(
                ctx, common,
                polynomial_constant(ctx, some_permutation(ctx, &bench->random, n, n))));
        sides.right = polynomial_add(
            ctx, sides.right,
            polynomial_multiply(
                ctx, common,
                polynomial_constant(ctx, some_permutation(ctx, &bench->random, n, n))));
    }
    const Polynomial *extra = polynomial_constant(ctx, some_coefficient(ctx, bench, style));
    const Polynomial *cycle = polynomial_constant(ctx, system_cycle(ctx, NUM(3)));
    const Polynomial *points = polynomial_constant(ctx, system_natural(ctx, NUM(3)));
    return (Sides){polynomial_add(ctx, sides.left, polynomial_multiply(ctx, extra, cycle)),
                   polynomial_add(ctx, sides.right, polynomial_multiply(ctx, extra, points))};
}

typedef enum { FORM_CONSTANT, FORM_TWO_SIDED, FORM_ALIKE, FORM_MIXED } Form;

static void check_family(Context *ctx, size_t trials, size_t unknowns, size_t equations, Form form,
                         Style style) {
    Bench bench;
    open_for_totals(ctx, &bench, unknowns, unknowns < 3 ? 6 : 5);
    bench.problem.equation_count = equations;
    const bool decidable = unknowns == 1 || (style.degree == 1 && style.permutations);
    for (size_t trial = 0; trial < trials; trial++) {
        next_case(ctx);
        const System *values[MOST_UNKNOWNS];
        for (size_t u = 0; u < unknowns; u++) {
            const uint32_t most = (uint32_t)(bench.most_size / unknowns) + (unknowns > 2);
            values[u] = style.permutations ? some_permutation(ctx, &bench.random, 0, most)
                                           : some_system(ctx, &bench.random, 0, most);
        }
        for (size_t e = 0; e < equations; e++) {
            const bool is_constant =
                form == FORM_CONSTANT || (form == FORM_MIXED && random_below(&bench.random, 2));
            bench.sides[e].left = some_polynomial(ctx, &bench, style);
            bench.sides[e].right =
                is_constant ? polynomial_constant(ctx, some_coefficient(ctx, &bench, style))
                            : some_polynomial(ctx, &bench, style);
            if (form == FORM_TWO_SIDED && trial % 2) {
                bench.sides[e].right =
                    polynomial_add(ctx, bench.sides[e].right,
                                   polynomial_constant(ctx, some_coefficient(ctx, &bench, style)));
            }
            bench.sides[e] =
                form == FORM_ALIKE ? unrolling_alike(ctx, &bench, style) : bench.sides[e];
            if (random_below(&bench.random, 4 * (uint32_t)equations) > (equations == 1)) {
                plant(ctx, &bench, e, values);
            }
        }
        check_unbounded(ctx, &bench, decidable);
    }
    bench.ambiguous += equations > 1 ? trials : 0; /* several equations seldom leave a choice */
    bench_close(ctx, &bench, trials);
}

TEST(one_unknown_whose_sides_unroll_alike) {
    check_family(ctx, 300, 1, 1, FORM_ALIKE, (Style){2, 2, 2, false, false});
    check_family(ctx, 100, 1, 2, FORM_ALIKE, (Style){3, 1, 2, true, false});
}

TEST(several_equations_in_one_unknown) {
    check_family(ctx, 400, 1, 2, FORM_MIXED, (Style){3, 2, 3, false, false});
    check_family(ctx, 400, 1, 3, FORM_CONSTANT, (Style){2, 1, 6, true, true});
}

TEST(linear_equations_on_cycles_with_two_sides) {
    check_family(ctx, 150, 2, 1, FORM_TWO_SIDED, (Style){3, 1, 4, true, false});
    check_family(ctx, 60, 3, 2, FORM_MIXED, (Style){4, 1, 3, true, false});
}

TEST(several_equations_with_constant_sides) {
    check_family(ctx, 300, 2, 2, FORM_CONSTANT, (Style){3, 2, 3, true, false});
    check_family(ctx, 300, 2, 2, FORM_CONSTANT, (Style){3, 2, 2, false, false});
    check_family(ctx, 100, 3, 2, FORM_CONSTANT, (Style){4, 2, 2, false, false});
    check_family(ctx, 200, 3, 3, FORM_CONSTANT, (Style){3, 1, 3, false, false});
}

TEST(any_other_equations) {
    check_family(ctx, 60, 2, 1, FORM_TWO_SIDED, (Style){2, 2, 2, false, false});
    check_family(ctx, 100, 2, 2, FORM_MIXED, (Style){3, 2, 2, false, false});
}

static const System *some_long_cycles(Context *ctx, Random *random, uint32_t most_terms,
                                      Num copies) {
    Bag bag = {0};
    for (size_t i = random_between(random, 1, most_terms); i--;) {
        bag_add(ctx, &bag,
                (Term){NUM(random_between(random, 1, 1000000)), ctx->plain,
                       num_add(ctx, copies, NUM(random_between(random, 1, 9)))});
    }
    return bag_finish(ctx, &bag);
}

static const Polynomial *term_in(Context *ctx, const Bench *bench, const System *weight,
                                 size_t unknown, int64_t degree) {
    return polynomial_term(ctx, weight, (Power){bench->names[unknown], NUM(degree)});
}

static void check_planted(Context *ctx, Bench *bench, const System *const *values) {
    for (size_t e = 0; e < bench->problem.equation_count; e++) {
        plant(ctx, bench, e, values);
    }
    run(ctx, bench, GOAL_ONE);
    CHECK(bench->found.count);
    check_found(ctx, bench);
}

TEST(large_planted_solutions_are_found) {
    const Num huge = num_power(ctx, NUM(10), NUM(20));
    const System *one = system_natural(ctx, ONE);
    Bench bench;
    bench_open(ctx, &bench, 2, 0, true);
    Random *random = &bench.random;
    for (size_t trial = 0; trial < 12; trial++) {
        next_case(ctx);
        const System *values[MOST_UNKNOWNS] = {some_long_cycles(ctx, random, 2, huge),
                                               some_long_cycles(ctx, random, 2, huge)};
        bench.problem.equation_count = 1;
        bench.sides[0] =
            (Sides){term_in(ctx, &bench, some_long_cycles(ctx, random, 2, ZERO), 0, 1),
                    term_in(ctx, &bench, some_long_cycles(ctx, random, 2, ZERO), 1, 1)};
        check_planted(ctx, &bench, values);
        CHECK(run(ctx, &bench, GOAL_COUNT).infinite);

        values[0] =
            system_multiply(ctx, system_natural(ctx, huge), some_system(ctx, random, 10, 30));
        values[1] = some_system(ctx, random, 10, 30);
        const Polynomial *x = term_in(ctx, &bench, one, 0, 1);
        const Polynomial *y = term_in(ctx, &bench, one, 1, 1);
        const Polynomial *none = difference_of(ctx, x, x);
        bench.problem.equation_count = 2;
        bench.sides[0] = (Sides){polynomial_add(ctx, x, y), none};
        bench.sides[1] = (Sides){polynomial_multiply(ctx, x, y), none};
        check_planted(ctx, &bench, values);

        values[0] = some_system(ctx, random, 100, 200);
        bench.problem.equation_count = 1;
        const System *weight = some_system(ctx, random, 10, 20);
        bench.sides[0] = (Sides){
            term_in(ctx, &bench, system_multiply(ctx, weight, some_permutation(ctx, random, 6, 6)),
                    0, 1),
            term_in(ctx, &bench, system_multiply(ctx, weight, system_cycle(ctx, NUM(6))), 0, 1)};
        check_planted(ctx, &bench, values);
    }
    vector_free(ctx, &bench.candidates[0]);
    vector_free(ctx, &bench.found);
}
