/* Refutes equations between sums of cycles by trying all numbers of copies modulo m, for the
 * lengths that divide a small number d.
 *
 * The copies of C_l in a product are an integer polynomial in the factors' copies of the cycles
 * whose length divides l. So the unknowns get their residues one length at a time, shortest
 * first, and a choice is dropped at the first length at which some difference is not 0 modulo m.
 * With u unknowns there are m^u choices at each length.
 *
 * No product of systems is made. The mark of a difference at l, which counts its states on
 * cycles whose length divides l, is a polynomial in the marks of the unknowns. Taking off the
 * states on the shorter of those cycles leaves l times the copies of C_l. Since l divides d,
 * working modulo m * d gives those copies modulo m.
 *
 * Terms and proofs are in docs/algorithms-images.md#copies-modulo-m. */
#include "solve/differences/residues.h"

enum { MOST_LENGTHS = 8, MOST_UNKNOWNS = 12, MOST_RESIDUES = 4096 };

typedef struct {
    NameVector unknowns;
    size_t equation_count;
    int64_t modulus, working_modulus;
    int64_t choices; /* for the copies of one length in all the unknowns */
    size_t length_count;
    int64_t lengths[MOST_LENGTHS];
    Differences marks[MOST_LENGTHS];
    int64_t copies[MOST_LENGTHS][MOST_UNKNOWNS];
    int64_t *states; /* by equation, then length: those on cycles of just that length */
} Choosing;

static int64_t mark_of(Context *ctx, const Choosing *choosing, const Polynomial *natural,
                       const int64_t *marks) {
    const Num modulus = NUM(choosing->working_modulus);
    Num sum = ZERO;
    for (size_t i = 0; i < natural->count; i++) {
        Num product = natural->summands[i].coefficient->size;
        for (size_t u = 0; u < choosing->unknowns.count; u++) {
            const Num exponent =
                monomial_exponent(natural->summands[i].monomial, choosing->unknowns.items[u]);
            product =
                num_multiply(ctx, product, num_power_modulo(ctx, NUM(marks[u]), exponent, modulus));
        }
        sum = num_add(ctx, sum, product);
    }
    return num_small(num_modulo(ctx, sum, modulus));
}

/* Whether the copies that are chosen so far are right at this length. */
static bool holds_at(Context *ctx, Choosing *choosing, size_t at) {
    const int64_t length = choosing->lengths[at];
    int64_t marks[MOST_UNKNOWNS] = {0};
    for (size_t j = 0; j <= at; j++) {
        for (size_t u = 0; length % choosing->lengths[j] == 0 && u < choosing->unknowns.count;
             u++) {
            marks[u] += choosing->lengths[j] * choosing->copies[j][u];
        }
    }
    for (size_t e = 0; e < choosing->equation_count; e++) {
        int64_t *states = choosing->states + e * MOST_LENGTHS;
        states[at] = mark_of(ctx, choosing, choosing->marks[at].items[e], marks);
        for (size_t j = 0; j < at; j++) {
            states[at] -= length % choosing->lengths[j] ? 0 : states[j];
        }
        ASSUME(states[at] % length == 0); /* they make whole cycles */
        if (states[at] % (length * choosing->modulus)) {
            return false;
        }
    }
    return true;
}

static bool can_choose_from(Context *ctx, Choosing *choosing, size_t at) {
    enum { CHOICES_PER_STEP = 8 };
    if (at == choosing->length_count) {
        return true;
    }
    count_steps(ctx, at ? (uint64_t)choosing->choices / CHOICES_PER_STEP : 0);
    for (int64_t choice = 0; choice < choosing->choices; choice++) {
        int64_t rest = choice;
        for (size_t u = 0; u < choosing->unknowns.count; u++, rest /= choosing->modulus) {
            choosing->copies[at][u] = rest % choosing->modulus;
        }
        tick_by(ctx, 8);
        if (holds_at(ctx, choosing, at) && can_choose_from(ctx, choosing, at + 1)) {
            return true;
        }
    }
    return false;
}

bool fails_modulo(Context *ctx, const Differences *differences, Residues residues) {
    Choosing choosing = {differences_unknowns(ctx, differences), differences->count,
                         residues.modulus, residues.modulus * residues.multiple, .choices = 1};
    for (size_t u = 0; u < choosing.unknowns.count && choosing.choices <= MOST_RESIDUES; u++) {
        choosing.choices *= residues.modulus;
    }
    bool fails = choosing.choices <= MOST_RESIDUES;
    for (int64_t length = 1; fails && length <= residues.multiple; length++) {
        if (residues.multiple % length == 0) {
            ASSUME(choosing.length_count < MOST_LENGTHS);
            choosing.marks[choosing.length_count] =
                differences_image(ctx, differences, image_by(MAP_MARK, NUM(length)));
            choosing.lengths[choosing.length_count++] = length;
        }
    }
    choosing.states = NEW_ARRAY(ctx, int64_t, MOST_LENGTHS * differences->count);
    fails = fails && !can_choose_from(ctx, &choosing, 0);
    scratch_free(ctx, choosing.states);
    for (size_t j = 0; j < choosing.length_count; j++) {
        vector_free(ctx, &choosing.marks[j]);
    }
    vector_free(ctx, &choosing.unknowns);
    return fails;
}
