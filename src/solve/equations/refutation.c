/* Each measure of a solution solves the measured equations in naturals. So it is a proof that there
 * is no solution when those have none: modulo some number, or because the sides never meet. */
#include "solve/equations/methods.h"
#include "solve/equations/size_vectors.h"

enum {
    MOST_MEASURES = 32,   /* of each sort, so that this stays a quick look */
    MOST_RESIDUES = 4096, /* that are tried for one modulus */
    MOST_BOXES = 256,
    MOST_DEGREE = 64 /* higher powers are taken only modulo something */
};

static bool vanishes_modulo(Context *ctx, const Polynomial *natural, const NameVector *unknowns,
                            int64_t residues, int64_t modulus) {
    Num sum = ZERO;
    for (size_t i = 0; i < natural->count; i++) {
        Num product = natural->summands[i].coefficient->size;
        int64_t rest = residues;
        for (size_t u = 0; u < unknowns->count; u++, rest /= modulus) {
            const Num exponent =
                monomial_exponent(natural->summands[i].monomial, unknowns->items[u]);
            product = num_multiply(
                ctx, product, num_power_modulo(ctx, NUM(rest % modulus), exponent, NUM(modulus)));
        }
        sum = num_add(ctx, sum, product);
    }
    return num_divides(ctx, NUM(modulus), sum);
}

static bool fails_modulo(Context *ctx, const Differences *naturals, const NameVector *unknowns,
                         int64_t modulus) {
    int64_t all = 1;
    for (size_t u = 0; u < unknowns->count; u++) {
        if ((all *= modulus) > MOST_RESIDUES) {
            return false;
        }
    }
    for (int64_t residues = 0; residues < all; residues++) {
        size_t e = 0;
        while (e < naturals->count &&
               vanishes_modulo(ctx, naturals->items[e], unknowns, residues, modulus)) {
            e++;
        }
        if (e == naturals->count) {
            return false;
        }
    }
    return true;
}

static bool stop_at_first(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    (void)ctx;
    (void)hunt;
    (void)sizes;
    return false;
}

/* `modulus` receives one that shows it, or 0. */
static bool has_no_naturals(Context *ctx, const Differences *naturals, const NameVector *unknowns,
                            Num *modulus) {
    static const int64_t moduli[] = {2, 3, 4, 5, 7, 8, 9, 11, 13, 16};
    for (size_t e = 0; e < naturals->count; e++) {
        const Polynomial *natural = naturals->items[e];
        *modulus = ZERO;
        for (size_t i = 0; i < natural->count && natural->summands[i].monomial->count; i++) {
            *modulus = num_gcd(ctx, *modulus, natural->summands[i].coefficient->size);
        }
        if (!num_divides(ctx, *modulus, polynomial_constant_term(ctx, natural)->size)) {
            return true;
        }
        *modulus = ZERO;
        const NumList *roots = unknowns->count == 1 ? vanishing_sizes(ctx, natural) : NULL;
        if (roots && !roots->count) {
            return true;
        }
    }
    SizeHunt hunt = {stop_at_first, naturals, unknowns->items, unknowns->count, MOST_BOXES, 0};
    if (num_less(differences_degree(naturals), NUM(MOST_DEGREE)) && each_size_vector(ctx, &hunt)) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(moduli); i++) {
        *modulus = NUM(moduli[i]);
        if (fails_modulo(ctx, naturals, unknowns, moduli[i])) {
            return true;
        }
    }
    return false;
}

static bool is_refuted_at(Context *ctx, const Differences *differences, Measure measure,
                          StepListener *listener) {
    Differences naturals = differences_measured(ctx, differences, measure);
    NameVector unknowns = differences_unknowns(ctx, &naturals);
    Step step = {STEP_NO_NATURALS, .number = measure.multiple, .depth = measure.depth,
                 .differences = naturals.items, .difference_count = naturals.count};
    const bool refuted = has_no_naturals(ctx, &naturals, &unknowns, &step.term.count);
    tell(ctx, refuted ? listener : NULL, step);
    vector_free(ctx, &unknowns);
    vector_free(ctx, &naturals);
    return refuted;
}

bool is_refuted(Context *ctx, const Differences *differences, StepListener *listener) {
    const uint32_t depth = differences_depth(differences);
    bool refuted = is_refuted_at(ctx, differences, ALL_STATES, listener);
    for (uint32_t h = 0; !refuted && h < MIN(depth, MOST_MEASURES); h++) {
        refuted = is_refuted_at(ctx, differences, (Measure){ZERO, h}, listener);
    }
    const NumList *lists[] = {
        differences_lengths(ctx, differences),
        divisors_up_to(ctx, common_length(ctx, differences), NUM(MOST_MEASURES))};
    for (size_t which = 0; which < COUNT_OF(lists); which++) {
        for (size_t i = 0; !refuted && i < MIN(lists[which]->count, MOST_MEASURES); i++) {
            const Num d = lists[which]->items[i];
            refuted =
                is_refuted_at(ctx, differences, (Measure){d, 0}, listener) ||
                (depth && is_refuted_at(ctx, differences, (Measure){d, INFINITE_DEPTH}, listener));
        }
    }
    return refuted;
}
