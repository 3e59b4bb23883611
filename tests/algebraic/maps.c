/* Linear and power maps against their tables, state by state. */
#include "algebraic/affine.h"
#include "algebraic/power_map.h"
#include "networks/methods.h"
#include "networks/tables/state_table.h"
#include "support/harness.h"

enum { MOST_SIZE = 11, MOST_TABLED = 2500 };

static const System *system_of_table(Context *ctx, Table *table) {
    const System *system = system_from_table(ctx, table->items, table->count, NULL);
    vector_free(ctx, table);
    return system;
}

static const System *naive_affine(Context *ctx, Affine map, int64_t modulus, size_t states) {
    Table table = {0};
    for (size_t state = 0; state < states; state++) {
        int64_t image = 0;
        for (size_t row = map.size; row--;) {
            const Num *entries = map.entries + row * (map.size + 1);
            int64_t sum = num_small(entries[map.size]);
            for (size_t column = 0, rest = state; column < map.size;
                 column++, rest /= (size_t)modulus) {
                sum += num_small(entries[column]) * ((int64_t)rest % modulus);
            }
            image = image * modulus + (sum % modulus + modulus) % modulus;
        }
        vector_push(ctx, &table, (State)image);
    }
    return system_of_table(ctx, &table);
}

/* Uniform matrices seldom have a repeated factor or a long chain, so most are given a shape. */
static int64_t random_entry(Random *random, unsigned shape, size_t row, size_t column,
                            int64_t prime) {
    const int64_t any = (int64_t)random_below(random, 200) - 100;
    switch (shape) {
    case 0: /* triangular, with few values on the diagonal */
        return row == column ? any % 2 : row < column ? any : prime * any;
    case 1: /* equal blocks of two, joined above the diagonal */
        return row / 2 == column / 2 ? (int64_t)(row % 2 || column % 2)
               : row < column        ? any % 2
                                     : 0;
    case 2:
        return (row == column) + prime * any;
    case 3:
        return any % 3 ? 0 : any;
    default:
        return any;
    }
}

TEST(affine_maps_agree_with_their_tables) {
    static const int64_t moduli[] = {1, 2, 2,  2,  2,  3,  3,  4,  4,  5,   6,    7,
                                     8, 9, 12, 16, 18, 25, 27, 36, 49, 360, 1024, 2187};
    Random random = test_random(41);
    for (size_t trial = 0; trial < 1500; trial++) {
        next_case(ctx);
        ctx->thresholds.rows_in_bits = trial % 3 ? ctx->thresholds.rows_in_bits : SIZE_MAX;
        const int64_t modulus = moduli[random_below(&random, COUNT_OF(moduli))];
        const NumList *primes = prime_factors(ctx, NUM(modulus), NUM(modulus));
        size_t size = 0;
        size_t states = 1;
        while (size < MOST_SIZE && states * (size_t)modulus <= MOST_TABLED &&
               random_below(&random, 12)) {
            size++;
            states *= (size_t)modulus;
        }
        Num entries[MOST_SIZE * (MOST_SIZE + 1)];
        const unsigned shape = random_below(&random, 6);
        const int64_t prime = primes->count ? num_small(primes->items[0]) : 1;
        for (size_t i = 0; i < size * (size + 1); i++) {
            const size_t column = i % (size + 1);
            entries[i] =
                NUM(column < size ? random_entry(&random, shape, i / (size + 1), column, prime)
                                  : (int64_t)(trial % 2 * random_below(&random, 5)));
        }
        const Affine map = {size, entries};
        CHECK(affine_system(ctx, map, primes) == naive_affine(ctx, map, modulus, states));
    }
}

TEST(power_maps_agree_with_their_tables) {
    static const uint32_t powers[] = {2048, 2187, 625, 1331, 4096, 6561, 2592};
    Random random = test_random(42);
    for (size_t trial = 0; trial < 500; trial++) {
        next_case(ctx);
        const uint32_t modulus = trial % 4 ? random_between(&random, 1, 700)
                                           : powers[random_below(&random, COUNT_OF(powers))];
        const uint32_t k = random_below(&random, trial % 3 ? 7 : 40);
        Table table = {0};
        for (uint32_t x = 0; x < modulus; x++) {
            uint32_t power = 1 % modulus;
            for (uint32_t i = 0; i < k; i++) {
                power = power * x % modulus;
            }
            vector_push(ctx, &table, power);
        }
        set_case("x^%u modulo %u", k, modulus);
        CHECK(power_map_modulo(ctx, (PowerTerm){ONE, NUM(k)}, NUM(modulus)) ==
              system_of_table(ctx, &table));
    }
}

/* Of polynomials over the prime, held as their digits, modulo x^degree - x - 1. */
static uint32_t field_product(uint32_t a, uint32_t b, uint32_t prime, uint32_t degree) {
    uint32_t digits[2 * MOST_SIZE] = {0};
    for (uint32_t i = 0; a; a /= prime, i++) {
        for (uint32_t j = 0, rest = b; rest; rest /= prime, j++) {
            digits[i + j] += a % prime * (rest % prime);
        }
    }
    uint32_t product = 0;
    for (uint32_t i = 2 * degree; i--;) {
        if (i >= degree) {
            digits[i - degree + 1] += digits[i];
            digits[i - degree] += digits[i];
        } else {
            product = product * prime + digits[i] % prime;
        }
    }
    return product;
}

TEST(power_maps_on_fields_agree_with_polynomials) {
    /* In each, that polynomial is irreducible. */
    static const struct {
        uint32_t prime, degree, size;
    } fields[] = {{2, 2, 4}, {2, 4, 16}, {2, 6, 64},   {2, 7, 128},
                  {3, 2, 9}, {3, 3, 27}, {5, 5, 3125}, {7, 2, 49}};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        for (uint32_t k = 0; k < 13; k++) {
            Table table = {0};
            for (uint32_t x = 0; x < fields[i].size; x++) {
                uint32_t power = 1;
                for (uint32_t times = 0; times < k; times++) {
                    power = field_product(power, x, fields[i].prime, fields[i].degree);
                }
                vector_push(ctx, &table, power);
            }
            const Field field = {NUM(fields[i].size), NUM(fields[i].prime), fields[i].degree};
            CHECK(power_map_on_field(ctx, (PowerTerm){ONE, NUM(k)}, field) ==
                  system_of_table(ctx, &table));
        }
    }
    for (int64_t size = 0; size < 300; size++) {
        const NumList *primes = prime_factors(ctx, NUM(MAX(size, 1)), NUM(size));
        const bool is_power =
            primes->count && num_equal(primes->items[0], primes->items[primes->count - 1]);
        Field field;
        CHECK(field_of_size(ctx, NUM(size), &field) == is_power);
    }
}

static Signal disguised_sum(Context *ctx, Circuit *circuit, Signal a, Signal b) {
    return signal_and(ctx, circuit, signal_or(ctx, circuit, a, b),
                      signal_not(signal_and(ctx, circuit, a, b)));
}

/* One in four has a term that is true in so few states that random ones would miss it. */
TEST(affine_circuits_are_known_however_they_are_written) {
    Random random = test_random(43);
    for (size_t trial = 0; trial < 300; trial++) {
        next_case(ctx);
        ctx->thresholds.bits_by_algebra = 0;
        const size_t bits = random_between(&random, 2, 12);
        Circuit circuit;
        circuit_init(ctx, &circuit);
        Signal rare = SIGNAL_TRUE;
        for (size_t bit = 0; bit < bits; bit++) {
            rare = signal_and(ctx, &circuit, rare, circuit_add_bit(ctx, &circuit));
        }
        for (size_t bit = 0; bit < bits; bit++) {
            Signal sum = trial % 4 || bit ? random_below(&random, 2) : rare;
            for (size_t terms = random_below(&random, 4); terms--;) {
                const Signal term = circuit.values.items[random_below(&random, (uint32_t)bits)];
                sum = (trial % 3 ? disguised_sum : signal_xor)(ctx, &circuit, sum, term);
            }
            circuit.nexts.items[bit] = sum;
        }
        Question question = {(Ask)random_below(&random, 3), .circuit = &circuit};
        CHECK(total_by_algebra(ctx, &question) == (trial % 4 != 0));
        CHECK(!question.answer ||
              question.answer ==
                  answer_from_system(ctx, question.ask, system_by_table(ctx, &circuit)));
        circuit_free(ctx, &circuit);
    }
}

/* Rows of several words, where no table could follow. */
TEST(wide_matrices_in_bits_agree_with_flint) {
    Random random = test_random(44);
    const NumList *two = prime_factors(ctx, NUM(2), NUM(2));
    for (size_t trial = 0; trial < 16; trial++) {
        next_case(ctx);
        const size_t size = random_between(&random, 62, 66);
        Num *entries = NEW_ARRAY(ctx, Num, (size + 1) * size);
        for (size_t i = 0; i < size * (size + 1); i++) {
            entries[i] = NUM(!random_below(&random, trial % 2 ? 40 : 2));
        }
        const System *in_bits = affine_system(ctx, (Affine){size, entries}, two);
        ctx->thresholds.rows_in_bits = SIZE_MAX;
        CHECK(affine_system(ctx, (Affine){size, entries}, two) == in_bits);
        scratch_free(ctx, entries);
    }
}
