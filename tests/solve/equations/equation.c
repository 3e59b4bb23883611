/* The whole set of solutions, its size and its fewest components, against trying every system. */
#include "solve/equations/equation.h"
#include "semiring/arithmetic.h"
#include "semiring/measures.h"
#include "solve/equations/difference.h"
#include "solve/equations/size_bounds.h"
#include "solve/factor/divisors.h"
#include "solve/univariate/seeds.h"
#include "support/naive.h"

enum { MOST_UNKNOWNS = 4, MOST_SIZE = 18 };

typedef struct {
    SolutionVisitor visitor;
    Problem problem;
    const Text *names[MOST_UNKNOWNS];
    SystemVector candidates[MOST_SIZE + 1]; /* by size: all that a solution can be */
    size_t most_size;
    SystemVector expected, found; /* unknown_count systems for each solution */
    bool saw_free;
    size_t solvable, ambiguous;
    Random random;
} Bench;

static Num size_at(Context *ctx, const Bench *bench, const Polynomial *side, const size_t *sizes) {
    Num total = ZERO;
    ASSUME(bench->problem.unknown_count <= MOST_UNKNOWNS);
    for (size_t i = 0; i < side->count; i++) {
        Num product = side->summands[i].coefficient->size;
        for (size_t u = 0; u < bench->problem.unknown_count; u++) {
            const Num exponent = monomial_exponent(side->summands[i].monomial, bench->names[u]);
            product = num_multiply(ctx, product, num_power(ctx, NUM(sizes[u]), exponent));
        }
        total = num_add(ctx, total, product);
    }
    return total;
}

static void try_values(Context *ctx, Bench *bench, const size_t *sizes, const System **values,
                       size_t u) {
    if (u < bench->problem.unknown_count) {
        for (size_t i = 0; i < bench->candidates[sizes[u]].count; i++) {
            values[u] = bench->candidates[sizes[u]].items[i];
            try_values(ctx, bench, sizes, values, u + 1);
        }
        return;
    }
    const System *left = naive_evaluate(ctx, bench->problem.left, bench->names, values);
    CHECK(left != NULL);
    const bool solves = left == naive_evaluate(ctx, bench->problem.right, bench->names, values);
    for (size_t i = 0; solves && i < u; i++) {
        vector_push(ctx, &bench->expected, values[i]);
    }
}

static void try_sizes(Context *ctx, Bench *bench, size_t *sizes, size_t u) {
    if (u < MIN(bench->problem.unknown_count, MOST_UNKNOWNS)) {
        const size_t most =
            bench->problem.bounded ? (size_t)num_small(bench->problem.bound) : bench->most_size;
        for (sizes[u] = 0; sizes[u] <= most; sizes[u]++) {
            try_sizes(ctx, bench, sizes, u + 1);
        }
    } else if (num_equal(size_at(ctx, bench, bench->problem.left, sizes),
                         size_at(ctx, bench, bench->problem.right, sizes))) {
        const System *values[MOST_UNKNOWNS];
        try_values(ctx, bench, sizes, values, 0);
    }
}

static bool record(Context *ctx, SolutionVisitor *self, const Assignment *assignments) {
    Bench *bench = (Bench *)self;
    for (size_t u = 0; u < bench->problem.unknown_count; u++) {
        bench->saw_free |= !assignments[u].system;
        vector_push(ctx, &bench->found,
                    assignments[u].system ? assignments[u].system
                                          : system_natural(ctx, NUM(assignments[u].nonzero)));
    }
    return true;
}

static Outcome run(Context *ctx, Bench *bench, Goal goal) {
    SystemsRoot held;
    bench->found.count = 0;
    bench->saw_free = false;
    systems_root_push(ctx, &held, &bench->found);
    const Outcome outcome = solve_equation(ctx, &bench->problem, goal, &bench->visitor, NULL);
    root_pop(ctx, &held.root);
    return outcome;
}

static size_t occurrences(const SystemVector *solutions, const System *const *solution,
                          size_t width) {
    size_t count = 0;
    for (size_t first = 0; first < solutions->count; first += width) {
        size_t same = 0;
        while (same < width && solutions->items[first + same] == solution[same]) {
            same++;
        }
        count += same == width;
    }
    return count;
}

static int64_t components(Context *ctx, const System *const *solution, size_t width) {
    int64_t total = 0;
    for (size_t u = 0; u < width; u++) {
        total += num_small(system_component_count(ctx, solution[u]));
    }
    return total;
}

static void check_single(Context *ctx, Bench *bench, Goal goal) {
    const size_t width = bench->problem.unknown_count;
    run(ctx, bench, goal);
    CHECK((bench->found.count > 0) == (bench->expected.count > 0));
    if (!bench->found.count) {
        return;
    }
    const System *const *answer = bench->found.items + bench->found.count - width;
    CHECK(occurrences(&bench->expected, answer, width) == 1);
    const bool has_most = goal == GOAL_ONE && width == 1 &&
                          polynomial_is_constant(bench->problem.right) &&
                          is_pseudo_injective(ctx, bench->problem.left);
    for (size_t first = 0; first < bench->expected.count; first += width) {
        const int64_t more =
            components(ctx, answer, width) - components(ctx, bench->expected.items + first, width);
        CHECK(goal != GOAL_FEWEST || more <= 0);
        CHECK(!has_most || more > 0 || bench->expected.items[first] == *answer);
    }
}

static void check_problem(Context *ctx, Bench *bench) {
    const size_t width = bench->problem.unknown_count;
    size_t sizes[MOST_UNKNOWNS] = {0};
    bench->expected.count = 0;
    try_sizes(ctx, bench, sizes, 0);
    run(ctx, bench, GOAL_ALL);
    CHECK(!bench->saw_free && bench->found.count == bench->expected.count);
    for (size_t first = 0; first < bench->expected.count; first += width) {
        CHECK(occurrences(&bench->found, bench->expected.items + first, width) == 1);
    }
    const Outcome counted = run(ctx, bench, GOAL_COUNT);
    CHECK(!counted.infinite && num_equal(counted.count, NUM(bench->expected.count / width)));
    check_single(ctx, bench, GOAL_ONE);
    check_single(ctx, bench, GOAL_FEWEST);
    bench->solvable += bench->expected.count > 0;
    bench->ambiguous += bench->expected.count > width;
}

static void bench_open(Context *ctx, Bench *bench, size_t unknowns, size_t most_size,
                       bool permutations) {
    *bench = (Bench){.visitor = {record},
                     .most_size = most_size,
                     .random = test_random(100 * unknowns + most_size)};
    for (size_t u = 0; u < unknowns; u++) {
        bench->names[u] = text_new(ctx, &"WXYZ"[u], 1);
    }
    bench->problem = (Problem){.unknowns = bench->names, .unknown_count = unknowns, .bound = ZERO};
    const Catalogue catalogue = permutations ? (Catalogue){0} : catalogue_new(ctx, most_size);
    for (size_t size = 0; size <= most_size; size++) {
        if (permutations) {
            add_permutations(ctx, size, &bench->candidates[size]);
        } else {
            bench->candidates[size] = catalogue.of_size[size];
        }
    }
}

/* The equations must have been a fair mix. */
static void bench_close(Context *ctx, Bench *bench, size_t trials) {
    set_case("%zu solvable and %zu ambiguous of %zu", bench->solvable, bench->ambiguous, trials);
    CHECK_MIX(bench->solvable > trials / 5 && bench->solvable < trials - trials / 20 &&
              bench->ambiguous > trials / 50);
    for (size_t size = 0; size <= bench->most_size; size++) {
        vector_free(ctx, &bench->candidates[size]);
    }
    vector_free(ctx, &bench->expected);
    vector_free(ctx, &bench->found);
}

typedef struct {
    uint32_t terms, degree, coefficient_size;
    bool permutations, no_fixed_points;
} Style;

static const System *some_coefficient(Context *ctx, Bench *bench, Style style) {
    for (;;) {
        const uint32_t most = style.coefficient_size;
        const System *system = style.permutations ? some_permutation(ctx, &bench->random, 1, most)
                                                  : some_system(ctx, &bench->random, 1, most);
        if (!style.no_fixed_points || !num_is_one(system->terms[0].length)) {
            return system;
        }
    }
}

static const Polynomial *some_polynomial(Context *ctx, Bench *bench, Style style) {
    const Polynomial *sum = polynomial_constant(ctx, system_natural(ctx, ZERO));
    for (uint32_t i = 0, terms = random_between(&bench->random, 1, style.terms); i < terms; i++) {
        const Polynomial *term = polynomial_constant(ctx, some_coefficient(ctx, bench, style));
        for (uint32_t degree = random_between(&bench->random, i < 2, style.degree); degree;
             degree--) {
            const Text *name =
                bench->names[random_below(&bench->random, (uint32_t)bench->problem.unknown_count)];
            term = polynomial_multiply(
                ctx, term, polynomial_term(ctx, system_natural(ctx, ONE), (Power){name, ONE}));
        }
        sum = polynomial_add(ctx, sum, term);
    }
    return sum;
}

/* A planted right side, which half the time then has one arrow moved or two swapped. */
static const System *some_target(Context *ctx, Bench *bench, uint32_t most, bool permutations) {
    const System *values[MOST_UNKNOWNS];
    for (size_t u = 0; u < bench->problem.unknown_count; u++) {
        const SystemVector *choices = &bench->candidates[random_between(&bench->random, 0, most)];
        values[u] = choices->items[random_below(&bench->random, (uint32_t)choices->count)];
    }
    Naive target;
    naive_of(ctx, naive_evaluate(ctx, bench->problem.left, bench->names, values), &target);
    if (target.count && random_below(&bench->random, 2)) {
        State *first = &target.next[random_below(&bench->random, (uint32_t)target.count)];
        State *second = &target.next[random_below(&bench->random, (uint32_t)target.count)];
        const State moved = *first;
        *first = *second;
        *second = permutations || random_below(&bench->random, 2) ? moved : *second;
    }
    return system_of(ctx, &target);
}

static void check_one_unknown(Context *ctx, size_t trials, uint32_t most_size, Style style) {
    Bench bench;
    bench_open(ctx, &bench, 1, most_size, style.permutations);
    for (size_t trial = 0; trial < trials; trial++) {
        next_case(ctx);
        style.no_fixed_points = trial % 3 != 0;
        bench.problem.left = some_polynomial(ctx, &bench, style);
        bench.problem.right =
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

/* An unknown that is not free is no larger than the right side, which is kept within the
 * candidates. Where one is free, a bound makes the comparison finite. */
static void check_several_unknowns(Context *ctx, size_t trials, size_t unknowns, uint32_t most_size,
                                   Style style) {
    Bench bench;
    bench_open(ctx, &bench, unknowns, most_size, style.permutations);
    for (size_t trial = 0; trial < trials;) {
        next_case(ctx);
        bench.problem.left = some_polynomial(ctx, &bench, style);
        const System *target = some_target(ctx, &bench, 3, style.permutations);
        if (num_less(NUM(most_size), target->size) ||
            (!target->count && random_below(&bench.random, 8))) {
            continue;
        }
        bench.problem.right = polynomial_constant(ctx, target);
        bench.problem.bounded = false;
        const bool infinite = run(ctx, &bench, GOAL_COUNT).infinite;
        run(ctx, &bench, GOAL_ALL);
        CHECK(infinite == bench.saw_free);
        if (infinite && style.permutations) {
            continue; /* a free unknown takes other systems too */
        }
        bench.problem.bounded = infinite || (!style.permutations && trial % 4 == 0);
        bench.problem.bound = NUM(unknowns == 2 ? 3 : 2);
        check_problem(ctx, &bench);
        trial++;
    }
    bench_close(ctx, &bench, trials);
}

TEST(two_unknowns_with_transients) {
    check_several_unknowns(ctx, 2000, 2, 6,
                           (Style){.terms = 4, .degree = 3, .coefficient_size = 2});
}

TEST(three_unknowns_with_transients) {
    check_several_unknowns(ctx, 1000, 3, 4,
                           (Style){.terms = 5, .degree = 2, .coefficient_size = 2});
}

TEST(two_unknowns_on_cycles) {
    check_several_unknowns(
        ctx, 1000, 2, 12,
        (Style){.terms = 3, .degree = 2, .coefficient_size = 4, .permutations = true});
}

TEST(two_larger_unknowns_on_cycles_up_to_degree_three) {
    check_several_unknowns(
        ctx, 1000, 2, 18,
        (Style){.terms = 3, .degree = 3, .coefficient_size = 3, .permutations = true});
}

TEST(linear_equations_in_two_unknowns) {
    check_several_unknowns(ctx, 1000, 2, 8,
                           (Style){.terms = 4, .degree = 1, .coefficient_size = 4});
}

typedef struct {
    Task task;
    Bench *bench;
} Attempt;

static void attempt_one(Context *ctx, Task *task) {
    Bench *bench = ((Attempt *)task)->bench;
    solve_equation(ctx, &bench->problem, GOAL_COUNT, NULL, NULL);
}

/* Whether the sizes that make the sides equally large are all among the candidates'. */
static bool sizes_are_small(Context *ctx, const Bench *bench) {
    enum { BEYOND_ANY_ROOT = 40 };
    for (size_t size = bench->most_size + 1; size < BEYOND_ANY_ROOT; size++) {
        if (num_equal(size_at(ctx, bench, bench->problem.left, &size),
                      size_at(ctx, bench, bench->problem.right, &size))) {
            return false;
        }
    }
    return true;
}

TEST(unknowns_on_both_sides) {
    enum { TRIALS = 3000 };
    for (size_t unknowns = 1; unknowns <= 2; unknowns++) {
        Bench bench;
        bench_open(ctx, &bench, unknowns, 5, false);
        for (size_t trial = 0; trial < TRIALS / unknowns; trial++) {
            next_case(ctx);
            set_case("trial %zu with %zu unknowns", trial, unknowns);
            const Style style = {
                .terms = 3, .degree = 2, .coefficient_size = 3, .permutations = trial % 2};
            bench.problem.left = some_polynomial(ctx, &bench, style);
            bench.problem.right = some_polynomial(ctx, &bench, style);
            bench.problem.bounded = unknowns > 1 || !sizes_are_small(ctx, &bench);
            bench.problem.bound = NUM(3);
            check_problem(ctx, &bench);
        }
        bench_close(ctx, &bench, TRIALS / unknowns);
    }
}

static void list_all(Context *ctx, Task *task) {
    run(ctx, ((Attempt *)task)->bench, GOAL_ALL);
}

/* Where several unknowns take turns at being the small one, a solution may be met in two branches.
 * Those that are listed are compared with brute force as far as that goes. */
TEST(three_and_four_unknowns_on_both_sides_are_counted_as_they_are_listed) {
    enum { TRIALS = 6000, MOST = 2 };
    ctx->limits.search_steps = 1000;
    for (size_t unknowns = 3; unknowns <= 4; unknowns++) {
        Bench bench;
        bench_open(ctx, &bench, unknowns, MOST, false);
        vector_reserve(ctx, &bench.found, 1);
        size_t compared = 0;
        for (size_t trial = 0; trial < TRIALS; trial++) {
            next_case(ctx);
            set_case("trial %zu with %zu unknowns", trial, unknowns);
            const Style style = {.terms = 3, .degree = 4, .coefficient_size = 1 + trial % 2};
            bench.problem.left = some_polynomial(ctx, &bench, style);
            bench.problem.right =
                polynomial_add(ctx, some_polynomial(ctx, &bench, (Style){1, 1, 1, true, false}),
                               polynomial_constant(ctx, some_system(ctx, &bench.random, 1, 2)));
            bench.problem.bounded = trial % 8 == 0;
            bench.problem.bound = NUM(MOST);
            Attempt listing = {{list_all}, &bench};
            if (!ends_within_limits(ctx, &listing.task)) {
                continue;
            }
            size_t small = 0;
            for (size_t first = 0; first < bench.found.count; first += unknowns) {
                bool is_small = true;
                for (size_t u = 0; u < unknowns; u++) {
                    is_small &= !num_less(NUM(MOST), bench.found.items[first + u]->size);
                }
                small += is_small;
            }
            size_t sizes[MOST_UNKNOWNS] = {0};
            bench.expected.count = 0;
            try_sizes(ctx, &bench, sizes, 0);
            const bool infinite = bench.saw_free;
            const size_t listed = bench.found.count / unknowns;
            CHECK(infinite || small == bench.expected.count / unknowns);
            ctx->limits.search_steps = 0;
            const Outcome counted = run(ctx, &bench, GOAL_COUNT);
            ctx->limits.search_steps = 1000;
            CHECK(counted.infinite == infinite &&
                  (infinite || num_equal(counted.count, NUM(listed))));
            compared++;
            bench.solvable += listed > 0;
            bench.ambiguous += listed > 1 && !infinite;
        }
        bench_close(ctx, &bench, compared);
    }
}

/* P(X) + Q(V) = Q(X) + P(V), which V solves. */
TEST(one_unknown_on_both_sides_with_a_planted_solution) {
    enum { TRIALS = 1500, MOST = 6 };
    Bench bench;
    bench_open(ctx, &bench, 1, MOST, false);
    for (size_t trial = 0; trial < TRIALS; trial++) {
        next_case(ctx);
        const Style style = {
            .terms = 2, .degree = 2, .coefficient_size = 4, .permutations = trial % 2};
        const Polynomial *p = some_polynomial(ctx, &bench, style);
        const Polynomial *q = some_polynomial(ctx, &bench, style);
        const System *value = some_system(ctx, &bench.random, 1, MOST);
        const System *other = trial % 4 ? value : some_system(ctx, &bench.random, 1, MOST);
        bench.problem.left =
            polynomial_add(ctx, p, polynomial_assign(ctx, q, bench.names[0], value));
        bench.problem.right =
            polynomial_add(ctx, q, polynomial_assign(ctx, p, bench.names[0], other));
        bench.problem.bounded = !sizes_are_small(ctx, &bench);
        bench.problem.bound = NUM(MOST);
        check_problem(ctx, &bench);
    }
    bench_close(ctx, &bench, TRIALS);
}

/* Whatever bound is found must hold for every pair of sizes, well beyond it. */
TEST(bounds_on_sizes_hold) {
    enum { TRIALS = 1000, MOST = 40 };
    Bench bench;
    bench_open(ctx, &bench, 2, 0, true);
    size_t found = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        next_case(ctx);
        const Style style = {.terms = 4, .degree = 2, .coefficient_size = 6, .permutations = true};
        const Polynomial *sizes =
            difference_sizes(ctx, difference_of(ctx, some_polynomial(ctx, &bench, style),
                                                some_polynomial(ctx, &bench, style)));
        SizeBound bound;
        if (!find_size_bound(ctx, sizes, &bound)) {
            continue;
        }
        found++;
        for (size_t i = 0; i < (size_t)MOST * MOST; i++) {
            const size_t pair[MOST_UNKNOWNS] = {i / MOST, i % MOST};
            bool small = false;
            for (size_t u = 0; u < bound.unknowns.count; u++) {
                small |=
                    !num_less(bound.most, NUM(pair[bound.unknowns.items[u] == bench.names[1]]));
            }
            CHECK(small || !num_is_zero(size_at(ctx, &bench, sizes, pair)));
        }
        vector_free(ctx, &bound.unknowns);
    }
    CHECK_MIX(found > TRIALS / 5 && found < TRIALS);
    vector_free(ctx, &bench.candidates[0]);
}

TEST(a_search_that_is_cut_short_fails_rather_than_answers) {
    Bench bench;
    bench_open(ctx, &bench, 2, 0, true);
    const System *one = system_natural(ctx, ONE);
    bench.problem.left =
        polynomial_add(ctx, polynomial_term(ctx, one, (Power){bench.names[0], NUM(2)}),
                       polynomial_term(ctx, one, (Power){bench.names[1], NUM(2)}));
    bench.problem.right = polynomial_constant(ctx, system_natural(ctx, NUM(1000003)));
    ctx->limits.search_steps = 100;
    Attempt attempt = {{attempt_one}, &bench};
    CHECK(protect(ctx, &attempt.task) == STATUS_LIMIT);
    ctx->limits.search_steps = 0;
    CHECK(num_is_zero(run(ctx, &bench, GOAL_COUNT).count));
    vector_free(ctx, &bench.candidates[0]);
}
