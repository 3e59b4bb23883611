/* Finds the cycle lengths of a divisor whose unroll is known. The unroll gives the mass of each
 * necklace, which is how many periodic states have it. A rolling is a way to divide each mass into
 * cycles, whose lengths are multiples of the necklace's period.
 *
 * The cycles of a divisor X and of its cofactor Y multiply to those of the whole, so this is the
 * search of solve/marks/search.h on X*Y = B. X, the left factor, has a slot for each necklace at
 * each possible length, and a mark for each necklace. Of Y only the cycles are kept. The possible
 * lengths come from supports.h, and there is one search for each anchor, the least length of X that
 * divides the shortest of the whole.
 *
 * The trees of Y are ignored, so a rolling need not be a divisor, and the caller must divide by it.
 * For a sum of cycles the unroll would say only how large X is, and one search covers a whole range
 * of sizes. The time can be exponential in the number of slots.
 *
 * Terms and proofs are in docs/algorithms-factoring.md#rollings. */
#include "solve/factor/rollings.h"

#include "semiring/measures.h"
#include "solve/factor/supports.h"
#include "solve/factor/unroll_splits.h"
#include "solve/marks/search.h"

typedef struct {
    MarkSearch search;
    SystemVisitor sized;
    const System *whole;
    /* Of the left factor, as system_unrolled() gives it: a term's length is its necklace's period,
     * and its count is the mass over that. Without trees, it is only a bound on the size. */
    const System *unroll;
    bool exact; /* `unroll` is the unroll, and not just a bound */
    Num least;  /* a lower bound on the size of the left factor */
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

/* Each system in the left ledger times each in the right one has the cycles of the whole. So those
 * on the left all have as many periodic states. With trees, fix_masses() has fixed each necklace's
 * mass too. So they are equally large, and the size of the first decides for all. */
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

/* Tries every mark for each necklace from this one on, from the greatest value down. `total` is the
 * sum of the marks of the earlier necklaces. That of the last one is left to marks_choose().
 * The least mark is tried last, without recursion, and the caller restores the ledgers. */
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

/* Used when there are too many combinations of marks to try. Keep only the cycles whose length
 * divides the current one: the left factor's part then divides the whole's. So its unroll is among
 * those that unroll_splits.h lists, and each of these gives the marks of all necklaces at once. */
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
        /* The marks fall short if the part has a necklace that the unroll lacks. */
        if (possible &&
            num_equal(num_add(ctx, others, mark), system_periodic_states(ctx, parts->items[i]))) {
            choose_last(ctx, rolling, at, others);
        }
        marks_restore(&rolling->search);
    }
}

/* The search calls this at each length. If the left factor is already determined, it is visited at
 * once, since one division is quicker than the rest of the search. */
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

/* A mass is a mark at 0. The right factor's follows from the number of periodic states. */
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

/* The left factor has a cycle of the anchor's length. There is a case for each slot of that length,
 * in which it is the first that is present. */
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
        /* Each length of the whole needs a pair of its own. */
        if (sides[0]->count * sides[1]->count >= cycles->count) {
            add_slots(ctx, &rolling, sides);
            try_anchor(ctx, &rolling, anchors->items[i]);
        }
    }
    marks_close(ctx, &rolling.search);
    return !rolling.search.stopped;
}

bool each_rolling(Context *ctx, const System *unroll, const System *whole, SystemVisitor *visitor) {
    /* A necklace whose mass is one period can lie on only one cycle, of that length. */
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
