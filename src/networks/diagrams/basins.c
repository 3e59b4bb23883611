/* A basin is grown backwards through the sets that shrank to the periodic one. Within each it is a
 * part of the true basin, whose diagram is far smaller than that of the states within k steps.
 * Where the inputs leave no other cycles, it is all that is unclaimed, at no cost. */
#include "networks/diagrams/basins.h"

/* Hands out the codes of a circuit, as the basins of one set of cycles after another. */
typedef struct {
    Symbolic *symbolic;
    DdVector sets; /* as shrink_to_periodic() gives them */
    Dd cycles;     /* the periodic states that are still to be asked about */
    Dd unclaimed;  /* the codes that lead to those */
} Claims;

static Claims claims_open(Symbolic *symbolic, DdVector sets) {
    return (Claims){symbolic, sets, vector_last(&sets), DD_ONE};
}

static void claims_close(Claims *claims) {
    vector_free(claims->symbolic->dd.ctx, &claims->sets);
}

static Dd grow_within(Symbolic *symbolic, Dd basin, Dd set) {
    Diagrams *dd = &symbolic->dd;
    const size_t outer = dd_mark(dd);
    Relation relation = relation_open(symbolic, NULL, 0, set);
    const size_t mark = dd_mark(dd);
    for (Dd before = GAVE_UP; basin != before; KEEP_ONLY(dd, mark, basin, before)) {
        before = basin;
        basin = relation_preimage(&relation, basin, set);
    }
    relation_close(&relation);
    KEEP_ONLY(dd, outer, basin);
    return basin;
}

/* The states that lead to these whole cycles. Of what it makes, it keeps those and the claims'. */
static Dd claim_basin(Claims *claims, Dd cycles) {
    Symbolic *symbolic = claims->symbolic;
    Diagrams *dd = &symbolic->dd;
    const size_t outer = dd_mark(dd);
    claims->cycles = dd_without(dd, claims->cycles, cycles);
    const Dd present = dd_some(dd, cycles, DD_ONE, symbolic->moving);
    const Dd contested = dd_some(dd, claims->cycles, present, symbolic->moving);
    const Dd free = dd_and(dd, claims->unclaimed, dd_without(dd, present, contested));
    Dd basin = dd_and(dd, cycles, contested);
    const size_t mark = dd_mark(dd);
    for (size_t i = claims->sets.count - 1; basin && i--;) {
        report_progress(dd->ctx, "growing a basin", claims->sets.count - 1 - i, claims->sets.count);
        basin = grow_within(symbolic, basin, dd_and(dd, claims->sets.items[i], contested));
        KEEP_ONLY(dd, mark, basin);
    }
    basin = dd_or(dd, basin, free);
    claims->unclaimed = dd_without(dd, claims->unclaimed, basin);
    basin = dd_and(dd, basin, symbolic->valid);
    KEEP_ONLY(dd, outer, claims->cycles, claims->unclaimed, basin);
    return basin;
}

const System *symbolic_basins(Symbolic *symbolic) {
    Diagrams *dd = &symbolic->dd;
    Context *ctx = dd->ctx;
    Claims claims = claims_open(symbolic, shrink_to_periodic(symbolic, 0, true));
    LengthSets lengths = split_by_length(symbolic, claims.cycles);
    Bag basins = {0};
    const size_t mark = dd_mark(dd);
    for (size_t i = lengths.count; i--;) {
        const Dd basin = claim_basin(&claims, lengths.items[i].states);
        bag_add(ctx, &basins,
                (Term){NUM(lengths.items[i].length), ctx->plain, dd_count(dd, basin)});
        KEEP_ONLY(dd, mark, claims.cycles, claims.unclaimed);
    }
    vector_free(ctx, &lengths);
    claims_close(&claims);
    return bag_finish(ctx, &basins);
}

/* One whole cycle of the set for each value of the inputs that has any. */
static Dd one_cycle_each(Symbolic *symbolic, const Relation *relation, Dd set) {
    Diagrams *dd = &symbolic->dd;
    const size_t mark = dd_mark(dd);
    for (size_t bit = 0; bit < symbolic->bits; bit++) {
        if (bit_moves(symbolic, bit)) {
            const Dd off = dd_without(dd, set, symbolic->values[bit]);
            set = dd_choose(dd, dd_some(dd, off, DD_ONE, symbolic->moving), off, set);
            KEEP_ONLY(dd, mark, set);
        }
    }
    for (Dd front = set; front; KEEP_ONLY(dd, mark, set, front)) {
        front = dd_without(dd, relation_image(relation, front), set);
        set = dd_or(dd, set, front);
    }
    return set;
}

Dd unrivalled_states(Symbolic *symbolic, Dd periodic) {
    Diagrams *dd = &symbolic->dd;
    const size_t mark = dd_mark(dd);
    Relation relation = relation_open(symbolic, NULL, 0, periodic);
    const Dd rivals = dd_without(dd, periodic, one_cycle_each(symbolic, &relation, periodic));
    relation_close(&relation);
    const Dd states = dd_without(dd, periodic, dd_some(dd, rivals, DD_ONE, symbolic->moving));
    KEEP_ONLY(dd, mark, states);
    return states;
}

/* For each value of the inputs, its cycles are numbered from 0. */
typedef struct {
    Symbolic *symbolic;
    DdVector cycles; /* by number */
    DdVector basins; /* by binary digit: the states that lead to a cycle whose number has it */
} Numbered;

/* `states` lead to the cycles whose numbers have the digits from this one up that `first` has. */
static Dd add_sizes(const Numbered *numbered, Dd sizes, Dd states, size_t first, size_t digit) {
    Diagrams *dd = &numbered->symbolic->dd;
    const size_t mark = dd_mark(dd);
    if (first >= numbered->cycles.count) {
        return sizes;
    }
    if (digit--) {
        const Dd basin = numbered->basins.items[digit];
        sizes = add_sizes(numbered, sizes, dd_without(dd, states, basin), first, digit);
        KEEP_ONLY(dd, mark, sizes);
        sizes = add_sizes(numbered, sizes, dd_and(dd, states, basin), first + ((size_t)1 << digit),
                          digit);
    } else {
        sizes = dd_choose(dd, numbered->cycles.items[first],
                          dd_sum(dd, states, DD_ONE, numbered->symbolic->moving), sizes);
    }
    KEEP_ONLY(dd, mark, sizes);
    return sizes;
}

/* Growing a basin is the cost, so one is grown for each digit and not for each number. */
Dd basin_sizes(Symbolic *symbolic, DdVector sets) {
    Diagrams *dd = &symbolic->dd;
    Claims claims = claims_open(symbolic, sets);
    Numbered numbered = {symbolic, {0}, {0}};
    Relation relation = relation_open(symbolic, NULL, 0, claims.cycles);
    for (Dd rest = claims.cycles; rest;
         rest = dd_without(dd, rest, vector_last(&numbered.cycles))) {
        const Dd cycles = one_cycle_each(symbolic, &relation, rest);
        vector_push(dd->ctx, &numbered.cycles, cycles);
    }
    relation_close(&relation);
    for (size_t digit = 0; (numbered.cycles.count - 1) >> digit; digit++) {
        const size_t mark = dd_mark(dd);
        Dd chosen = DD_ZERO;
        for (size_t number = 0; number < numbered.cycles.count; number++) {
            chosen =
                number >> digit & 1 ? dd_or(dd, chosen, numbered.cycles.items[number]) : chosen;
            KEEP_ONLY(dd, mark, chosen);
        }
        Claims fresh = claims;
        const Dd basin = claim_basin(&fresh, chosen);
        KEEP_ONLY(dd, mark, basin);
        vector_push(dd->ctx, &numbered.basins, basin);
    }
    const Dd sizes = add_sizes(&numbered, DD_ZERO, symbolic->valid, 0, numbered.basins.count);
    vector_free(dd->ctx, &numbered.cycles);
    vector_free(dd->ctx, &numbered.basins);
    claims_close(&claims);
    return sizes;
}
