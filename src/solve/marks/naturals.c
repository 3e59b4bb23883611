/* Lists the solutions in naturals of polynomial equations with no negative weight, where each
 * unknown has a finite range.
 *
 * Each round first narrows every range. A left side grows with each unknown, so putting the others
 * at the ends of their ranges bounds this one from both sides. If the terms without the unknown are
 * already known, it must also divide what they leave of the target. Then the unknown with the
 * fewest values takes each in turn. When there are as many undecided equations as unknowns,
 * solutions are usually few, so the widest range is halved instead, and narrowing discards most
 * halves.
 *
 * Narrowing drops only values that solve nothing, and every equation is checked before a solution
 * is reported. X*Y = n costs a factorisation of n and a step for each divisor. X^2 + Y^2 = n costs
 * a step for each value of one unknown, which is exponential in the digits of n.
 *
 * Terms and proofs are in docs/algorithms-marks.md#equations-in-naturals. */
#include "solve/marks/naturals.h"

#include "solve/integer/roots.h"

void constraints_add(Context *ctx, Constraints *constraints, const Polynomial *polynomial,
                     const System *target) {
    polynomial_unknowns(ctx, polynomial, &constraints->unknowns);
    vector_push(ctx, &constraints->equations, (Constraint){polynomial, target, NULL});
    const size_t count = constraints->unknowns.count;
    for (size_t e = 0; e < constraints->equations.count; e++) {
        Constraint *equation = &constraints->equations.items[e];
        const size_t cells = count * equation->polynomial->count;
        equation->exponents = scratch_resize(ctx, equation->exponents, cells, sizeof(Num));
        for (size_t i = 0; i < cells; i++) {
            equation->exponents[i] =
                monomial_exponent(equation->polynomial->summands[i / count].monomial,
                                  constraints->unknowns.items[i % count]);
        }
    }
}

const Constraint *constraint_with(const Constraints *constraints, const Text *unknown) {
    const Constraint *best = NULL;
    for (size_t e = 0; e < constraints->equations.count; e++) {
        const Constraint *equation = &constraints->equations.items[e];
        if (!num_is_zero(polynomial_degree_in(equation->polynomial, unknown)) &&
            (!best || num_less(equation->target->size, best->target->size))) {
            best = equation;
        }
    }
    ASSUME(best);
    return best;
}

void constraints_free(Context *ctx, Constraints *constraints) {
    for (size_t e = 0; e < constraints->equations.count; e++) {
        scratch_free(ctx, constraints->equations.items[e].exponents);
    }
    vector_free(ctx, &constraints->equations);
    vector_free(ctx, &constraints->unknowns);
}

void naturals_open(Context *ctx, Naturals *naturals, const Constraints *constraints,
                   Num (*measure)(Context *ctx, const System *system, Num parameter),
                   Num parameter) {
    NumVector weights = {0};
    for (size_t e = 0; e < constraints->equations.count; e++) {
        const Constraint *equation = &constraints->equations.items[e];
        for (size_t i = 0; i < equation->polynomial->count; i++) {
            vector_push(ctx, &weights,
                        measure(ctx, equation->polynomial->summands[i].coefficient, parameter));
        }
        vector_push(ctx, &weights, measure(ctx, equation->target, parameter));
    }
    naturals->constraints = constraints;
    naturals->weights = weights.items;
    naturals->unknowns = NEW_ZEROED(ctx, NaturalUnknown, constraints->unknowns.count);
}

void naturals_close(Context *ctx, Naturals *naturals) {
    scratch_free(ctx, naturals->weights);
    scratch_free(ctx, naturals->unknowns);
}

typedef struct {
    const Constraint *equation;
    const Num *weights;
} Row;

/* Puts every other unknown at the top of its range if `high`, and else at the bottom. `terms`
 * receives the terms that have this unknown, as a polynomial in it. Returns the target less all the
 * other terms. With NOT_FOUND for the unknown, that is the target less the whole left side. */
static Num terms_in(Context *ctx, const Naturals *naturals, Row row, size_t unknown, bool high,
                    IntegerPolynomial *terms) {
    const size_t count = naturals->constraints->unknowns.count;
    Num rest = row.weights[row.equation->polynomial->count];
    terms->count = 0;
    for (size_t i = 0; i < row.equation->polynomial->count; i++) {
        const Num *exponents = row.equation->exponents + i * count;
        Num weight = row.weights[i];
        for (size_t u = 0; u < count; u++) {
            const MarkRange range = naturals->unknowns[u].range;
            if (u != unknown) {
                weight = num_multiply(
                    ctx, weight, num_power(ctx, high ? range.most : range.least, exponents[u]));
            }
        }
        if (unknown == NOT_FOUND || num_is_zero(exponents[unknown])) {
            rest = num_subtract(ctx, rest, weight);
        } else if (!num_is_zero(weight)) {
            vector_push(ctx, terms, (IntegerTerm){exponents[unknown], weight});
        }
    }
    return rest;
}

/* The values that are worth trying for one unknown. */
typedef struct {
    size_t unknown;
    bool matters; /* it is in some term that does not vanish */
    MarkRange range;
    Num multiple; /* which its value must divide; 0 when none is known */
} Options;

/* A value is too large if it overshoots with the others at their least, and too small if it falls
 * short with them at their most. If the terms without it are known, it divides what they leave. */
static void narrow_by(Context *ctx, const Naturals *naturals, Row row, Options *options) {
    IntegerPolynomial terms = {0};
    MarkRange *range = &options->range;
    Num n = NUM(-1);
    const Num most = terms_in(ctx, naturals, row, options->unknown, false, &terms);
    if (!terms.count) {
        return;
    }
    options->matters = true;
    if (num_sign(most) > 0) {
        solve_increasing(ctx, &terms, most, &n);
    }
    range->most = num_min(range->most, num_is_zero(most) ? ZERO : n);
    const Num least = terms_in(ctx, naturals, row, options->unknown, true, &terms);
    if (num_sign(least) > 0) {
        n = solve_increasing(ctx, &terms, least, &n) ? n : num_add(ctx, n, ONE);
        const Num stride = num_max(range->stride, ONE);
        const Num below = num_max(ZERO, num_subtract(ctx, n, range->least));
        range->least =
            num_add_product(ctx, range->least, num_divide_up(ctx, below, stride), stride);
    }
    if (num_equal(least, most)) {
        options->multiple = num_gcd(ctx, options->multiple, most);
    }
    vector_free(ctx, &terms);
}

static bool holds(Context *ctx, const Naturals *naturals, Row row) {
    IntegerPolynomial none = {0};
    return num_is_zero(terms_in(ctx, naturals, row, NOT_FOUND, false, &none));
}

static Row next_row(Row row) {
    return (Row){row.equation + 1, row.weights + row.equation->polynomial->count + 1};
}

#define EACH_ROW(row, naturals)                                                                    \
    for (Row row = {(naturals)->constraints->equations.items, (naturals)->weights};                \
         (row).equation <= &vector_last(&(naturals)->constraints->equations);                      \
         (row) = next_row(row))

static bool try_values(Context *ctx, Naturals *naturals, Options options) {
    const MarkRange range = options.range;
    const NumList *divisors =
        num_is_zero(options.multiple) ? NULL : divisors_up_to(ctx, options.multiple, range.most);
    const Num count = divisors ? NUM(divisors->count) : range_count(ctx, range);
    NaturalUnknown *unknown = &naturals->unknowns[options.unknown];
    const NaturalUnknown before = *unknown;
    Region region = region_open(ctx);
    bool going = true;
    for (int64_t i = 0; going && num_less(NUM(i), count); i++) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        const bool from_the_top = naturals->first_from_the_top && !options.unknown;
        const Num at = from_the_top ? num_subtract(ctx, count, NUM(i + 1)) : NUM(i);
        const Num value = divisors ? divisors->items[num_small(at)]
                                   : num_add_product(ctx, range.least, range.stride, at);
        if (range_has(ctx, range, value)) {
            *unknown = (NaturalUnknown){{value, value, ZERO}, true};
            going = naturals_solve(ctx, naturals);
        }
    }
    *unknown = before;
    return going;
}

static bool try_halves(Context *ctx, Naturals *naturals, Options options) {
    const MarkRange whole = options.range;
    const Num half = num_divide(ctx, range_count(ctx, whole), NUM(2));
    const Num middle = num_add_product(ctx, whole.least, whole.stride, half);
    MarkRange *range = &naturals->unknowns[options.unknown].range;
    const MarkRange before = *range;
    search_step(ctx);
    *range = (MarkRange){whole.least, num_subtract(ctx, middle, whole.stride), whole.stride};
    bool going = naturals_solve(ctx, naturals);
    *range = (MarkRange){middle, whole.most, whole.stride};
    going = going && naturals_solve(ctx, naturals);
    *range = before;
    return going;
}

/* The equations whose left side can still vary. */
static size_t count_open_rows(Context *ctx, const Naturals *naturals) {
    size_t count = 0;
    EACH_ROW(row, naturals) {
        IntegerPolynomial none = {0};
        count += !num_equal(terms_in(ctx, naturals, row, NOT_FOUND, false, &none),
                            terms_in(ctx, naturals, row, NOT_FOUND, true, &none));
    }
    return count;
}

bool naturals_solve(Context *ctx, Naturals *naturals) {
    const Num most_stepped = NUM(ctx->thresholds.marks_stepped);
    check_stack(ctx);
    Options best = {.matters = false};
    Options widest = {.range = {ONE, ZERO, ONE}};
    Num fewest = ZERO;
    size_t open = 0;
    for (size_t u = 0; u < naturals->constraints->unknowns.count; u++) {
        Options options = {u, false, naturals->unknowns[u].range, ZERO};
        if (naturals->unknowns[u].chosen || num_is_zero(options.range.most)) {
            continue;
        }
        EACH_ROW(row, naturals) {
            narrow_by(ctx, naturals, row, &options);
        }
        Num count = range_count(ctx, options.range);
        open += options.matters;
        widest =
            options.matters && num_less(range_count(ctx, widest.range), count) ? options : widest;
        /* A short range is stepped through, which is cheaper than factoring. For a long one the
         * divisors are not counted yet, but taken to be few. */
        options.multiple = num_less(most_stepped, count) ? options.multiple : ZERO;
        count = num_is_zero(options.multiple) ? count : most_stepped;
        if (options.matters && (!best.matters || num_less(count, fewest))) {
            best = options;
            fewest = count;
        }
    }
    if (open > 1 && open <= naturals->constraints->equations.count &&
        num_less(num_max(most_stepped, ONE), range_count(ctx, best.range)) &&
        open <= count_open_rows(ctx, naturals)) {
        return try_halves(ctx, naturals, widest);
    }
    if (best.matters) {
        return try_values(ctx, naturals, best);
    }
    EACH_ROW(row, naturals) {
        if (!holds(ctx, naturals, row)) {
            return true;
        }
    }
    return naturals->visit(ctx, naturals);
}
