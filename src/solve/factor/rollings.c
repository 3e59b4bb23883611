/* Lengths are decided in increasing order. Once all up to k are, the fixed points of the k-th
 * iterate are known, and they must divide those of the whole. */
#include "solve/factor/rollings.h"

#include "semiring/arithmetic.h"
#include "semiring/measures.h"

typedef struct {
    Num length;
    size_t necklace; /* its term in the unroll */
    bool last;       /* of the slots with its necklace */
    Num fixed; /* fixed points of the whole under this iterate; 0 before the length's last slot */
} Slot;

typedef struct {
    const System *unroll;
    const System *cycles; /* of the whole */
    NumVector fixed;      /* of the whole, for each of its lengths */
    VECTOR(Slot) slots;
    Num *unplaced;     /* periodic states, by necklace */
    size_t unfinished; /* necklaces with states unplaced */
    VECTOR(Term) chosen;
    SystemVisitor *visitor;
} Rolling;

static bool fixed_points_divide(Context *ctx, const Rolling *rolling, Num iterate, Num of_whole) {
    Num fixed = ZERO;
    for (size_t i = 0; i < rolling->chosen.count; i++) {
        const Term term = rolling->chosen.items[i];
        if (num_divides(ctx, term.length, iterate)) {
            fixed = num_add_product(ctx, fixed, term.count, term.length);
        }
    }
    tick_by(ctx, rolling->chosen.count);
    return num_divides(ctx, fixed, of_whole);
}

static bool conclude(Context *ctx, Rolling *rolling) {
    for (size_t i = 0; i < rolling->cycles->count; i++) {
        if (!fixed_points_divide(ctx, rolling, rolling->cycles->terms[i].length,
                                 rolling->fixed.items[i])) {
            return true;
        }
    }
    const System *candidate =
        system_of_terms(ctx, (Terms){rolling->chosen.items, rolling->chosen.count});
    return rolling->visitor->visit(ctx, rolling->visitor, candidate);
}

static bool fill_slots(Context *ctx, Rolling *rolling, size_t at);

static bool place(Context *ctx, Rolling *rolling, size_t at, Num copies) {
    search_step(ctx);
    const Slot slot = rolling->slots.items[at];
    const Num unplaced = rolling->unplaced[slot.necklace];
    const Num left = num_subtract(ctx, unplaced, num_multiply(ctx, copies, slot.length));
    if (!num_is_zero(left) && (slot.last || !num_less(slot.length, left))) {
        return true;
    }
    const size_t placed = !num_is_zero(copies);
    const size_t finished = placed && num_is_zero(left);
    if (placed) {
        vector_push(ctx, &rolling->chosen,
                    (Term){slot.length, rolling->unroll->terms[slot.necklace].necklace, copies});
    }
    rolling->unplaced[slot.necklace] = left;
    rolling->unfinished -= finished;
    const bool going =
        (!num_is_zero(slot.fixed) && !fixed_points_divide(ctx, rolling, slot.length, slot.fixed)) ||
        fill_slots(ctx, rolling, at + 1);
    rolling->unfinished += finished;
    rolling->unplaced[slot.necklace] = unplaced;
    rolling->chosen.count -= placed;
    return going;
}

static bool fill_slots(Context *ctx, Rolling *rolling, size_t at) {
    check_stack(ctx);
    if (!rolling->unfinished) {
        return conclude(ctx, rolling);
    }
    if (at == rolling->slots.count) {
        return true;
    }
    const Slot slot = rolling->slots.items[at];
    const Num most = num_divide(ctx, rolling->unplaced[slot.necklace], slot.length);
    Region region = region_open(ctx);
    bool going = true;
    for (int64_t fewer = 0; going && !num_less(slot.last ? ZERO : most, NUM(fewer)); fewer++) {
        region_reclaim(ctx, &region);
        going = place(ctx, rolling, at, num_subtract(ctx, most, NUM(fewer)));
    }
    return going;
}

/* A divisor's cycle lengths divide those of the whole. */
static NumVector possible_lengths(Context *ctx, const System *cycles, Num most) {
    NumVector lengths = {0};
    for (size_t i = 0; i < cycles->count; i++) {
        const NumList *divisors = divisors_up_to(ctx, cycles->terms[i].length, most);
        for (size_t j = 0; j < divisors->count; j++) {
            vector_push(ctx, &lengths, divisors->items[j]);
        }
    }
    lengths.count = sort_distinct_numbers(ctx, lengths.items, lengths.count);
    return lengths;
}

static void make_slots(Context *ctx, Rolling *rolling) {
    const System *unroll = rolling->unroll;
    NumVector lengths = possible_lengths(ctx, rolling->cycles, system_periodic_states(ctx, unroll));
    size_t *latest = NEW_ZEROED(ctx, size_t, unroll->count); /* a necklace's last slot, plus one */
    for (size_t i = 0; i < lengths.count; i++) {
        ASSUME(lengths.items);
        const Num length = lengths.items[i];
        const size_t first = rolling->slots.count;
        tick_by(ctx, unroll->count);
        for (size_t j = 0; j < unroll->count; j++) {
            if (num_divides(ctx, unroll->terms[j].length, length) &&
                !num_less(rolling->unplaced[j], length)) {
                vector_push(ctx, &rolling->slots, (Slot){length, j, false, ZERO});
                latest[j] = rolling->slots.count;
            }
        }
        if (rolling->slots.count > first) {
            vector_last(&rolling->slots).fixed = system_fixed_points(ctx, rolling->cycles, length);
        }
    }
    for (size_t j = 0; j < unroll->count && rolling->slots.count; j++) {
        if (latest[j]) {
            rolling->slots.items[latest[j] - 1].last = true;
        }
    }
    scratch_free(ctx, latest);
    vector_free(ctx, &lengths);
}

bool each_rolling(Context *ctx, const System *unroll, const System *whole, SystemVisitor *visitor) {
    Rolling rolling = {.unroll = unroll,
                       .cycles = system_cycles(ctx, whole),
                       .unplaced = NEW_ARRAY(ctx, Num, unroll->count),
                       .unfinished = unroll->count,
                       .visitor = visitor};
    for (size_t i = 0; i < unroll->count; i++) {
        rolling.unplaced[i] = num_multiply(ctx, unroll->terms[i].count, unroll->terms[i].length);
    }
    for (size_t i = 0; i < rolling.cycles->count; i++) {
        vector_push(ctx, &rolling.fixed,
                    system_fixed_points(ctx, rolling.cycles, rolling.cycles->terms[i].length));
    }
    make_slots(ctx, &rolling);
    const bool finished = fill_slots(ctx, &rolling, 0);
    vector_free(ctx, &rolling.chosen);
    vector_free(ctx, &rolling.slots);
    vector_free(ctx, &rolling.fixed);
    scratch_free(ctx, rolling.unplaced);
    return finished;
}
