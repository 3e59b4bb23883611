/* The search over marks, on X*Y = B for the cycles of the whole. With trees, the left factor has a
 * mark for each necklace, and the right only that of its cycles. */
#include "solve/factor/rollings.h"

#include "semiring/measures.h"
#include "solve/factor/supports.h"
#include "solve/factor/unroll_splits.h"
#include "solve/marks/search.h"

typedef struct {
    MarkSearch search;
    SystemVisitor sized;
    const System *whole;
    const System *unroll; /* of the left factor; without trees, only a bound on its size */
    bool exact;           /* it is more than a bound */
    Num least;            /* states of the left factor */
    SystemVisitor *visitor;
} Rolling;

static Num mass_of(Context *ctx, Term term) {
    return num_multiply(ctx, term.count, term.length);
}

static bool visit_if_sized(Context *ctx, SystemVisitor *self, const System *candidate) {
    const Rolling *rolling = OWNER(Rolling, sized, self);
    search_step(ctx);
    const bool sized = !num_less(candidate->size, rolling->least) &&
                       !num_less(rolling->unroll->size, candidate->size) &&
                       num_divides(ctx, candidate->size, rolling->whole->size) &&
                       (!rolling->exact || system_unrolled(ctx, candidate) == rolling->unroll);
    return !sized || rolling->visitor->visit(ctx, rolling->visitor, candidate);
}

static void list_left(Context *ctx, Rolling *rolling) {
    rolling->search.stopped = !ledger_each(ctx, &rolling->search.ledgers[0], &rolling->sized);
}

/* Every left factor that is left goes with every right one, so they are all equally large. */
static void conclude(Context *ctx, MarkSearch *search) {
    Rolling *rolling = (Rolling *)search;
    const System *first = ledger_first(ctx, &search->ledgers[0]);
    if (first && !num_less(first->size, rolling->least) &&
        !num_less(rolling->unroll->size, first->size) && ledger_first(ctx, &search->ledgers[1])) {
        list_left(ctx, rolling);
    }
}

static MarkRange left_range(Context *ctx, Rolling *rolling, size_t at, size_t necklace) {
    const Term term = rolling->unroll->terms[necklace];
    MarkRange range = ledger_range(ctx, &rolling->search.ledgers[0], term.necklace,
                                   rolling->search.lengths->items[at]);
    range.most = num_min(range.most, mass_of(ctx, term));
    return range;
}

static bool fix_left(Context *ctx, Rolling *rolling, size_t at, size_t necklace, Num mark) {
    return ledger_fix(ctx, &rolling->search.ledgers[0], rolling->unroll->terms[necklace].necklace,
                      rolling->search.lengths->items[at], mark);
}

static void choose_last(Context *ctx, Rolling *rolling, size_t at, Num others) {
    const Term last = rolling->unroll->terms[rolling->unroll->count - 1];
    marks_choose(ctx, &rolling->search, at,
                 &(LastNecklace){last.necklace, others, mass_of(ctx, last)});
}

/* Chooses the marks of the necklaces from this one on, the greatest first. */
static void step_marks(Context *ctx, Rolling *rolling, size_t at, size_t necklace, Num total) {
    for (; necklace + 1 < rolling->unroll->count; necklace++) {
        const MarkRange range = left_range(ctx, rolling, at, necklace);
        Region region = region_open(ctx);
        check_stack(ctx);
        for (int64_t i = num_small(range_count(ctx, range)) - 1; i > 0 && !rolling->search.stopped;
             i--) {
            search_step(ctx);
            region_reclaim(ctx, &region);
            const Num mark = num_add_product(ctx, range.least, range.stride, NUM(i));
            marks_remember(ctx, &rolling->search);
            if (fix_left(ctx, rolling, at, necklace, mark)) {
                step_marks(ctx, rolling, at, necklace + 1, num_add(ctx, total, mark));
            }
            marks_restore(&rolling->search);
        }
        if (rolling->search.stopped || num_less(range.most, range.least) ||
            !fix_left(ctx, rolling, at, necklace, range.least)) {
            return;
        }
        total = num_add(ctx, total, range.least);
    }
    choose_last(ctx, rolling, at, total);
}

/* The left factor's part on the lengths that divide this one has an unroll that divides the whole's
 * there. That gives the marks of all necklaces at once. */
static void split_marks(Context *ctx, Rolling *rolling, size_t at) {
    const System *whole = system_dividing(ctx, rolling->whole, rolling->search.lengths->items[at]);
    const SystemList *parts = unroll_divisors(ctx, whole, rolling->unroll->size);
    Region region = region_open(ctx);
    for (size_t i = 0; !rolling->search.stopped && i < parts->count; i++) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        marks_remember(ctx, &rolling->search);
        Num others = ZERO;
        Num mark = ZERO;
        bool possible = true;
        for (size_t j = 0; possible && j < rolling->unroll->count; j++) {
            others = num_add(ctx, others, mark);
            mark = system_mass(ctx, parts->items[i], rolling->unroll->terms[j].necklace);
            possible = fix_left(ctx, rolling, at, j, mark);
        }
        if (possible &&
            num_equal(num_add(ctx, others, mark), system_periodic_states(ctx, parts->items[i]))) {
            choose_last(ctx, rolling, at, others);
        }
        marks_restore(&rolling->search);
    }
}

/* Once the left factor is known, one division is quicker than the rest of the search. */
static void choose_necklaces(Context *ctx, MarkSearch *search, size_t at) {
    Rolling *rolling = (Rolling *)search;
    const int order =
        num_compare(ledger_least(ctx, &search->ledgers[0])->size, rolling->unroll->size);
    if (order > 0) {
        return;
    }
    if (order == 0 || ledger_is_settled(&search->ledgers[0])) {
        list_left(ctx, rolling);
        return;
    }
    if (at == search->lengths->count) {
        search->conclude(ctx, search);
        return;
    }
    Num choices = ONE;
    for (size_t j = 0; j + 1 < rolling->unroll->count; j++) {
        choices = num_multiply(ctx, choices, range_count(ctx, left_range(ctx, rolling, at, j)));
    }
    if (num_less(NUM(MAX(ctx->thresholds.marks_stepped, 1)), choices)) {
        split_marks(ctx, rolling, at);
    } else if (!num_is_zero(choices)) {
        step_marks(ctx, rolling, at, 0, ZERO);
    }
}

static void add_slots(Context *ctx, Rolling *rolling, const System *const sides[2]) {
    Ledger *ledgers = rolling->search.ledgers;
    ledgers[0].slots.count = ledgers[1].slots.count = 0;
    for (size_t i = 0; i < sides[0]->count; i++) {
        const Term cycle = sides[0]->terms[i];
        tick_by(ctx, rolling->unroll->count);
        for (size_t j = 0; j < rolling->unroll->count; j++) {
            const Term term = rolling->unroll->terms[j];
            const Num most =
                num_min(cycle.count, num_divide(ctx, mass_of(ctx, term), cycle.length));
            if (!num_is_zero(most) && num_divides(ctx, term.length, cycle.length)) {
                vector_push(ctx, &ledgers[0].slots,
                            (Slot){cycle.length, term.necklace, ZERO, most});
            }
        }
    }
    for (size_t i = 0; i < sides[1]->count; i++) {
        const Term cycle = sides[1]->terms[i];
        vector_push(ctx, &ledgers[1].slots, (Slot){cycle.length, ctx->plain, ZERO, cycle.count});
    }
}

static bool fix_masses(Context *ctx, Rolling *rolling) {
    Ledger *ledgers = rolling->search.ledgers;
    for (size_t j = 0; j < rolling->unroll->count; j++) {
        const Term term = rolling->unroll->terms[j];
        if (!ledger_fix(ctx, &ledgers[0], term.necklace, ZERO, mass_of(ctx, term))) {
            return false;
        }
    }
    const Num states = num_divide(ctx, system_periodic_states(ctx, rolling->whole),
                                  system_periodic_states(ctx, rolling->unroll));
    return ledger_fix(ctx, &ledgers[1], ctx->plain, ZERO, states);
}

/* Each necklace in turn is the first to have a cycle of the anchor's length. */
static void try_anchor(Context *ctx, Rolling *rolling, Num anchor) {
    MarkSearch *search = &rolling->search;
    Ledger *left = &search->ledgers[0];
    marks_remember(ctx, search);
    for (size_t i = 0; !search->stopped && i < left->slots.count; i++) {
        if (num_equal(left->slots.items[i].length, anchor)) {
            marks_remember(ctx, search);
            ledger_narrow(ctx, left, i, ONE, left->slots.items[i].most);
            if (!rolling->exact || fix_masses(ctx, rolling)) {
                marks_search(ctx, search);
            }
            marks_restore(search);
            ledger_narrow(ctx, left, i, ZERO, ZERO);
        }
    }
    marks_restore(search);
}

static void open_product(Context *ctx, MarkSearch *search, const System *cycles) {
    const Polynomial *factors[2];
    for (size_t i = 0; i < 2; i++) {
        factors[i] = polynomial_term(ctx, system_natural(ctx, ONE),
                                     (Power){text_new(ctx, &"XY"[i], 1), ONE});
    }
    *search = (MarkSearch){conclude, choose_necklaces, .stopped = false};
    constraints_add(ctx, &search->constraints, polynomial_multiply(ctx, factors[0], factors[1]),
                    cycles);
    marks_open(ctx, search);
}

static bool roll(Context *ctx, Rolling rolling) {
    Num limit = ZERO;
    for (size_t j = 0; j < rolling.unroll->count; j++) {
        limit = num_max(limit, mass_of(ctx, rolling.unroll->terms[j]));
    }
    rolling.sized.visit = visit_if_sized;
    const System *cycles = system_cycles(ctx, rolling.whole);
    const NumList *anchors = possible_anchors(ctx, cycles, limit);
    open_product(ctx, &rolling.search, cycles);
    Region region = region_open(ctx);
    for (size_t i = 0; !rolling.search.stopped && i < anchors->count; i++) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        const System *sides[2];
        possible_lengths(ctx, cycles, limit, anchors->items[i], sides);
        if (sides[0]->count * sides[1]->count >= cycles->count) {
            add_slots(ctx, &rolling, sides);
            try_anchor(ctx, &rolling, anchors->items[i]);
        }
    }
    marks_close(ctx, &rolling.search);
    return !rolling.search.stopped;
}

bool each_rolling(Context *ctx, const System *unroll, const System *whole, SystemVisitor *visitor) {
    bool only_itself = true;
    for (size_t j = 0; j < unroll->count; j++) {
        only_itself = only_itself && num_is_one(unroll->terms[j].count);
    }
    if (only_itself) {
        return visitor->visit(ctx, visitor, unroll);
    }
    return roll(ctx, (Rolling){.whole = whole,
                               .unroll = unroll,
                               .exact = true,
                               .least = unroll->size,
                               .visitor = visitor});
}

bool each_cycle_divisor(Context *ctx, const System *cycles, Num least, Num most,
                        SystemVisitor *visitor) {
    return roll(ctx, (Rolling){.whole = cycles,
                               .unroll = system_natural(ctx, most),
                               .least = least,
                               .visitor = visitor});
}
