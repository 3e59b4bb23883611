/* Numbers as tables have them: -1, 0.25, 0,25, 2.5e-01, true. */
#ifndef FDDS_FORMATS_TEXT_DECIMAL_H
#define FDDS_FORMATS_TEXT_DECIMAL_H

#include "base/text.h"
#include "numbers/number.h"

/* It points into the word. */
typedef struct {
    bool is_negative;
    Span whole, fraction; /* digits */
    char mark;            /* between those: a point, a comma or 0 */
    int64_t exponent;
} Numeral;

bool read_numeral(Span word, Numeral *numeral);
bool numeral_is_zero(Numeral numeral);

/* digits / 10^places, with the fewest places. */
typedef struct {
    Num digits;
    size_t places;
} Decimal;

/* Exact, except that the 17 to 19 digits to which programs print a float stand for the shortest
 * decimal with that float: NumPy writes 0.1 as 1.000000000000000056e-01. */
Decimal numeral_value(Context *ctx, Numeral numeral);

/* In units of 10^-places, for at least its own places. */
Num decimal_scaled(Context *ctx, Decimal decimal, size_t places);

#endif
