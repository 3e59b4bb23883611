/* The lengths that go with a known one are worked out from each length of the whole. Only a number
 * of copies is ever stepped through, and never a length. */
#include "solve/factor/supports.h"

static size_t position_of(const System *cycles, Num length) {
    size_t low = 0;
    for (size_t high = cycles->count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(num_less(length, cycles->terms[middle].length) ? &high : &low) = middle;
    }
    return num_equal(cycles->terms[low].length, length) ? low : NOT_FOUND;
}

size_t place_product(Context *ctx, const System *cycles, Num a, Num b, Num *copies) {
    tick_by(ctx, 16);
    *copies = num_gcd(ctx, a, b);
    const size_t at = position_of(cycles, num_multiply(ctx, num_divide(ctx, a, *copies), b));
    return at == NOT_FOUND || num_less(cycles->terms[at].count, *copies) ? NOT_FOUND : at;
}

Num copies_that_fit(Context *ctx, const System *cycles, Num a, Num b) {
    Num copies;
    const size_t at = place_product(ctx, cycles, a, b, &copies);
    return at == NOT_FOUND ? ZERO : num_divide(ctx, cycles->terms[at].count, copies);
}

/* An anchor has the full power of each prime, or else shares its power with the other factor. */
const NumList *possible_anchors(Context *ctx, const System *cycles, Num limit) {
    const Term shortest = cycles->terms[0];
    const NumList *primes = prime_factors(ctx, shortest.length, limit);
    typedef struct {
        Num length, shared;
    } Anchor;
    VECTOR(Anchor) anchors = {0};
    vector_push(ctx, &anchors, (Anchor){ONE, ONE});
    for (size_t first = 0, end = 0; first < primes->count; first = end) {
        while (end < primes->count && num_equal(primes->items[end], primes->items[first])) {
            end++;
        }
        for (size_t i = 0, known = anchors.count; i < known; i++) {
            Anchor anchor = anchors.items[i];
            const Num shared_before = anchor.shared;
            for (size_t k = first; k < end; k++) {
                search_step(ctx);
                anchor.length = num_multiply(ctx, anchor.length, primes->items[k]);
                anchor.shared = k + 1 == end ? shared_before
                                             : num_multiply(ctx, anchor.shared, primes->items[k]);
                if (num_less(limit, anchor.length)) {
                    break;
                }
                if (!num_less(shortest.count, anchor.shared)) {
                    vector_push(ctx, &anchors, anchor);
                }
            }
        }
    }
    Num *lengths = NEW_ARRAY(ctx, Num, anchors.count);
    for (size_t i = 0; i < anchors.count; i++) {
        lengths[i] = anchors.items[i].length;
    }
    const NumList *list =
        num_list(ctx, lengths, sort_distinct_numbers(ctx, lengths, anchors.count));
    scratch_free(ctx, lengths);
    vector_free(ctx, &anchors);
    return list;
}

/* Raises each length up to `limit`, 0 for none, to the copies that fit beside one cycle of `known`.
 */
static void add_partners(Context *ctx, const System *cycles, Num known, Num limit, Bag *partners) {
    tick_by(ctx, cycles->count);
    for (size_t i = 0; i < cycles->count; i++) {
        const Term whole = cycles->terms[i];
        if (!num_divides(ctx, known, whole.length)) {
            continue;
        }
        const Num least = anti_lcm(ctx, known, whole.length);
        const Num room = num_divide(ctx, whole.count, num_gcd(ctx, least, known));
        const Num most = num_is_zero(limit) ? room : num_min(room, num_divide(ctx, limit, least));
        const NumList *factors = divisors_up_to(ctx, num_divide(ctx, whole.length, least), most);
        for (size_t j = 0; j < factors->count; j++) {
            const Num length = num_multiply(ctx, least, factors->items[j]);
            const size_t at = bag_add(ctx, partners, (Term){length, ctx->plain, ZERO});
            Num *copies = &partners->terms.items[at].count;
            *copies = num_max(*copies, num_divide(ctx, room, factors->items[j]));
        }
    }
}

void possible_lengths(Context *ctx, const System *cycles, Num limit, Num anchor,
                      const System *sides[2]) {
    const Num shortest = cycles->terms[0].length;
    Bag bag = {0};
    add_partners(ctx, cycles, anchor, ZERO, &bag);
    sides[1] = bag_finish(ctx, &bag);
    /* The right factor has one of those that divide the shortest length. */
    for (size_t i = 0; i < sides[1]->count; i++) {
        if (num_divides(ctx, sides[1]->terms[i].length, shortest)) {
            add_partners(ctx, cycles, sides[1]->terms[i].length, limit, &bag);
        }
    }
    for (size_t i = 0; i < bag.terms.count; i++) {
        Term *term = &bag.terms.items[i];
        if (num_less(term->length, anchor) && num_divides(ctx, term->length, shortest)) {
            term->count = ZERO;
        }
    }
    sides[0] = bag_finish(ctx, &bag);
}
