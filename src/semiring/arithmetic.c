/* Sums and products, component by component. The work follows the distinct components, and never
 * their lengths or copies. */
#include "semiring/arithmetic.h"

const System *system_of_terms(Context *ctx, Terms terms) {
    Term *copy = NEW_ARRAY(ctx, Term, terms.count);
    for (size_t i = 0; i < terms.count; i++) {
        copy[i] = terms.items[i];
    }
    const System *system = system_from_terms(ctx, copy, terms.count);
    scratch_free(ctx, copy);
    return system;
}

const System *system_add(Context *ctx, const System *a, const System *b) {
    Bag sum = {0};
    bag_add_all(ctx, &sum, terms_of(a));
    bag_add_all(ctx, &sum, terms_of(b));
    return bag_finish(ctx, &sum);
}

const System *system_subtract(Context *ctx, const System *a, const System *b, Term *missing) {
    if (!b->count) {
        return a;
    }
    Bag rest = {0};
    bag_add_all(ctx, &rest, terms_of(a));
    const Term *lacking = bag_remove_all(ctx, &rest, terms_of(b));
    if (!lacking) {
        return bag_finish(ctx, &rest);
    }
    if (missing) {
        *missing = *lacking;
    }
    bag_free(ctx, &rest);
    return NULL;
}

const System *system_common(Context *ctx, const System *a, const System *b) {
    Bag first = {0};
    Bag common = {0};
    bag_add_all(ctx, &first, terms_of(a));
    for (size_t i = 0; i < b->count; i++) {
        Term term = b->terms[i];
        const size_t at = bag_find(&first, term.length, term.necklace);
        if (at != NOT_FOUND) {
            term.count = num_min(term.count, first.terms.items[at].count);
            bag_add(ctx, &common, term);
        }
    }
    bag_free(ctx, &first);
    return bag_finish(ctx, &common);
}

/* Cycles of lengths L and M make gcd(L, M) cycles of length lcm(L, M). They are spread evenly over
 * the gcd(p, q) ways in which necklaces of periods p and q can be offset. */
static void add_product(Context *ctx, Bag *bag, Term a, Term b) {
    const Num cycles = num_gcd(ctx, a.length, b.length);
    const Num length = num_multiply(ctx, num_divide(ctx, a.length, cycles), b.length);
    const size_t offsets = gcd_words(a.necklace->period, b.necklace->period);
    const Num count = num_multiply(ctx, num_multiply(ctx, a.count, b.count),
                                   num_divide(ctx, cycles, NUM(offsets)));
    for (size_t offset = 0; offset < offsets; offset++) {
        const Spine spine = spine_product(ctx, (Spine){a.necklace, 0}, (Spine){b.necklace, offset});
        bag_add(ctx, bag, (Term){length, spine.necklace, count});
    }
}

void bag_add_products(Context *ctx, Bag *bag, Terms left, Terms right) {
    const bool square = left.items == right.items && left.count == right.count;
    for (size_t i = 0; i < left.count; i++) {
        Term term = left.items[i];
        if (square) {
            add_product(ctx, bag, term, term);
            term.count = num_add(ctx, term.count, term.count);
        }
        for (size_t j = square ? i + 1 : 0; j < right.count; j++) {
            add_product(ctx, bag, term, right.items[j]);
        }
    }
}

const System *system_multiply(Context *ctx, const System *a, const System *b) {
    Bag product = {0};
    bag_add_products(ctx, &product, terms_of(a), terms_of(b));
    return bag_finish(ctx, &product);
}

/* A rough size of the representation. */
static size_t bulk(const System *system) {
    size_t total = 0;
    for (size_t i = 0; i < system->count; i++) {
        const Necklace *necklace = system->terms[i].necklace;
        for (size_t k = 0; k < necklace->period; k++) {
            total += 1 + necklace->trees[k]->width;
        }
    }
    return total;
}

static const System *power_by_squaring(Context *ctx, const System *base, int64_t exponent) {
    if (exponent == 1) {
        return base;
    }
    const System *half = power_by_squaring(ctx, base, exponent / 2);
    const System *square = system_multiply(ctx, half, half);
    return exponent % 2 ? system_multiply(ctx, square, base) : square;
}

/* While the powers keep gaining distinct parts, multiplying by the small base costs less than
 * squaring a large power. Once only the multiplicities grow, squaring wins. */
const System *system_power(Context *ctx, const System *base, Num exponent) {
    if (num_is_zero(exponent)) {
        return system_natural(ctx, ONE);
    }
    if (!num_less(ONE, base->size) || num_is_one(exponent)) {
        return base;
    }
    num_require_bits(ctx, num_log2(base->size) * num_to_double(exponent));
    int64_t remaining = num_small(exponent) - 1;
    const System *power = base;
    Held held;
    hold(ctx, &held);
    Region region = region_open(ctx);
    for (size_t before = 0; remaining && bulk(power) > before; remaining--) {
        region_reclaim(ctx, &region);
        before = bulk(power);
        power = system_multiply(ctx, power, base);
        KEEP(&held, power);
    }
    root_pop(ctx, &held.root);
    return remaining ? system_multiply(ctx, power, power_by_squaring(ctx, base, remaining)) : power;
}
