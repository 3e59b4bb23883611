/* Each measure of a solution solves the measured equations in naturals. So it is a proof that there
 * is no solution when those have none: modulo some number, or because the sides never meet. */
#include "solve/differences/size_vectors.h"
#include "solve/equations/methods.h"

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

typedef struct {
    SizeHunt hunt;
    bool has_found;
} FirstHunt;

static bool stop_at_first(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    (void)ctx;
    (void)sizes;
    ((FirstHunt *)hunt)->has_found = true;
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
    FirstHunt first = {{stop_at_first, naturals, unknowns->items, unknowns->count, MOST_BOXES, 0},
                       false};
    if (num_less(differences_degree(naturals), NUM(MOST_DEGREE)) &&
        each_size_vector(ctx, &first.hunt)) {
        return true;
    }
    for (size_t i = 0; !first.has_found && i < COUNT_OF(moduli); i++) {
        *modulus = NUM(moduli[i]);
        if (fails_modulo(ctx, naturals, unknowns, moduli[i])) {
            return true;
        }
    }
    return false;
}

static void explain_failure(Context *ctx, const Problem *problem, const Differences *naturals,
                            Measure measure, Num modulus) {
    char within[48] = "";
    if (measure.depth && measure.depth != INFINITE_DEPTH) {
        snprintf(within, sizeof within, " of depth at most %u", measure.depth);
    }
    char words[256];
    snprintf(words, sizeof words,
             "Fails: counting the %sstates%s%s gives {e}, which has no solution %s.",
             measure.depth ? "" : "periodic ", within,
             !num_is_zero(measure.multiple) ? " of the components whose length divides d = {n}"
             : measure.depth                ? ""
                                            : ", of depth 0,",
             num_less(ONE, modulus) ? "modulo {m}" : "in naturals");
    EXPLAIN(ctx, problem, words, .number = measure.multiple, .other_number = modulus,
            .differences = naturals->items, .difference_count = naturals->count);
}

static bool is_refuted_at(Context *ctx, const Problem *problem, const Differences *differences,
                          Measure measure) {
    Differences naturals = differences_measured(ctx, differences, measure);
    NameVector unknowns = differences_unknowns(ctx, &naturals);
    Num modulus = ZERO;
    const bool refuted = has_no_naturals(ctx, &naturals, &unknowns, &modulus);
    if (refuted) {
        explain_failure(ctx, problem, &naturals, measure, modulus);
    }
    vector_free(ctx, &unknowns);
    vector_free(ctx, &naturals);
    return refuted;
}

bool is_refuted(Context *ctx, const Problem *problem) {
    search_step(ctx);
    Differences differences = differences_of(ctx, problem);
    const uint32_t depth = differences_depth(&differences);
    bool refuted = is_refuted_at(ctx, problem, &differences, ALL_STATES);
    for (uint32_t h = 0; !refuted && h < MIN(depth, MOST_MEASURES); h++) {
        refuted = is_refuted_at(ctx, problem, &differences, (Measure){ZERO, h});
    }
    const NumList *lists[] = {
        differences_lengths(ctx, &differences),
        divisors_up_to(ctx, common_length(ctx, &differences), NUM(MOST_MEASURES))};
    for (size_t which = 0; which < COUNT_OF(lists); which++) {
        for (size_t i = 0; !refuted && i < MIN(lists[which]->count, MOST_MEASURES); i++) {
            const Num d = lists[which]->items[i];
            refuted =
                is_refuted_at(ctx, problem, &differences, (Measure){d, 0}) ||
                (depth && is_refuted_at(ctx, problem, &differences, (Measure){d, INFINITE_DEPTH}));
        }
    }
    vector_free(ctx, &differences);
    return refuted;
}

/* The sizes of the coefficients have a common divisor, which must divide a constant side's. */
static bool sizes_agree(Context *ctx, Sides sides) {
    Num common = ZERO;
    for (size_t i = 0; i < sides.left->count; i++) {
        common = num_gcd(ctx, common, sides.left->summands[i].coefficient->size);
    }
    return !polynomial_is_constant(sides.right) ||
           num_divides(ctx, common, polynomial_constant_term(ctx, sides.right)->size);
}

/* A branch gets only the quickest look. So does one equation with a constant side, whose methods
 * begin with the same measures, unless someone waits to hear the reason. */
bool by_refutation(Context *ctx, const Problem *problem, const Facts *facts) {
    if (problem->listener ||
        (problem->is_whole && (facts->bits & (TWO_SIDES | SEVERAL_EQUATIONS)))) {
        return is_refuted(ctx, problem);
    }
    return !sizes_agree(ctx, problem->equations[0]);
}
