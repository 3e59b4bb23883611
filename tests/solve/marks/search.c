/* The search over marks and its two parts, against trying everything. */
#include "solve/marks/search.h"
#include "semiring/arithmetic.h"
#include "semiring/measures.h"
#include "support/bench.h"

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

TEST(three_unknowns_on_cycles) {
    check_several_unknowns(
        ctx, 300, 3, 9,
        (Style){.terms = 4, .degree = 2, .coefficient_size = 3, .permutations = true});
}

enum { STATES = 12 };

typedef struct {
    SystemVisitor visitor;
    const SystemVector *expected;
    size_t seen;
} Listing;

static bool expect(Context *ctx, SystemVisitor *self, const System *system) {
    Listing *listing = (Listing *)self;
    CHECK(occurrences(listing->expected, &system, 1) == 1);
    listing->seen++;
    return true;
}

static void check_ledger(Context *ctx, const Ledger *ledger, const SystemVector *left) {
    Listing listing = {{expect}, left, 0};
    CHECK(ledger_each(ctx, ledger, &listing.visitor) && listing.seen == left->count);
    CHECK(num_equal(ledger_count(ctx, ledger), NUM(left->count)));
    CHECK(!left->count || ledger_seems_possible(ctx, ledger));
    const System *first = ledger_first(ctx, ledger);
    const System *fewest = ledger_fewest(ctx, ledger);
    CHECK(left->count ? occurrences(left, &first, 1) && occurrences(left, &fewest, 1)
                      : !first && !fewest);
    for (size_t i = 0; i < left->count; i++) {
        CHECK(components(ctx, &fewest, 1) <= components(ctx, &left->items[i], 1));
    }
}

/* Fixes a mark, and keeps the systems that have it. False when the ledger sees that none does. */
static bool fix_mark(Context *ctx, Ledger *ledger, SystemVector *left, Num d, Num mark) {
    const MarkRange range = ledger_range(ctx, ledger, ctx->plain, d);
    size_t kept = 0;
    for (size_t i = 0; i < left->count; i++) {
        const Num own = system_fixed_points(ctx, left->items[i], d);
        CHECK(range_has(ctx, range, own));
        left->items[kept] = left->items[i];
        kept += num_equal(own, mark);
    }
    left->count = kept;
    const bool is_possible = ledger_fix(ctx, ledger, ctx->plain, d, mark);
    CHECK(is_possible || !kept);
    return is_possible;
}

TEST(a_ledger_leaves_exactly_the_systems_with_its_marks) {
    Random random = test_random(31);
    for (size_t trial = 0; trial < 600; trial++) {
        next_case(ctx);
        const uint32_t size = random_between(&random, 1, STATES);
        SystemVector left = {0};
        add_permutations(ctx, size, &left);
        Ledger ledger = {0};
        for (uint32_t length = 1; length <= size; length++) {
            vector_push(ctx, &ledger.slots,
                        (Slot){NUM(length), ctx->plain, ZERO, NUM(size / length)});
        }
        bool is_possible = fix_mark(ctx, &ledger, &left, ZERO, NUM(size));
        const Bookmark start = ledger_bookmark(&ledger);
        const size_t all = left.count;
        for (size_t i = 0; is_possible && i < 4; i++) {
            check_ledger(ctx, &ledger, &left);
            const Num d = NUM(random_between(&random, 1, STATES));
            const Num mark =
                left.count && random_below(&random, 5)
                    ? system_fixed_points(
                          ctx, left.items[random_below(&random, (uint32_t)left.count)], d)
                    : NUM(random_below(&random, size));
            is_possible = fix_mark(ctx, &ledger, &left, d, mark);
        }
        ledger_restore(&ledger, start);
        CHECK(num_equal(ledger_count(ctx, &ledger), NUM(all)));
        ledger_free(ctx, &ledger);
        vector_free(ctx, &left);
    }
}

typedef struct {
    Naturals naturals;
    size_t found;
} Counting;

/* An unknown that was not chosen may have any value in its range. */
static bool count_solutions_in_range(Context *ctx, Naturals *naturals) {
    size_t ways = 1;
    for (size_t u = 0; u < naturals->constraints->unknowns.count; u++) {
        const NaturalUnknown unknown = naturals->unknowns[u];
        ways *= unknown.chosen ? 1 : (size_t)num_small(range_count(ctx, unknown.range));
    }
    ((Counting *)naturals)->found += ways;
    return true;
}

static size_t count_by_trying(Context *ctx, const Bench *bench, const MarkRange ranges[2],
                              Num target) {
    size_t count = 0;
    size_t sizes[MOST_UNKNOWNS] = {0};
    for (sizes[0] = 0; !num_less(ranges[0].most, NUM(sizes[0])); sizes[0]++) {
        for (sizes[1] = 0; !num_less(ranges[1].most, NUM(sizes[1])); sizes[1]++) {
            count += range_has(ctx, ranges[0], NUM(sizes[0])) &&
                     range_has(ctx, ranges[1], NUM(sizes[1])) &&
                     num_equal(size_at(ctx, bench, bench->sides[0].left, sizes), target);
        }
    }
    return count;
}

TEST(equations_in_naturals_have_the_solutions_that_trying_finds) {
    Bench bench;
    bench_open(ctx, &bench, 2, 0, true);
    Random *random = &bench.random;
    size_t solvable = 0;
    for (size_t trial = 0; trial < 600; trial++) {
        next_case(ctx);
        const Polynomial *some =
            some_polynomial(ctx, &bench, (Style){4, 3, 4, .permutations = true});
        bench.sides[0].left =
            difference_of(ctx, some, polynomial_constant(ctx, polynomial_constant_term(ctx, some)));
        MarkRange ranges[2];
        size_t sizes[MOST_UNKNOWNS] = {0};
        for (size_t u = 0; u < 2; u++) {
            const uint32_t least = random_below(random, 4);
            const uint32_t stride = random_between(random, 1, 3);
            ranges[u] = (MarkRange){NUM(least), NUM(least ? least + 12 * stride : 0), NUM(stride)};
            sizes[u] = least + (least ? random_below(random, 13) * stride : 0) + (trial % 4 == 0);
        }
        const Num target = size_at(ctx, &bench, bench.sides[0].left, sizes);
        Constraints constraints = {0};
        constraints_add(ctx, &constraints, bench.sides[0].left, system_natural(ctx, target));
        if (constraints.unknowns.count == 2) {
            Counting counting = {{count_solutions_in_range, .first_from_the_top = trial % 2}, 0};
            naturals_open(ctx, &counting.naturals, &constraints, system_fixed_points, ZERO);
            counting.naturals.unknowns[0].range = ranges[0];
            counting.naturals.unknowns[1].range = ranges[1];
            CHECK(naturals_solve(ctx, &counting.naturals));
            CHECK(counting.found == count_by_trying(ctx, &bench, ranges, target));
            solvable += counting.found > 0;
            naturals_close(ctx, &counting.naturals);
        }
        constraints_free(ctx, &constraints);
    }
    CHECK_MIX(solvable > 100);
    bench_free(ctx, &bench);
}
