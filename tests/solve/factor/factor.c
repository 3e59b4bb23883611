#include "solve/factor/factor.h"
#include "formats/text/notation.h"
#include "semiring/arithmetic.h"
#include "solve/factor/divisors.h"
#include "solve/factor/fibres.h"
#include "support/naive.h"

/* The proper divisors of every product of two systems, by multiplying all pairs of tables. */
typedef struct {
    Index numbers;
    SystemVector products;
    VECTOR(SystemVector) divisors;
} Products;

static SystemVector *divisors_of(Context *ctx, Products *table, const System *product) {
    const size_t number = index_add(ctx, &table->numbers, KEY_OF(product));
    if (number == table->products.count) {
        vector_push(ctx, &table->products, product);
        vector_push(ctx, &table->divisors, (SystemVector){0});
    }
    return &table->divisors.items[number];
}

static void multiply_all(Context *ctx, Products *table, const SystemVector *lefts,
                         const SystemVector *rights) {
    for (size_t i = 0; i < lefts->count * rights->count; i++) {
        const System *pair[] = {lefts->items[i / rights->count], rights->items[i % rights->count]};
        Naive product;
        Naive other;
        naive_of(ctx, pair[0], &product);
        naive_of(ctx, pair[1], &other);
        naive_multiply(&product, &other);
        SystemVector *divisors = divisors_of(ctx, table, system_of(ctx, &product));
        vector_push(ctx, divisors, pair[0]);
        vector_push(ctx, divisors, pair[1]);
    }
}

/* Frees the table. */
static void check_divisors(Context *ctx, Products *table) {
    for (size_t i = 0; i < table->products.count; i++) {
        const System *whole = table->products.items[i];
        SystemVector *expected = &table->divisors.items[i];
        CHECK(is_irreducible(ctx, whole) == (expected->count == 0 && !num_is_one(whole->size)));
        vector_push(ctx, expected, system_natural(ctx, ONE));
        vector_push(ctx, expected, whole);
        SystemVector found = {0};
        system_divisors(ctx, whole, &found);
        CHECK(found.count == sort_distinct_systems(ctx, expected->items, expected->count));
        for (size_t j = 0; j < found.count; j++) {
            CHECK(found.items[j] == expected->items[j]);
        }
        vector_free(ctx, &found);
        vector_free(ctx, expected);
    }
    index_free(ctx, &table->numbers);
    vector_free(ctx, &table->products);
    vector_free(ctx, &table->divisors);
}

TEST(divisors_of_all_systems_to_10_states_and_all_products_to_18) {
    enum { MOST_PRODUCT = 18 };
    Catalogue catalogue = catalogue_new(ctx, CATALOGUE_MOST);
    Products table = {0};
    for (size_t a = 1; a <= CATALOGUE_MOST; a++) {
        for (size_t i = 0; i < catalogue.of_size[a].count; i++) {
            divisors_of(ctx, &table, catalogue.of_size[a].items[i]);
        }
        for (size_t b = 2; b <= a && a * b <= MOST_PRODUCT; b++) {
            multiply_all(ctx, &table, &catalogue.of_size[a], &catalogue.of_size[b]);
        }
    }
    check_divisors(ctx, &table);
    catalogue_free(ctx, &catalogue);
}

TEST(divisors_of_all_permutations_of_24_states) {
    enum { STATES = 24 };
    SystemVector of_size[STATES + 1] = {0};
    Products table = {0};
    for (size_t a = 2; a <= STATES; a++) {
        add_permutations(ctx, STATES % a ? 0 : a, &of_size[a]);
    }
    for (size_t i = 0; i < of_size[STATES].count; i++) {
        divisors_of(ctx, &table, of_size[STATES].items[i]);
    }
    for (size_t a = 2; a * a <= STATES; a++) {
        multiply_all(ctx, &table, &of_size[a], &of_size[STATES / a]);
    }
    check_divisors(ctx, &table);
    for (size_t a = 2; a <= STATES; a++) {
        vector_free(ctx, &of_size[a]);
    }
}

static bool contains(const SystemVector *systems, const System *wanted) {
    for (size_t i = 0; i < systems->count; i++) {
        if (systems->items[i] == wanted) {
            return true;
        }
    }
    return false;
}

TEST(planted_factors_are_among_the_divisors) {
    Random random = test_random(17);
    for (size_t trial = 0; trial < 6000; trial++) {
        next_case(ctx);
        const System *a = some_system(ctx, &random, 2, 16);
        const System *b = some_system(ctx, &random, 2, 24);
        set_case("%s times %s", system_brief(ctx, a).text, system_brief(ctx, b).text);
        SystemVector divisors = {0};
        system_divisors(ctx, system_multiply(ctx, a, b), &divisors);
        CHECK(contains(&divisors, a) && contains(&divisors, b));
        vector_free(ctx, &divisors);
    }
}

static const System *some_cycles(Context *ctx, Random *random, bool smooth) {
    Bag cycles = {0};
    for (size_t i = random_between(random, 2, 3); i--;) {
        int64_t length = smooth ? 1 : random_between(random, 2, 1000000);
        for (size_t k = smooth ? 4 : 0; k--;) {
            length *= random_between(random, 1, 6);
        }
        bag_add(ctx, &cycles, (Term){NUM(length), ctx->plain, ONE});
    }
    return bag_finish(ctx, &cycles);
}

typedef struct {
    DivisorVisitor visitor;
    const System *wanted;
    size_t others;
} Seeking;

/* A few products have astronomically many divisors before the one that is wanted, so the soak
 * passes over those. */
enum { MOST_OTHERS = 10000 };

static bool seek(Context *ctx, DivisorVisitor *self, const System *divisor,
                 const System *cofactor) {
    (void)ctx;
    (void)cofactor;
    Seeking *seeking = (Seeking *)self;
    return divisor != seeking->wanted && (!is_soaking() || ++seeking->others < MOST_OTHERS);
}

TEST(planted_factors_with_long_cycles_are_found) {
    Random random = test_random(22);
    for (size_t trial = 0; trial < 300; trial++) {
        next_case(ctx);
        const System *a = some_cycles(ctx, &random, trial % 2);
        const System *b = some_cycles(ctx, &random, trial % 2);
        set_case("%s times %s", system_brief(ctx, a).text, system_brief(ctx, b).text);
        Seeking seeking = {{seek}, num_less(a->size, b->size) ? a : b, 0};
        CHECK(!each_small_divisor(ctx, system_multiply(ctx, a, b), seeking.wanted->size,
                                  &seeking.visitor));
    }
}

typedef struct {
    FactorsVisitor visitor;
    const System *whole;
    const SystemVector *wanted;
    size_t matches;
} Inspection;

static void inspect(Context *ctx, FactorsVisitor *self, const SystemVector *factors) {
    Inspection *inspection = (Inspection *)self;
    const System *product = system_natural(ctx, ONE);
    bool same = factors->count == inspection->wanted->count;
    for (size_t i = 0; i < factors->count; i++) {
        CHECK(is_irreducible(ctx, factors->items[i]));
        product = system_multiply(ctx, product, factors->items[i]);
        same = same && factors->items[i] == inspection->wanted->items[i];
    }
    CHECK(product == inspection->whole);
    inspection->matches += same;
}

TEST(factor_gives_exactly_one_of_the_factorizations) {
    Random random = test_random(18);
    for (size_t trial = 0; trial < 400; trial++) {
        next_case(ctx);
        const System *whole = some_system(ctx, &random, 1, 6);
        for (size_t i = 0; i < 2; i++) {
            whole = system_multiply(ctx, whole, some_system(ctx, &random, 1, 5));
        }
        SystemVector factors = {0};
        CHECK(system_factor(ctx, whole, &factors));
        Inspection inspection = {{inspect}, whole, &factors, 0};
        each_factorization(ctx, whole, &inspection.visitor);
        CHECK(inspection.matches == 1);
        vector_free(ctx, &factors);
    }
}

TEST(fibres_bound_the_smaller_factor) {
    Random random = test_random(23);
    size_t sharp = 0;
    for (size_t trial = 0; trial < 400; trial++) {
        next_case(ctx);
        const System *factors[2];
        for (size_t i = 0; i < 2; i++) {
            const Num copies =
                num_power(ctx, NUM(6), NUM(trial % 4 ? 0 : random_below(&random, 30)));
            factors[i] = system_add(
                ctx, some_system(ctx, &random, 1, 40),
                system_multiply(ctx, system_natural(ctx, copies), some_system(ctx, &random, 0, 6)));
        }
        set_case("%s times %s", system_brief(ctx, factors[0]).text,
                 system_brief(ctx, factors[1]).text);
        const Num smaller = num_min(factors[0]->size, factors[1]->size);
        const Num bound = bound_by_fibres(ctx, system_multiply(ctx, factors[0], factors[1]), ZERO);
        CHECK(!num_less(bound, smaller));
        sharp += num_equal(bound, smaller);
    }
    CHECK_MIX(sharp > 100);
}

TEST(a_power_is_factored_by_its_root) {
    Random random = test_random(20);
    for (size_t trial = 0; trial < 60; trial++) {
        next_case(ctx);
        ctx->thresholds.size_rooted_first = 1;
        const System *root = some_system(ctx, &random, 2, 12);
        const size_t k = 2 + trial % 5;
        SystemVector once = {0};
        SystemVector all = {0};
        const System *power = system_power(ctx, root, NUM(k));
        CHECK(system_factor(ctx, root, &once) && system_factor(ctx, power, &all));
        /* Where its size is a power, it may be one of another degree too: C9^5 is (27C9)^2. */
        const int64_t size = num_small(root->size);
        const bool has_one_root = size != 4 && size != 8 && size != 9;
        CHECK((!has_one_root || all.count == k * once.count) && !is_irreducible(ctx, power));
        const System *product = system_natural(ctx, ONE);
        for (size_t i = 0; i < all.count; i++) {
            CHECK(has_one_root ? all.items[i] == once.items[i / k]
                               : is_irreducible(ctx, all.items[i]));
            product = system_multiply(ctx, product, all.items[i]);
        }
        CHECK(product == power);
        vector_free(ctx, &once);
        vector_free(ctx, &all);
    }
}
