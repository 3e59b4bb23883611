/* A numeral is only checked when it is read, so that guessing at a table makes no numbers. */
#include "formats/text/decimal.h"

#include "base/writer.h"
#include "formats/text/format.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool take_prefix(Span *rest, const char *prefix) {
    const bool has = span_starts_with(*rest, prefix);
    *rest = span_from(*rest, has ? strlen(prefix) : 0);
    return has;
}

static bool take_minus(Span *rest) {
    return !take_prefix(rest, "+") && (take_prefix(rest, "-") || take_prefix(rest, "−"));
}

static Span take_digits(Span *rest) {
    Span digits = {rest->chars, 0};
    while (digits.length < rest->length && is_digit(rest->chars[digits.length])) {
        digits.length++;
    }
    *rest = span_from(*rest, digits.length);
    return digits;
}

bool read_numeral(Span word, Numeral *numeral) {
    if (word.length > 1 && is_letter(word.chars[0]) && is_one_of(word, "true false")) {
        word = span_of(span_is(word, "true") ? "1" : "0");
    }
    *numeral = (Numeral){.is_negative = take_minus(&word)};
    numeral->whole = take_digits(&word);
    numeral->mark = (char)(take_prefix(&word, ".") ? '.' : take_prefix(&word, ",") ? ',' : 0);
    numeral->fraction = take_digits(&word);
    if (take_prefix(&word, "e")) {
        const bool is_negative = take_minus(&word);
        uint64_t exponent;
        if (!read_natural(take_digits(&word), &exponent)) {
            return false;
        }
        numeral->exponent = is_negative ? -(int64_t)exponent : (int64_t)exponent;
    }
    return !word.length &&
           (numeral->mark == ',' ? numeral->whole.length && numeral->fraction.length
                                 : numeral->whole.length || numeral->fraction.length);
}

bool numeral_is_zero(Numeral numeral) {
    return consists_of(numeral.whole, "0") && consists_of(numeral.fraction, "0");
}

/* Of digits * 10^exponent, with no zero at either end. */
static void shorten_float(char *digits, int64_t *exponent) {
    char text[64];
    snprintf(text, sizeof text, "%.20se%" PRId64, digits, *exponent);
    const double value = strtod(text, NULL);
    for (int places = 0; isnormal(value) && places < DBL_DECIMAL_DIG; places++) {
        snprintf(text, sizeof text, "%.*e", places, value);
        if (strtod(text, NULL) == value) {
            const char *end = strchr(text, 'e');
            *exponent = strtoll(end + 1, NULL, 10) - places;
            snprintf(digits, (size_t)places + 2, "%c%.*s", text[0], places, end - places);
            return;
        }
    }
}

Decimal numeral_value(Context *ctx, Numeral numeral) {
    enum { MOST_PRINTED = 19 };
    if (numeral_is_zero(numeral)) {
        return (Decimal){ZERO, 0};
    }
    Writer all = writer_in_memory(ctx, 0);
    write_span(ctx, &all, numeral.whole);
    write_span(ctx, &all, numeral.fraction);
    writer_contents(ctx, &all);
    char *digits = all.buffer.items + strspn(all.buffer.items, "0");
    int64_t exponent = numeral.exponent - (int64_t)numeral.fraction.length;
    for (size_t end = strlen(digits); digits[end - 1] == '0'; exponent++) {
        digits[--end] = '\0';
    }
    if (exponent < 0 && strlen(digits) >= DBL_DECIMAL_DIG && strlen(digits) <= MOST_PRINTED) {
        shorten_float(digits, &exponent);
    }
    const Num size = num_multiply(ctx, num_parse(ctx, digits, strlen(digits)),
                                  num_power(ctx, NUM(10), NUM(MAX(exponent, 0))));
    writer_free(ctx, &all);
    return (Decimal){numeral.is_negative ? num_negate(ctx, size) : size, (size_t)MAX(-exponent, 0)};
}

Num decimal_scaled(Context *ctx, Decimal decimal, size_t places) {
    return num_multiply(ctx, decimal.digits, num_power(ctx, NUM(10), NUM(places - decimal.places)));
}
