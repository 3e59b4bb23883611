/* Exact integers in one word.
 *
 * A value of up to 62 bits is inline; a larger one is an interned heap object. Either way equal
 * numbers have equal words. Lengths and multiplicities are never negative; the sign serves the
 * differences that solvers take. */
#ifndef FDDS_NUMBERS_NUMBER_H
#define FDDS_NUMBERS_NUMBER_H

#include "base/heap.h"
#include "base/memory.h"
#include "base/num.h"

typedef VECTOR(Num) NumVector;

#define NUM_SMALL_MAX (INT64_MAX / 2)
#define NUM(small) ((Num){.word = (int64_t)(small)*2 + 1})
#define ZERO NUM(0)
#define ONE NUM(1)

static inline bool num_is_small(Num a) {
    return a.word & 1;
}

static inline bool both_small(Num a, Num b) {
    return a.word & b.word & 1;
}

static inline int64_t num_small(Num a) {
    return a.word >> 1;
}

static inline bool num_equal(Num a, Num b) {
    return a.word == b.word;
}

static inline bool num_is_zero(Num a) {
    return num_equal(a, ZERO);
}

static inline bool num_is_one(Num a) {
    return num_equal(a, ONE);
}

static inline void mark_number(Num a) {
    if (!num_is_small(a)) {
        MARK(a.big);
    }
}

void mark_numbers(const Num *numbers, size_t count);

/* The general cases of the inline functions below. */
int big_compare(Num a, Num b);
Num big_add(Context *ctx, Num a, Num b);
Num big_subtract(Context *ctx, Num a, Num b);
Num big_multiply(Context *ctx, Num a, Num b);
Num big_divide(Context *ctx, Num a, Num b);
Num big_modulo(Context *ctx, Num a, Num b);

static inline int num_compare(Num a, Num b) {
    return both_small(a, b) ? COMPARE(a.word, b.word) : big_compare(a, b);
}

static inline bool num_less(Num a, Num b) {
    return num_compare(a, b) < 0;
}

static inline int num_sign(Num a) {
    return num_compare(a, ZERO);
}

static inline Num num_min(Num a, Num b) {
    return num_less(a, b) ? a : b;
}

static inline Num num_max(Num a, Num b) {
    return num_less(a, b) ? b : a;
}

static inline Num num_add(Context *ctx, Num a, Num b) {
    Num sum;
    return both_small(a, b) && !__builtin_add_overflow(a.word - 1, b.word, &sum.word)
               ? sum
               : big_add(ctx, a, b);
}

static inline Num num_subtract(Context *ctx, Num a, Num b) {
    Num difference;
    return both_small(a, b) && !__builtin_sub_overflow(a.word, b.word - 1, &difference.word)
               ? difference
               : big_subtract(ctx, a, b);
}

static inline Num num_multiply(Context *ctx, Num a, Num b) {
    int64_t twice;
    return both_small(a, b) && !__builtin_mul_overflow(a.word - 1, num_small(b), &twice)
               ? (Num){.word = twice + 1}
               : big_multiply(ctx, a, b);
}

static inline Num num_negate(Context *ctx, Num a) {
    return num_subtract(ctx, ZERO, a);
}

static inline Num num_absolute(Context *ctx, Num a) {
    return num_sign(a) < 0 ? num_negate(ctx, a) : a;
}

/* sum + a * b */
static inline Num num_add_product(Context *ctx, Num sum, Num a, Num b) {
    return num_add(ctx, sum, num_multiply(ctx, a, b));
}

static inline uint64_t gcd_words(uint64_t a, uint64_t b) {
    if (!a || !b) {
        return a | b;
    }
    const int shift = __builtin_ctzll(a | b);
    a >>= __builtin_ctzll(a);
    while (b) {
        b >>= __builtin_ctzll(b);
        const uint64_t least = MIN(a, b);
        b = MAX(a, b) - least;
        a = least;
    }
    return a << shift;
}

Num num_from_word(Context *ctx, uint64_t word);
Num num_from_mpz(Context *ctx, const mpz_t value);
Num num_parse(Context *ctx, const char *digits, size_t length);

/* A read-only GMP view of a number, valid while the number and the view are. */
typedef struct {
    mpz_t value;
    mp_limb_t limb;
} NumView;
mpz_srcptr num_view(NumView *view, Num a);

static inline bool small_naturals(Num a, Num b) {
    return both_small(a, b) && (a.word | b.word) > 0;
}

/* Division rounds down, and the divisor is not 0. */
static inline Num num_divide(Context *ctx, Num a, Num b) {
    if (num_is_one(b)) {
        return a;
    }
    return small_naturals(a, b) ? NUM(num_small(a) / num_small(b)) : big_divide(ctx, a, b);
}

static inline Num num_modulo(Context *ctx, Num a, Num b) {
    return small_naturals(a, b) ? NUM(num_small(a) % num_small(b)) : big_modulo(ctx, a, b);
}

Num num_divide_up(Context *ctx, Num a, Num b);

/* Only 0 is a multiple of 0. */
static inline bool num_divides(Context *ctx, Num divisor, Num a) {
    return num_is_zero(num_is_zero(divisor) ? a : num_modulo(ctx, a, divisor));
}

Num num_gcd(Context *ctx, Num a, Num b);
Num num_lcm(Context *ctx, Num a, Num b);

/* The x in [0, modulus) with a * x = 1 modulo it, for coprime arguments. */
Num num_invert(Context *ctx, Num a, Num modulus);

Num num_power(Context *ctx, Num base, Num exponent);

/* The modulus is at least 1. */
Num num_power_modulo(Context *ctx, Num base, Num exponent, Num modulus);
Num num_factorial(Context *ctx, Num n);

/* The greatest natural whose k-th power is at most a, for k >= 1. */
Num num_root(Context *ctx, Num a, Num k);

/* The sum of a[i] * b[-i] for i below count, with no intermediate objects. */
Num num_convolve(Context *ctx, const Num *a, const Num *b, size_t count);

size_t num_bits(Num a);
double num_log2(Num a);
double num_to_double(Num a);

/* Fails, naming the size, unless a number of this many bits can be computed. */
void num_require_bits(Context *ctx, double bits);

/* Decimal digits in scratch memory. */
char *num_to_string(Context *ctx, Num a);

/* For messages: the digits, or "about 1.2*10^345". */
typedef struct {
    char text[48];
} NumText;
NumText num_brief(Num a);

#endif
