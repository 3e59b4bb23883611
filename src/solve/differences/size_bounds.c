/* Bounds an unknown by showing that one side of the equation of sizes outgrows the other. The
 * side that has the first term of top degree is called the winner. Two arguments are tried.
 *
 * By covers: each term of the loser divides a term of the winner, which covers it. If all the
 * unknowns in the covering terms are at least n, a covered monomial is at most its cover over
 * n^gap, with gap the difference of their degrees. For some n each term of the winner outweighs
 * all that it covers, so in any solution one of those unknowns is below n.
 *
 * By powers: a monomial of the top degree D is at most the mean of the D-th powers of its
 * factors. If the winner's pure powers outweigh the loser's terms of degree D even so, what is
 * left of them outgrows all lower terms as soon as any unknown is large. That bounds every
 * unknown.
 *
 * The least n that works is found by doubling and bisection. All rounding favours the loser, so
 * it can only weaken the bound.
 *
 * Terms and proofs are in docs/algorithms-images.md#bounds-on-sizes. */
#include "solve/differences/size_bounds.h"

typedef struct Growth {
    bool (*has_won)(Context *ctx, const struct Growth *self, Num size);
    const Polynomial *sizes;
    int sign;       /* of the side that is to win */
    size_t *covers; /* for each term of the other side, one that it divides */
    Num margin;     /* of the pure powers, times the degree */
} Growth;

/* Positive on the side that is to win. */
static Num weight_of(Context *ctx, const Growth *growth, size_t term) {
    return num_multiply(ctx, NUM(growth->sign), growth->sizes->summands[term].coefficient->size);
}

static const Monomial *monomial_of(const Growth *growth, size_t term) {
    return growth->sizes->summands[term].monomial;
}

enum { PRECISION = 1 << 20 };

/* What a losing term weighs beside one of higher degree, at this size, in parts of 1/PRECISION and
 * rounded up. */
static Num relative_weight(Context *ctx, const Growth *growth, size_t term, Num degree, Num size) {
    const Num weight = num_multiply(ctx, weight_of(ctx, growth, term), NUM(-PRECISION));
    const Num gap = num_subtract(ctx, degree, monomial_of(growth, term)->degree);
    if (!num_is_one(size) && num_to_double(gap) * num_log2(size) > (double)num_bits(weight) + 1) {
        return ONE;
    }
    return num_divide_up(ctx, weight, num_is_one(size) ? ONE : num_power(ctx, size, gap));
}

static bool covers_have_won(Context *ctx, const Growth *growth, Num size) {
    for (size_t i = 0; i < growth->sizes->count; i++) {
        Num room = num_multiply(ctx, weight_of(ctx, growth, i), NUM(PRECISION));
        if (num_sign(room) < 0) {
            continue;
        }
        tick_by(ctx, growth->sizes->count);
        for (size_t j = i + 1; j < growth->sizes->count; j++) {
            if (growth->covers[j] == i) {
                room = num_subtract(
                    ctx, room,
                    relative_weight(ctx, growth, j, monomial_of(growth, i)->degree, size));
            }
        }
        if (num_sign(room) <= 0) {
            return false;
        }
    }
    return true;
}

static bool powers_have_won(Context *ctx, const Growth *growth, Num size) {
    const Num degree = polynomial_degree(growth->sizes);
    Num total = ZERO;
    for (size_t j = 0; j < growth->sizes->count; j++) {
        if (num_sign(weight_of(ctx, growth, j)) < 0 &&
            num_less(monomial_of(growth, j)->degree, degree)) {
            total = num_add(ctx, total, relative_weight(ctx, growth, j, degree, size));
        }
    }
    return num_less(num_multiply(ctx, total, degree),
                    num_multiply(ctx, growth->margin, NUM(PRECISION)));
}

/* The last size, from 0, at which it may not have won. False if rounding hides the win for good. */
static bool last_size_before_win(Context *ctx, const Growth *growth, Num *size) {
    size_t bits = 64;
    for (size_t i = 0; i < growth->sizes->count; i++) {
        bits += num_bits(growth->sizes->summands[i].coefficient->size);
    }
    Num low = ZERO;
    Num high = ONE;
    for (; !growth->has_won(ctx, growth, high); high = num_add(ctx, high, high)) {
        if (num_bits(high) > bits) {
            return false;
        }
        low = high;
    }
    while (num_less(num_add(ctx, low, ONE), high)) {
        const Num middle = num_divide(ctx, num_add(ctx, low, high), NUM(2));
        *(growth->has_won(ctx, growth, middle) ? &high : &low) = middle;
    }
    *size = low;
    return true;
}

static bool monomial_divides(const Monomial *divisor, const Monomial *multiple) {
    for (size_t i = 0; i < divisor->count; i++) {
        if (num_less(monomial_exponent(multiple, divisor->powers[i].unknown),
                     divisor->powers[i].exponent)) {
            return false;
        }
    }
    return true;
}

static void add_unknowns(Context *ctx, NameVector *names, const Monomial *monomial) {
    for (size_t i = 0; i < monomial->count; i++) {
        names_add(ctx, names, monomial->powers[i].unknown);
    }
}

/* Only the unknowns of the covering terms need be large, or of any one term if none is needed. */
static bool bound_by_covers(Context *ctx, Growth growth, SizeBound *bound) {
    const size_t count = growth.sizes->count;
    growth.has_won = covers_have_won;
    growth.covers = NEW_ARRAY(ctx, size_t, count);
    bool covered = true;
    for (size_t j = 0; j < count && covered; j++) {
        growth.covers[j] = NOT_FOUND;
        if (num_sign(weight_of(ctx, &growth, j)) > 0) {
            continue;
        }
        tick_by(ctx, j);
        for (size_t i = 0; i < j && growth.covers[j] == NOT_FOUND; i++) {
            if (growth.covers[i] == NOT_FOUND &&
                monomial_divides(monomial_of(&growth, j), monomial_of(&growth, i))) {
                growth.covers[j] = i;
                add_unknowns(ctx, &bound->unknowns, monomial_of(&growth, i));
            }
        }
        covered = growth.covers[j] != NOT_FOUND;
    }
    if (!bound->unknowns.count) {
        add_unknowns(ctx, &bound->unknowns, monomial_of(&growth, count - 1));
    }
    covered = covered && last_size_before_win(ctx, &growth, &bound->most);
    scratch_free(ctx, growth.covers);
    return covered;
}

/* A monomial of degree n is at most the mean of the n-th powers of its n factors. */
static bool bound_by_powers(Context *ctx, Growth growth, SizeBound *bound) {
    const Num degree = polynomial_degree(growth.sizes);
    growth.has_won = powers_have_won;
    polynomial_unknowns(ctx, growth.sizes, &bound->unknowns);
    for (size_t u = 0; u < bound->unknowns.count; u++) {
        Num margin = ZERO;
        for (size_t i = 0; i < growth.sizes->count; i++) {
            const Monomial *monomial = monomial_of(&growth, i);
            const Num weight = weight_of(ctx, &growth, i);
            if (num_equal(monomial->degree, degree) &&
                (monomial->count == 1 || num_sign(weight) < 0)) {
                margin = num_add_product(ctx, margin, weight,
                                         monomial_exponent(monomial, bound->unknowns.items[u]));
            }
        }
        growth.margin = u ? num_min(growth.margin, margin) : margin;
    }
    if (!bound->unknowns.count || num_sign(growth.margin) <= 0) {
        return false;
    }
    bound->unknowns.count = 1;
    return last_size_before_win(ctx, &growth, &bound->most);
}

bool find_size_bound(Context *ctx, const Polynomial *sizes, SizeBound *bound) {
    if (!sizes->count) {
        return false;
    }
    const Growth growth = {
        .sizes = sizes, .sign = num_sign(sizes->summands[0].coefficient->size), .margin = ZERO};
    *bound = (SizeBound){{0}, ZERO};
    if (bound_by_covers(ctx, growth, bound)) {
        return true;
    }
    bound->unknowns.count = 0;
    if (bound_by_powers(ctx, growth, bound)) {
        return true;
    }
    vector_free(ctx, &bound->unknowns);
    return false;
}
