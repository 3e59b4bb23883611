/* Every length of the right factor is a partner of the anchor. One of them divides the shortest
 * length of the whole, and every length of the left factor is a partner of that one.
 *
 * The partners of l that make a length L are alcm(l, L) * k, where alcm is the least of them
 * (anti_lcm) and k divides L / alcm. Such a partner makes k times as many cycles as the least one
 * does, so k is at most the copies of L in the whole. The work therefore follows the number of
 * lengths and of such divisors k, and not the size of the lengths.
 *
 * Terms and proofs are in docs/algorithms-factoring.md#the-sieve. */
#include "solve/factor/supports.h"

#include "semiring/measures.h"

/* The anchor and some length of the right factor have the shortest length as their lcm. So where
 * the anchor has less than the full power of a prime, the other has all of it, and the anchor's
 * power divides their gcd. `shared` is the product of those powers, and cannot exceed the number of
 * shortest cycles. */
const NumList *possible_anchors(Context *ctx, const System *cycles, Num limit) {
    const Term shortest = cycles->terms[0];
    const NumList *primes = prime_factors(ctx, shortest.length, limit);
    typedef struct {
        Num length, shared;
    } Anchor;
    VECTOR(Anchor) anchors = {0};
    vector_push(ctx, &anchors, (Anchor){ONE, ONE});
    for (size_t first = 0, end = 0; first < primes->count; first = end) {
        take_prime_power(primes, &end);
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
    NumVector lengths = {0};
    for (size_t i = 0; i < anchors.count; i++) {
        vector_push(ctx, &lengths, anchors.items[i].length);
    }
    vector_free(ctx, &anchors);
    return distinct_numbers(ctx, &lengths);
}

/* Adds the partners of `known` that are at most `limit`, or all of them if that is 0. Each gets the
 * most copies that fit beside one cycle of length `known`, unless it has more already. */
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

/* Marks are compared only at the first few lengths of the whole. More would seldom rule out
 * anything else. */
enum { MARKS_COMPARED = 6 };

typedef struct {
    const System *cycles;
    Num cofactor_size;
    size_t count;
    Num whole[MARKS_COMPARED];
} FirstMarks;

typedef struct {
    int64_t marks[MARKS_COMPARED];
    int64_t lacking; /* states */
} PartialFactor;

/* Whether cycles no longer than `longest` can complete the part to a possible factor. Each of its
 * lengths must divide one of the whole. Each of its marks must divide the whole's, and leave a
 * quotient that is at most the size of the cofactor. */
static bool can_complete(Context *ctx, const FirstMarks *first, PartialFactor part,
                         int64_t longest) {
    const System *cycles = first->cycles;
    bool can = !part.lacking;
    for (size_t i = 0; can && i < first->count; i++) {
        const Num mark = NUM(part.marks[i]);
        can = !num_less(num_multiply(ctx, mark, first->cofactor_size), first->whole[i]) &&
              num_divides(ctx, mark, first->whole[i]);
    }
    for (int64_t length = MIN(part.lacking, longest); !can && length; length--) {
        PartialFactor larger = part;
        bool occurs = false;
        for (size_t i = 0; i < first->count || (!occurs && i < cycles->count); i++) {
            const bool divides = num_divides(ctx, NUM(length), cycles->terms[i].length);
            occurs |= divides;
            if (divides && i < first->count) {
                larger.marks[i] += length;
            }
        }
        larger.lacking -= length;
        can = occurs && can_complete(ctx, first, larger, length);
    }
    return can;
}

bool marks_allow_size(Context *ctx, const System *cycles, Num size) {
    FirstMarks first = {cycles, num_divide(ctx, cycles->size, size),
                        .count = MIN(cycles->count, MARKS_COMPARED)};
    for (size_t i = 0; i < first.count; i++) {
        first.whole[i] = system_fixed_points(ctx, cycles, cycles->terms[i].length);
    }
    return can_complete(ctx, &first, (PartialFactor){.lacking = num_small(size)}, num_small(size));
}
