/* Works out which values of a column are worth trying, given what each row still lacks. The result
 * is an arithmetic progression, and no value outside it leads to a solution.
 *
 * The column may not overpay a row. What it leaves of a row must be a multiple of the gcd of the
 * later weights there, which is a congruence on its value. And it must pay whatever the later
 * columns cannot, even if each takes its greatest value. When all the later columns are forced, the
 * last rule is replaced by an exact one, which solves for them and keeps just the values that work.
 *
 * The first two rules cost a few operations for each entry of the column. The others take a pass
 * over the rest of the block.
 *
 * Terms and proofs are in docs/algorithms-integers.md#the-search. */
#include "solve/integer/linear_range.h"

#define EMPTY ((Range){ZERO, ONE, ZERO, true})

static Num most_copies(Context *ctx, const LinearSystem *system, Column column,
                       const Num *remaining) {
    Num most = ZERO;
    for (size_t e = column.first; e < column.end; e++) {
        const Entry entry = system->entries.items[e];
        const Num fit = num_divide(ctx, remaining[entry.row], entry.weight);
        most = e == column.first ? fit : num_min(most, fit);
    }
    tick_by(ctx, column.end - column.first);
    return most;
}

/* Keeps the values first + stride * u with low <= u <= high. */
static Range restrict_to(Context *ctx, Range range, Num low, Num high) {
    low = num_max(low, ZERO);
    high = num_min(high, num_subtract(ctx, range.count, ONE));
    if (num_less(high, low)) {
        return EMPTY;
    }
    return (Range){num_add_product(ctx, range.first, range.stride, low), range.stride,
                   num_add(ctx, num_subtract(ctx, high, low), ONE), range.exact};
}

/* What the entry leaves of its row must be a multiple of the gcd of the later weights. */
static Range restrict_to_multiples(Context *ctx, Range range, Entry entry, Num remaining) {
    const Num left = num_subtract(ctx, remaining, num_multiply(ctx, entry.weight, range.first));
    const Num step = num_multiply(ctx, entry.weight, range.stride);
    const Num common = num_gcd(ctx, step, entry.later_gcd);
    if (!num_divides(ctx, common, left)) {
        return EMPTY;
    }
    Num u = num_divide(ctx, left, common);
    if (num_is_zero(entry.later_gcd)) {
        return restrict_to(ctx, range, u, u);
    }
    const Num modulus = num_divide(ctx, entry.later_gcd, common);
    if (num_is_one(modulus)) {
        return range;
    }
    u = num_multiply(ctx, u, num_invert(ctx, num_divide(ctx, step, common), modulus));
    range = restrict_to(ctx, range, num_modulo(ctx, u, modulus), range.count);
    range.stride = num_multiply(ctx, range.stride, modulus);
    range.count = num_divide_up(ctx, range.count, modulus);
    return range;
}

/* The column must supply what the later ones cannot, even at their most. */
static Range restrict_to_enough(Context *ctx, const LinearSystem *system, size_t position,
                                Range range, const Num *remaining, Num *supply) {
    const Column column = system->columns.items[position];
    const ColumnBlock block = system->blocks.items[column.block];
    const Entry *entries = system->entries.items;
    for (size_t i = block.first_row; i < block.end_row; i++) {
        supply[system->block_rows.items[i]] = ZERO;
    }
    for (size_t i = position + 1; i < block.end; i++) {
        const Column later = system->columns.items[i];
        const Num most = most_copies(ctx, system, later, remaining);
        for (size_t e = later.first; e < later.end; e++) {
            supply[entries[e].row] =
                num_add_product(ctx, supply[entries[e].row], most, entries[e].weight);
        }
    }
    for (size_t e = column.first; e < column.end; e++) {
        const Num shortfall = num_subtract(ctx, remaining[entries[e].row], supply[entries[e].row]);
        const Num least = num_divide_up(ctx, shortfall, entries[e].weight);
        range = restrict_to(ctx, range,
                            num_divide_up(ctx, num_subtract(ctx, least, range.first), range.stride),
                            range.count);
    }
    return range;
}

/* base + slope * u, as u runs over a range. */
typedef struct {
    Num base, slope;
} Line;

typedef struct {
    Num low, high;
} Interval;

/* Narrows the interval to the u at which the line is not negative. */
static void keep_natural(Context *ctx, Interval *interval, Line line) {
    if (num_sign(line.slope) > 0) {
        interval->low =
            num_max(interval->low, num_divide_up(ctx, num_negate(ctx, line.base), line.slope));
    } else if (num_sign(line.slope) < 0) {
        interval->high =
            num_min(interval->high, num_divide(ctx, line.base, num_negate(ctx, line.slope)));
    } else if (num_sign(line.base) < 0) {
        interval->high = NUM(-1);
    }
}

/* Subtracts from the rows what the column pays with this value. Keeps the u at which the value is
 * not negative, and each row that the column is the last of comes to 0. */
static void pay(Context *ctx, const LinearSystem *system, Column column, Line value, Line *rows,
                Interval *interval) {
    keep_natural(ctx, interval, value);
    for (size_t e = column.first; e < column.end; e++) {
        const Entry entry = system->entries.items[e];
        Line *row = &rows[entry.row];
        row->base = num_subtract(ctx, row->base, num_multiply(ctx, entry.weight, value.base));
        row->slope = num_subtract(ctx, row->slope, num_multiply(ctx, entry.weight, value.slope));
        if (num_is_zero(entry.later_gcd)) {
            keep_natural(ctx, interval, *row);
            keep_natural(ctx, interval,
                         (Line){num_negate(ctx, row->base), num_negate(ctx, row->slope)});
        }
    }
    tick_by(ctx, column.end - column.first);
}

/* Every later column is forced. So if this one has the value first + stride * u, each of them is a
 * linear function of u, and the u that solve the block are an interval. That fails if a slope is a
 * fraction, since the column is then whole only for some u. The range keeps the bounds found up to
 * there, and is not exact. */
static Range restrict_exactly(Context *ctx, const LinearSystem *system, size_t position,
                              Range range, const Num *remaining, Line *rows) {
    const Column column = system->columns.items[position];
    const ColumnBlock block = system->blocks.items[column.block];
    for (size_t i = block.first_row; i < block.end_row; i++) {
        rows[system->block_rows.items[i]] = (Line){remaining[system->block_rows.items[i]], ZERO};
    }
    Interval interval = {ZERO, range.count};
    pay(ctx, system, column, (Line){range.first, range.stride}, rows, &interval);
    range.exact = true;
    for (size_t i = position + 1; range.exact && i < block.end; i++) {
        const Column later = system->columns.items[i];
        const Entry *closing = &system->entries.items[later.first];
        while (!num_is_zero(closing->later_gcd)) {
            closing++;
        }
        const Line row = rows[closing->row];
        range.exact = num_divides(ctx, closing->weight, row.slope);
        if (range.exact) {
            const Line value = {num_divide(ctx, row.base, closing->weight),
                                num_divide(ctx, row.slope, closing->weight)};
            pay(ctx, system, later, value, rows, &interval);
        }
    }
    return restrict_to(ctx, range, interval.low, interval.high);
}

Range column_range(Context *ctx, const LinearSystem *system, size_t position, const Num *remaining,
                   Num *work) {
    const Column column = system->columns.items[position];
    const ColumnBlock block = system->blocks.items[column.block];
    Range range = {ZERO, ONE, num_add(ctx, most_copies(ctx, system, column, remaining), ONE),
                   false};
    for (size_t e = column.first; e < column.end && !num_is_zero(range.count); e++) {
        const Entry entry = system->entries.items[e];
        range = restrict_to_multiples(ctx, range, entry, remaining[entry.row]);
    }
    if (!num_less(ONE, range.count)) {
        return range;
    }
    if (column.last_free) {
        return restrict_exactly(ctx, system, position, range, remaining, (Line *)work);
    }
    return block.end_row - block.first_row == 1
               ? range
               : restrict_to_enough(ctx, system, position, range, remaining, work);
}
