/* The general cases of arithmetic. A value that fits a word is never a heap object. */
#include "numbers/number.h"

#include "numbers/gmp_call.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double MOST_BITS = 8e9;
enum { DIGITS_PER_CALL = 1 << 18 };

typedef struct BigNumber {
    Object object;
    mp_limb_t limbs[];
} BigNumber;

static const ObjectType positive_type = {NULL, true};
static const ObjectType negative_type = {NULL, true};

void mark_numbers(const Num *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mark_number(numbers[i]);
    }
}

mpz_srcptr num_view(NumView *view, Num a) {
    if (num_is_small(a)) {
        const int64_t value = num_small(a);
        view->limb = (mp_limb_t)llabs(value);
        return mpz_roinit_n(view->value, &view->limb, COMPARE(value, 0));
    }
    const mp_size_t limbs = (mp_size_t)((a.big->object.bytes - sizeof *a.big) / sizeof(mp_limb_t));
    return mpz_roinit_n(view->value, a.big->limbs,
                        a.big->object.type == &negative_type ? -limbs : limbs);
}

Num num_from_mpz(Context *ctx, const mpz_t value) {
    if (mpz_fits_slong_p(value)) {
        const int64_t small = mpz_get_si(value);
        if (small <= NUM_SMALL_MAX && small >= -NUM_SMALL_MAX - 1) {
            return NUM(small);
        }
    }
    const Identity identity = {.type = mpz_sgn(value) < 0 ? &negative_type : &positive_type,
                               .offset = offsetof(BigNumber, limbs),
                               .contents = mpz_limbs_read(value),
                               .bytes = mpz_size(value) * sizeof(mp_limb_t)};
    return (Num){.big = (const BigNumber *)heap_intern(ctx, identity)};
}

Num num_from_word(Context *ctx, uint64_t word) {
    if (word <= NUM_SMALL_MAX) {
        return NUM(word);
    }
    mpz_set_ui(ctx->result, word);
    return num_from_mpz(ctx, ctx->result);
}

size_t num_bits(Num a) {
    NumView view;
    return num_is_zero(a) ? 0 : mpz_sizeinbase(num_view(&view, a), 2);
}

double num_log2(Num a) {
    NumView view;
    long exponent;
    const double mantissa = mpz_get_d_2exp(&exponent, num_view(&view, a));
    return log2(fabs(mantissa)) + (double)exponent;
}

double num_to_double(Num a) {
    return num_is_small(a) ? (double)num_small(a) : num_sign(a) * exp2(num_log2(a));
}

void num_require_bits(Context *ctx, double bits) {
    const double working = gmp_working_bytes(bits);
    if (bits <= MOST_BITS && (double)ctx->memory.used + working <= (double)ctx->limits.memory) {
        return;
    }
    if (isinf(bits)) {
        fail(ctx, STATUS_LIMIT, "this needs a number of more than 10^300 digits");
    }
    char stored[BYTES_TEXT_CAPACITY];
    fail(ctx, STATUS_LIMIT, "this needs a number of about %.3g digits (%s), which is beyond %s",
         bits * log10(2), format_bytes(stored, bits / 8),
         bits > MOST_BITS ? "the limit of 2.4e+09 digits" : "what is left of the memory budget");
}

static Num apply(Context *ctx, GmpOperation operation, Num a, Num b, double bits) {
    NumView left;
    NumView right;
    num_require_bits(ctx, bits);
    gmp_call(ctx, operation, num_view(&left, a), num_view(&right, b), bits);
    const Num result = num_from_mpz(ctx, ctx->result);
    gmp_forget(ctx);
    return result;
}

/* For operations whose result is hardly longer than the operands. */
static Num apply_bounded(Context *ctx, GmpOperation operation, Num a, Num b) {
    const size_t a_bits = num_bits(a);
    const size_t b_bits = num_bits(b);
    return apply(ctx, operation, a, b, (double)MAX(a_bits, b_bits));
}

int big_compare(Num a, Num b) {
    NumView left;
    NumView right;
    const int order = mpz_cmp(num_view(&left, a), num_view(&right, b));
    return COMPARE(order, 0);
}

Num big_add(Context *ctx, Num a, Num b) {
    if (num_is_zero(a) || num_is_zero(b)) {
        return num_is_zero(a) ? b : a;
    }
    return apply_bounded(ctx, GMP_ADD, a, b);
}

Num big_subtract(Context *ctx, Num a, Num b) {
    return num_equal(a, b) ? ZERO : apply_bounded(ctx, GMP_SUBTRACT, a, b);
}

Num big_multiply(Context *ctx, Num a, Num b) {
    if (num_is_one(a) || num_is_one(b)) {
        return num_is_one(a) ? b : a;
    }
    return apply(ctx, GMP_MULTIPLY, a, b, (double)(num_bits(a) + num_bits(b)));
}

Num big_divide(Context *ctx, Num a, Num b) {
    return apply_bounded(ctx, GMP_DIVIDE, a, b);
}

Num num_divide_up(Context *ctx, Num a, Num b) {
    return small_naturals(a, b) ? NUM((num_small(a) + num_small(b) - 1) / num_small(b))
                                : apply_bounded(ctx, GMP_DIVIDE_UP, a, b);
}

Num big_modulo(Context *ctx, Num a, Num b) {
    return apply_bounded(ctx, GMP_MODULO, a, b);
}

Num num_gcd(Context *ctx, Num a, Num b) {
    return small_naturals(a, b) ? NUM(gcd_words((uint64_t)num_small(a), (uint64_t)num_small(b)))
                                : apply_bounded(ctx, GMP_GCD, a, b);
}

Num num_lcm(Context *ctx, Num a, Num b) {
    if (num_is_zero(a) || num_is_zero(b)) {
        return ZERO;
    }
    return num_multiply(ctx, num_divide(ctx, a, num_gcd(ctx, a, b)), b);
}

Num num_invert(Context *ctx, Num a, Num modulus) {
    return num_is_one(modulus) ? ZERO : apply_bounded(ctx, GMP_INVERT, a, modulus);
}

Num num_power(Context *ctx, Num base, Num exponent) {
    if (num_is_zero(exponent)) {
        return ONE;
    }
    if (num_is_zero(base) || num_is_one(base) || num_is_one(exponent)) {
        return base;
    }
    if (num_equal(exponent, NUM(2))) {
        return num_multiply(ctx, base, base);
    }
    return apply(ctx, GMP_POWER, base, exponent, num_log2(base) * num_to_double(exponent));
}

/* Each step is a call of its own, so numbers of any length obey the limits. */
Num num_power_modulo(Context *ctx, Num base, Num exponent, Num modulus) {
    NumView views[3];
    mpz_srcptr bits = num_view(&views[1], exponent);
    base = num_modulo(ctx, base, modulus);
    if (MAX(num_bits(exponent), num_bits(modulus)) <= ctx->thresholds.bits_powered_at_once) {
        tick_by(ctx, num_bits(exponent) * num_bits(modulus));
        mpz_powm(ctx->result, num_view(&views[0], base), bits, num_view(&views[2], modulus));
        return num_from_mpz(ctx, ctx->result);
    }
    Held held;
    hold(ctx, &held);
    Region region = region_open(ctx);
    Num power = num_modulo(ctx, ONE, modulus);
    for (size_t bit = num_bits(exponent); bit--;) {
        tick(ctx);
        power = num_multiply(ctx, power, power);
        power = num_modulo(ctx, mpz_tstbit(bits, bit) ? num_multiply(ctx, power, base) : power,
                           modulus);
        KEEP(&held, num_is_small(power) ? NULL : power.big);
        region_reclaim(ctx, &region);
    }
    root_pop(ctx, &held.root);
    return power;
}

Num num_factorial(Context *ctx, Num n) {
    return num_less(n, NUM(2)) ? ONE
                               : apply(ctx, GMP_FACTORIAL, n, n, num_to_double(n) * num_log2(n));
}

Num num_root(Context *ctx, Num a, Num k) {
    if (num_is_zero(a) || num_is_one(k)) {
        return a;
    }
    return num_less(k, NUM(num_bits(a))) ? apply_bounded(ctx, GMP_ROOT, a, k) : ONE;
}

Num num_convolve(Context *ctx, const Num *a, const Num *b, size_t count) {
    mpz_set_ui(ctx->result, 0);
    for (size_t i = 0; i < count; i++) {
        NumView left;
        NumView right;
        mpz_addmul(ctx->result, num_view(&left, a[i]), num_view(&right, *(b - i)));
        tick_by(ctx, 1 + mpz_size(ctx->result));
    }
    return num_from_mpz(ctx, ctx->result);
}

Num num_parse(Context *ctx, const char *digits, size_t length) {
    if (length <= 18) {
        int64_t value = 0;
        for (size_t i = 0; i < length; i++) {
            value = value * 10 + (digits[i] - '0');
        }
        return NUM(value);
    }
    if (length > DIGITS_PER_CALL) {
        const size_t low = length / 2;
        const Num high = num_parse(ctx, digits, length - low);
        return num_add_product(ctx, num_parse(ctx, digits + length - low, low), high,
                               num_power(ctx, NUM(10), NUM(low)));
    }
    char *text = NEW_ZEROED(ctx, char, length + 1);
    memcpy(text, digits, length);
    mpz_set_str(ctx->result, text, 10);
    scratch_free(ctx, text);
    return num_from_mpz(ctx, ctx->result);
}

char *num_to_string(Context *ctx, Num a) {
    NumView view;
    NumView unused;
    gmp_call(ctx, GMP_DECIMAL, num_view(&view, a), num_view(&unused, ZERO), (double)num_bits(a));
    const char *digits = (const char *)mpz_limbs_read(ctx->result);
    const size_t bytes = strlen(digits) + 1;
    char *text = memcpy(NEW_ARRAY(ctx, char, bytes), digits, bytes);
    gmp_forget(ctx);
    return text;
}

NumText num_brief(Num a) {
    NumText brief;
    NumView view;
    if (num_bits(a) <= 128) {
        mpz_get_str(brief.text, 10, num_view(&view, a));
    } else {
        const double magnitude = num_log2(a) * log10(2) + 1e-9;
        snprintf(brief.text, sizeof brief.text, "about %.3g*10^%.0f",
                 num_sign(a) * pow(10, magnitude - floor(magnitude)), floor(magnitude));
    }
    return brief;
}
