#include "solve/integer/coins.h"
#include "solve/integer/linear_search.h"
#include "solve/integer/roots.h"
#include "support/harness.h"

TEST(payments_are_counted_as_a_table_would) {
    enum { MOST_AMOUNT = 700, MOST_KINDS = 7 };
    Random random = test_random(15);
    for (size_t trial = 0; trial < 1000; trial++) {
        next_case(ctx);
        Num coins[MOST_KINDS];
        Num ways[MOST_AMOUNT + 1];
        const size_t kinds = random_between(&random, 1, MOST_KINDS);
        const size_t amount = random_between(&random, 0, MOST_AMOUNT);
        for (size_t paid = 0; paid <= amount; paid++) {
            ways[paid] = NUM(paid == 0);
        }
        for (size_t i = 0; i < kinds; i++) {
            const size_t coin = random_between(&random, 1, trial % 2 ? 12 : 90);
            coins[i] = NUM(coin);
            for (size_t paid = coin; paid <= amount; paid++) {
                ways[paid] = num_add(ctx, ways[paid], ways[paid - coin]);
            }
        }
        Num counted;
        ctx->thresholds.bytes_for_coins = USUAL_THRESHOLDS.bytes_for_coins;
        CHECK(count_payments(ctx, coins, kinds, NUM(amount), &counted) &&
              num_equal(counted, ways[amount]));
    }
}

enum { ROWS = 3, MOST_COLUMNS = 6 };

typedef struct {
    ValuesVisitor visitor;
    int64_t weights[MOST_COLUMNS][ROWS], targets[ROWS];
    size_t columns;
    int64_t count, fewest;
} Matrix;

static void note_solution(Matrix *matrix, int64_t sum) {
    matrix->fewest = matrix->count++ ? MIN(matrix->fewest, sum) : sum;
}

static void try_all(Matrix *matrix, size_t column, const int64_t *targets, int64_t sum) {
    if (column == matrix->columns) {
        if (!targets[0] && !targets[1] && !targets[2]) {
            note_solution(matrix, sum);
        }
        return;
    }
    for (int64_t left[ROWS] = {targets[0], targets[1], targets[2]};
         left[0] >= 0 && left[1] >= 0 && left[2] >= 0; sum++) {
        try_all(matrix, column + 1, left, sum);
        for (size_t row = 0; row < ROWS; row++) {
            left[row] -= matrix->weights[column][row];
        }
    }
}

static bool verify(Context *ctx, ValuesVisitor *self, const Num *values) {
    Matrix *matrix = (Matrix *)self;
    int64_t sum = 0;
    for (size_t row = 0; row < ROWS; row++) {
        int64_t total = 0;
        sum = 0;
        for (size_t column = 0; column < matrix->columns; column++) {
            total += matrix->weights[column][row] * num_small(values[column]);
            sum += num_small(values[column]);
        }
        CHECK(total == matrix->targets[row]);
    }
    note_solution(matrix, sum);
    return true;
}

static void fill(Context *ctx, Random *random, Matrix *matrix, LinearSystem *system) {
    matrix->columns = random_between(random, 1, MOST_COLUMNS);
    for (size_t column = 0; column < matrix->columns; column++) {
        const uint32_t rows = random_between(random, 1, (1U << ROWS) - 1);
        const int64_t planted = random_between(random, 1, 3);
        for (size_t row = 0; row < ROWS; row++) {
            if (rows >> row & 1) {
                matrix->weights[column][row] = random_between(random, 1, 4);
                matrix->targets[row] += planted * matrix->weights[column][row];
                linear_add_entry(ctx, system, row, NUM(matrix->weights[column][row]));
            }
        }
        linear_end_column(ctx, system, true);
    }
    for (size_t row = 0; row < ROWS; row++) {
        matrix->targets[row] += random_below(random, 6) == 0;
        linear_add_row(ctx, system, NUM(matrix->targets[row]));
    }
}

static void check_systems(Context *ctx, size_t trials) {
    Random random = test_random(16);
    for (size_t trial = 0; trial < trials; trial++) {
        next_case(ctx);
        Matrix matrix = {.visitor = {verify}};
        LinearSystem system = {0};
        fill(ctx, &random, &matrix, &system);
        Matrix expected = matrix;
        try_all(&expected, 0, matrix.targets, 0);
        if (linear_prepare(ctx, &system)) {
            Matrix best = matrix;
            linear_each(ctx, &system, &matrix.visitor);
            linear_fewest(ctx, &system, &best.visitor);
            CHECK(num_equal(linear_count(ctx, &system), NUM(expected.count)));
            CHECK(best.count == MIN(expected.count, 1) && best.fewest == expected.fewest);
        }
        CHECK(matrix.count == expected.count);
        linear_free(ctx, &system);
    }
}

TEST(linear_systems_are_listed_counted_and_minimised) {
    check_systems(ctx, 5000);
}

/* The product of n - root over some roots, which may repeat, be adjacent or be negative. */
TEST(long_roots_are_found_without_factoring) {
    enum { MOST_ROOTS = 5 };
    Random random = test_random(21);
    for (size_t trial = 0; trial < 200; trial++) {
        next_case(ctx);
        const size_t degree = random_between(&random, 2, MOST_ROOTS);
        Num roots[MOST_ROOTS];
        Num coefficients[MOST_ROOTS + 1] = {ONE};
        size_t naturals = 0;
        Num root = ZERO;
        for (size_t k = 1; k <= degree; k++) {
            root = k > 1 && random_below(&random, 2)
                       ? num_add(ctx, root, NUM(random_below(&random, 2)))
                       : num_multiply(ctx, NUM((int64_t)random_below(&random, 4) * 2 - 1),
                                      num_from_word(ctx, random_word(&random)));
            roots[naturals] = root;
            naturals += num_sign(root) > 0;
            coefficients[k] = ZERO;
            for (size_t i = k; i; i--) {
                coefficients[i] = num_subtract(ctx, coefficients[i],
                                               num_multiply(ctx, root, coefficients[i - 1]));
            }
        }
        IntegerPolynomial polynomial = {0};
        for (size_t i = 0; i <= degree; i++) {
            if (!num_is_zero(coefficients[i])) {
                vector_push(ctx, &polynomial, (IntegerTerm){NUM(degree - i), coefficients[i]});
            }
        }
        const NumList *found = natural_roots(ctx, &polynomial);
        CHECK(found->count == sort_distinct_numbers(ctx, roots, naturals));
        for (size_t i = 0; i < found->count; i++) {
            CHECK(num_equal(found->items[i], roots[i]));
        }
        vector_free(ctx, &polynomial);
    }
}
