/* Finds the periodic states of a circuit as a decision diagram, and counts its cycles.
 *
 * Call a set closed if no step leaves it. If S is closed and holds every periodic state, so is any
 * set between its image f(S) and S. The search starts from all codes and shrinks in that way. The
 * exact image is costly, so it first cuts S down by the image on a block of a few bits at a time,
 * and widens the blocks when that gains too little. When the exact image of S is S, the step
 * permutes S, and so S is the periodic set.
 *
 * The cycles are then taken out by length: once the shorter ones are gone, the states that f^d
 * fixes are those on cycles of length d. At either stage, a set that has become small is listed
 * state by state instead (listing.h). There may be a round for each step of the longest transient
 * and of the longest cycle, and a diagram may grow exponentially with the bits. */
#include "networks/diagrams/periodic.h"

#include "networks/diagrams/listing.h"
#include "semiring/measures.h"

enum { BLOCK_GROWTH = 8 };

/* Cuts the set down by its image on each block of bits that are neighbours in the order. With
 * `in_one_step`, all the images are of the given set, so that one step takes that into the result.
 * Otherwise each is of what the last block left, which shrinks faster. */
static Dd shrink_by_blocks(Symbolic *symbolic, Dd set, size_t block, bool in_one_step) {
    const Dd given = set;
    Diagrams *dd = &symbolic->dd;
    uint32_t *bits = NEW_ARRAY(dd->ctx, uint32_t, symbolic->bits);
    diagrams_order(dd, bits);
    size_t count = 0;
    for (size_t i = 0; i < symbolic->bits; i++) {
        bits[count] = bits[i];
        count += bit_moves(symbolic, bits[i]);
    }
    const size_t mark = dd_mark(dd);
    for (size_t end = count; end; end -= MIN(block, end)) {
        const Dd from = in_one_step ? given : set;
        Relation relation = relation_open(
            symbolic, block < count ? bits + end - MIN(block, end) : NULL, MIN(block, end), from);
        set = dd_and(dd, set, relation_image(&relation, from));
        relation_close(&relation);
        KEEP_ONLY(dd, mark, set);
    }
    scratch_free(dd->ctx, bits);
    return set;
}

/* With `in_steps`, the caller will pull labels back through every set. So a block must shrink the
 * set LEAST_GAIN times over, or a wider one is tried instead. */
DdVector shrink_to_periodic(Symbolic *symbolic, bool in_steps, bool *is_better_listed) {
    enum { LEAST_GAIN = 6 };
    Diagrams *dd = &symbolic->dd;
    const double few = in_steps ? 0 : (double)dd->ctx->thresholds.states_listed;
    DdVector sets = {0};
    vector_push(dd->ctx, &sets, DD_ONE);
    const size_t mark = dd_mark(dd);
    for (size_t block = in_steps ? BLOCK_GROWTH : 1, round = 1;; round++) {
        const Dd last = vector_last(&sets);
        const double states = dd_estimate(dd, last);
        *is_better_listed = states <= few || is_time_to_list(symbolic, states);
        if (*is_better_listed) {
            return sets;
        }
        report_progress(dd->ctx, "narrowing down the periodic states", round, 0);
        const Dd set = shrink_by_blocks(symbolic, last, block, in_steps);
        if (block < symbolic->bits &&
            (set == last || (in_steps && dd_estimate(dd, set) * (double)LEAST_GAIN > states))) {
            block *= BLOCK_GROWTH;
        } else if (set == last) {
            return sets;
        } else {
            sets.count -= !in_steps;
            vector_push(dd->ctx, &sets, set);
        }
        dd_keep_only(dd, mark, sets.items, sets.count);
        dd_tidy_between_steps(dd);
    }
}

Dd whole_cycles(const Relation *relation, Dd set) {
    Diagrams *dd = &relation->symbolic->dd;
    const size_t mark = dd_mark(dd);
    for (Dd front = set; front; KEEP_ONLY(dd, mark, set, front)) {
        front = dd_without(dd, relation_image(relation, front), set);
        set = dd_or(dd, set, front);
    }
    return set;
}

/* The starts are pushed on until they are all periodic. */
Dd reached_cycles(Symbolic *symbolic, bool *is_better_listed) {
    Diagrams *dd = &symbolic->dd;
    DdVector sets = shrink_to_periodic(symbolic, false, is_better_listed);
    const Dd last = vector_last(&sets);
    const Dd periodic = *is_better_listed ? periodic_in(symbolic, last) : last;
    vector_free(dd->ctx, &sets);
    if (!symbolic->circuit->is_restricted) {
        return periodic;
    }
    Dd set = symbolic->valid;
    for (size_t mark = dd_mark(dd), steps = 1; dd_without(dd, set, periodic); steps++) {
        report_progress(dd->ctx, "following the starts", steps, 0);
        Relation relation = relation_open(symbolic, NULL, 0, set);
        set = relation_image(&relation, set);
        relation_close(&relation);
        KEEP_ONLY(dd, mark, set);
        dd_tidy_between_steps(dd);
    }
    Relation relation = relation_open(symbolic, NULL, 0, periodic);
    set = whole_cycles(&relation, set);
    relation_close(&relation);
    return set;
}

/* `powers` has each bit of f^k as a function of the state, and becomes that of f^(k+1). It is right
 * only on `domain`, which no step may leave. */
static void step_powers(Symbolic *symbolic, Dd *powers, Dd domain) {
    Diagrams *dd = &symbolic->dd;
    Dd *nexts = NEW_ARRAY(dd->ctx, Dd, symbolic->bits);
    Circuit simpler;
    circuit_init(dd->ctx, &simpler);
    for (size_t bit = 0; bit < symbolic->bits; bit++) {
        circuit_add_bit(dd->ctx, &simpler);
        nexts[bit] = dd_simplest(dd, symbolic->rules[bit], domain);
    }
    signals_of_dd(dd, &simpler, simpler.values.items, nexts, symbolic->bits);
    dd_of_signals(dd, &simpler, powers, nexts, symbolic->bits);
    for (size_t bit = 0; bit < symbolic->bits; bit++) {
        powers[bit] = dd_simplify(dd, nexts[bit], domain);
    }
    circuit_free(dd->ctx, &simpler);
    scratch_free(dd->ctx, nexts);
}

static Dd returned_states(Symbolic *symbolic, const Dd *powers, Dd set) {
    Diagrams *dd = &symbolic->dd;
    const size_t mark = dd_mark(dd);
    for (size_t bit = 0; set && bit < symbolic->bits; bit++) {
        set = dd_and(dd, set, dd_agree(dd, symbolic->values[bit], powers[bit]));
        KEEP_ONLY(dd, mark, set);
    }
    return set;
}

/* Takes the cycles out of `*rest`, the shortest first, until it has at most `enough` states. */
static LengthSets take_lengths(Symbolic *symbolic, Dd *rest, double enough) {
    Diagrams *dd = &symbolic->dd;
    LengthSets found = {0};
    Dd *powers = NEW_ARRAY(dd->ctx, Dd, symbolic->bits);
    for (size_t bit = 0; bit < symbolic->bits; bit++) {
        powers[bit] = symbolic->values[bit];
    }
    size_t mark = dd_mark(dd);
    for (uint64_t length = 1; dd_estimate(dd, *rest) > enough; length++) {
        report_progress(dd->ctx, "counting the cycles of length", length, 0);
        step_powers(symbolic, powers, *rest);
        const Dd returned = returned_states(symbolic, powers, *rest);
        *rest = dd_without(dd, *rest, returned);
        if (returned) {
            vector_push(dd->ctx, &found, (LengthSet){length, returned});
            KEEP_ONLY(dd, mark++, returned);
        }
        dd_keep_only(dd, mark, powers, symbolic->bits);
        dd_keep(dd, *rest);
    }
    scratch_free(dd->ctx, powers);
    return found;
}

LengthSets split_by_length(Symbolic *symbolic, Dd periodic) {
    return take_lengths(symbolic, &periodic, 0);
}

/* All states of the set are periodic, unless it `is_better_listed`; then it need only be closed. */
static const System *cycles_in(Symbolic *symbolic, Dd rest, bool is_better_listed) {
    Diagrams *dd = &symbolic->dd;
    Context *ctx = dd->ctx;
    Bag cycles = {0};
    LengthSets found = is_better_listed
                           ? (LengthSets){0}
                           : take_lengths(symbolic, &rest, (double)ctx->thresholds.states_listed);
    for (size_t i = 0; i < found.count; i++) {
        const Num length = NUM(found.items[i].length);
        const Num states = dd_count(dd, found.items[i].states);
        ASSUME(num_divides(ctx, length, states));
        bag_add(ctx, &cycles, (Term){length, ctx->plain, num_divide(ctx, states, length)});
    }
    vector_free(ctx, &found);
    if (rest) {
        bag_add_all(ctx, &cycles,
                    terms_of(system_cycles(ctx, system_of_set(symbolic, rest, DD_ZERO))));
    }
    return bag_finish(ctx, &cycles);
}

const System *symbolic_cycles(Symbolic *symbolic) {
    bool is_better_listed;
    DdVector sets = shrink_to_periodic(symbolic, false, &is_better_listed);
    const Dd last = vector_last(&sets);
    vector_free(symbolic->dd.ctx, &sets);
    return cycles_in(symbolic, last, is_better_listed);
}

const System *symbolic_reached(Symbolic *symbolic) {
    bool is_better_listed;
    const Dd reached = reached_cycles(symbolic, &is_better_listed);
    return cycles_in(symbolic, reached, is_better_listed);
}
