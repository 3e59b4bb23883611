/* Two sums of cycles multiply to a third exactly when every product of their lengths is one of its
 * lengths, and their marks multiply at each of those. So the search goes through the whole's
 * lengths, chooses a pair of divisors of each mark, and branches on whether the left factor has a
 * length only where that decides what the right may have. The copies are left to two ledgers.
 *
 * With trees, the left factor has a mark for each necklace, and the right only that of its cycles.
 */
#include "solve/factor/rollings.h"

#include "semiring/measures.h"
#include "solve/factor/covers.h"
#include "solve/factor/supports.h"
#include "solve/factor/unroll_splits.h"
#include "solve/univariate/ledger.h"

typedef struct {
    SystemVisitor sized;
    const System *whole, *cycles;
    const System *unroll; /* of the left factor; without trees, only a bound on its size */
    bool exact;           /* it is more than a bound */
    Num least;            /* states of the left factor */
    Ledger left, right;
    SystemVisitor *visitor;
} Rolling;

/* A length of the whole, and its mark there. */
typedef struct {
    size_t at;
    Num length, mark;
} Point;

static Num mass_of(Context *ctx, Term term) {
    return num_multiply(ctx, term.count, term.length);
}

static bool visit_if_sized(Context *ctx, SystemVisitor *self, const System *candidate) {
    const Rolling *rolling = (const Rolling *)self;
    search_step(ctx);
    const bool sized = !num_less(candidate->size, rolling->least) &&
                       !num_less(rolling->unroll->size, candidate->size) &&
                       num_divides(ctx, candidate->size, rolling->whole->size) &&
                       (!rolling->exact || system_unrolled(ctx, candidate) == rolling->unroll);
    return !sized || rolling->visitor->visit(ctx, rolling->visitor, candidate);
}

/* Every left factor that is left goes with every right one, so they are all equally large. */
static bool conclude(Context *ctx, Rolling *rolling) {
    const System *first = ledger_first(ctx, &rolling->left);
    if (!first || num_less(first->size, rolling->least) ||
        num_less(rolling->unroll->size, first->size) || !ledger_first(ctx, &rolling->right)) {
        return true;
    }
    return ledger_each(ctx, &rolling->left, &rolling->sized);
}

static bool choose_marks(Context *ctx, Rolling *rolling, size_t at);

/* Drops from the right factor what cannot go with a length of the left. With `dropping` unset, it
 * only looks. Returns whether there was any; `*possible` is cleared if the right must have one. */
static bool find_conflicts(Context *ctx, Rolling *rolling, Num length, bool dropping,
                           bool *possible) {
    bool found = false;
    for (size_t i = 0; i < rolling->right.slots.count && *possible; i++) {
        const Slot slot = rolling->right.slots.items[i];
        if (!num_is_zero(slot.most) &&
            num_is_zero(copies_that_fit(ctx, rolling->cycles, length, slot.length))) {
            found = true;
            *possible = num_is_zero(slot.least);
            if (dropping) {
                ledger_narrow(ctx, &rolling->right, i, ZERO, ZERO);
            }
        }
    }
    return found;
}

/* For the left slots from `from` on that divide the point's length. */
static bool resolve_conflicts(Context *ctx, Rolling *rolling, Point point, size_t from) {
    for (size_t i = from; i < rolling->left.slots.count; i++) {
        const Slot slot = rolling->left.slots.items[i];
        if (num_is_zero(slot.most) || !num_divides(ctx, slot.length, point.length)) {
            continue;
        }
        const bool present = !num_is_zero(slot.least);
        bool possible = true;
        const bool conflicts = find_conflicts(ctx, rolling, slot.length, present, &possible);
        if (present && !possible) {
            return true;
        }
        if (present || !conflicts) {
            continue;
        }
        if (possible) {
            search_step(ctx);
            const Bookmark marks[] = {ledger_bookmark(&rolling->left),
                                      ledger_bookmark(&rolling->right)};
            ledger_narrow(ctx, &rolling->left, i, ONE, slot.most);
            if (!resolve_conflicts(ctx, rolling, point, i)) {
                return false;
            }
            ledger_restore(&rolling->left, marks[0]);
            ledger_restore(&rolling->right, marks[1]);
        }
        ledger_narrow(ctx, &rolling->left, i, ZERO, ZERO);
    }
    return choose_marks(ctx, rolling, point.at + 1);
}

/* Once the left factor's marks at the point are fixed, and add up to `total`. */
static bool fix_right(Context *ctx, Rolling *rolling, Point point, Num total) {
    const Bookmark bookmark = ledger_bookmark(&rolling->right);
    const bool going = !num_divides(ctx, total, point.mark) ||
                       !ledger_fix(ctx, &rolling->right, ctx->plain, point.length,
                                   num_divide(ctx, point.mark, total)) ||
                       resolve_conflicts(ctx, rolling, point, 0);
    ledger_restore(&rolling->right, bookmark);
    return going;
}

static MarkRange left_range(Context *ctx, Rolling *rolling, Point point, size_t necklace) {
    const Term term = rolling->unroll->terms[necklace];
    MarkRange range = ledger_range(ctx, &rolling->left, term.necklace, point.length);
    range.most = num_min(range.most, mass_of(ctx, term));
    return range;
}

/* The totals that the last necklace can bring the left's marks to, increasing. Each divides the
 * whole's mark and leaves the right one that it can have. */
static const NumList *possible_totals(Context *ctx, Rolling *rolling, Point point, MarkRange left) {
    const MarkRange right = ledger_range(ctx, &rolling->right, ctx->plain, point.length);
    const bool by_left = num_less(range_count(ctx, left), range_count(ctx, right));
    const Num steps = range_count(ctx, by_left ? left : right);
    const NumList *divisors = num_less(NUM(ctx->thresholds.marks_stepped), steps)
                                  ? divisors_up_to(ctx, point.mark, left.most)
                                  : NULL;
    NumVector totals = {0};
    for (size_t i = 0; i < (divisors ? divisors->count : (size_t)num_small(steps)); i++) {
        tick_by(ctx, 8);
        const MarkRange stepped = by_left ? left : right;
        Num total = divisors ? divisors->items[i]
                             : num_add_product(ctx, stepped.least, stepped.stride, NUM(i));
        if (num_divides(ctx, total, point.mark)) {
            total = divisors || by_left ? total : num_divide(ctx, point.mark, total);
            if (range_has(ctx, left, total) &&
                range_has(ctx, right, num_divide(ctx, point.mark, total))) {
                vector_push(ctx, &totals, total);
            }
        }
    }
    const NumList *list =
        num_list(ctx, totals.items, sort_distinct_numbers(ctx, totals.items, totals.count));
    vector_free(ctx, &totals);
    return list;
}

/* Chooses the marks of the necklaces from this one on, the greatest first. */
static bool step_marks(Context *ctx, Rolling *rolling, Point point, size_t necklace, Num total) {
    check_stack(ctx);
    if (necklace == rolling->unroll->count) {
        return fix_right(ctx, rolling, point, total);
    }
    MarkRange range = left_range(ctx, rolling, point, necklace);
    range = (MarkRange){num_add(ctx, range.least, total), num_add(ctx, range.most, total),
                        range.stride};
    const NumList *totals =
        necklace + 1 == rolling->unroll->count ? possible_totals(ctx, rolling, point, range) : NULL;
    const Bookmark bookmark = ledger_bookmark(&rolling->left);
    Region region = region_open(ctx);
    bool going = true;
    for (size_t i = totals ? totals->count : (size_t)num_small(range_count(ctx, range));
         going && i--;) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        const Num next =
            totals ? totals->items[i] : num_add_product(ctx, range.least, range.stride, NUM(i));
        going = !ledger_fix(ctx, &rolling->left, rolling->unroll->terms[necklace].necklace,
                            point.length, num_subtract(ctx, next, total)) ||
                step_marks(ctx, rolling, point, necklace + 1, next);
        ledger_restore(&rolling->left, bookmark);
    }
    return going;
}

/* The left factor's part on the lengths that divide the point's has an unroll that divides the
 * whole's there. That gives the marks of all necklaces at once. */
static bool split_marks(Context *ctx, Rolling *rolling, Point point) {
    const SystemList *parts = unroll_divisors(
        ctx, system_dividing(ctx, rolling->whole, point.length), rolling->unroll->size);
    const Bookmark bookmark = ledger_bookmark(&rolling->left);
    Region region = region_open(ctx);
    bool going = true;
    for (size_t i = 0; going && i < parts->count; i++) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        Num total = ZERO;
        bool possible = true;
        for (size_t j = 0; possible && j < rolling->unroll->count; j++) {
            const Necklace *necklace = rolling->unroll->terms[j].necklace;
            const Num mark = system_mass(ctx, parts->items[i], necklace);
            total = num_add(ctx, total, mark);
            possible = ledger_fix(ctx, &rolling->left, necklace, point.length, mark);
        }
        going = !possible || !num_equal(total, system_periodic_states(ctx, parts->items[i])) ||
                fix_right(ctx, rolling, point, total);
        ledger_restore(&rolling->left, bookmark);
    }
    return going;
}

static bool choose_marks(Context *ctx, Rolling *rolling, size_t at) {
    check_stack(ctx);
    for (size_t branch;; ledger_narrow(ctx, &rolling->left, branch, ZERO, ZERO)) {
        search_step(ctx);
        if (!propagate_covers(ctx, rolling->cycles, &rolling->left, &rolling->right, &branch)) {
            return true;
        }
        if (branch == NOT_FOUND) {
            break;
        }
        const Bookmark marks[] = {ledger_bookmark(&rolling->left),
                                  ledger_bookmark(&rolling->right)};
        ledger_narrow(ctx, &rolling->left, branch, ONE, rolling->left.slots.items[branch].most);
        if (!choose_marks(ctx, rolling, at)) {
            return false;
        }
        ledger_restore(&rolling->left, marks[0]);
        ledger_restore(&rolling->right, marks[1]);
    }
    const System *least = ledger_least(ctx, &rolling->left);
    if (num_less(rolling->unroll->size, least->size)) {
        return true;
    }
    if (num_equal(rolling->unroll->size, least->size) || ledger_is_settled(&rolling->left)) {
        return ledger_each(ctx, &rolling->left, &rolling->sized);
    }
    if (at == rolling->cycles->count) {
        return conclude(ctx, rolling);
    }
    const Num length = rolling->cycles->terms[at].length;
    const Point point = {at, length, system_fixed_points(ctx, rolling->cycles, length)};
    Num choices = ONE;
    for (size_t j = 0; j + 1 < rolling->unroll->count; j++) {
        const Num count = range_count(ctx, left_range(ctx, rolling, point, j));
        if (num_is_zero(count)) {
            return true;
        }
        choices = num_multiply(ctx, choices, count);
    }
    return num_less(NUM(ctx->thresholds.marks_stepped), choices)
               ? split_marks(ctx, rolling, point)
               : step_marks(ctx, rolling, point, 0, ZERO);
}

static void add_slots(Context *ctx, Rolling *rolling, const System *const sides[2]) {
    for (size_t i = 0; i < sides[0]->count; i++) {
        const Term cycle = sides[0]->terms[i];
        tick_by(ctx, rolling->unroll->count);
        for (size_t j = 0; j < rolling->unroll->count; j++) {
            const Term term = rolling->unroll->terms[j];
            const Num most =
                num_min(cycle.count, num_divide(ctx, mass_of(ctx, term), cycle.length));
            if (!num_is_zero(most) && num_divides(ctx, term.length, cycle.length)) {
                vector_push(ctx, &rolling->left.slots,
                            (Slot){cycle.length, term.necklace, ZERO, most});
            }
        }
    }
    for (size_t i = 0; i < sides[1]->count; i++) {
        const Term cycle = sides[1]->terms[i];
        vector_push(ctx, &rolling->right.slots,
                    (Slot){cycle.length, ctx->plain, ZERO, cycle.count});
    }
}

static bool fix_masses(Context *ctx, Rolling *rolling) {
    for (size_t j = 0; j < rolling->unroll->count; j++) {
        const Term term = rolling->unroll->terms[j];
        if (!ledger_fix(ctx, &rolling->left, term.necklace, ZERO, mass_of(ctx, term))) {
            return false;
        }
    }
    const Num states =
        num_divide(ctx, rolling->cycles->size, system_periodic_states(ctx, rolling->unroll));
    return ledger_fix(ctx, &rolling->right, ctx->plain, ZERO, states);
}

/* Each necklace in turn is the first to have a cycle of the anchor's length. */
static bool try_anchor(Context *ctx, Rolling *rolling, Num anchor) {
    bool going = true;
    for (size_t i = 0; going && i < rolling->left.slots.count; i++) {
        const Slot slot = rolling->left.slots.items[i];
        if (num_equal(slot.length, anchor)) {
            const Bookmark marks[] = {ledger_bookmark(&rolling->left),
                                      ledger_bookmark(&rolling->right)};
            ledger_narrow(ctx, &rolling->left, i, ONE, slot.most);
            going = (rolling->exact && !fix_masses(ctx, rolling)) || choose_marks(ctx, rolling, 0);
            ledger_restore(&rolling->left, marks[0]);
            ledger_restore(&rolling->right, marks[1]);
            ledger_narrow(ctx, &rolling->left, i, ZERO, ZERO);
        }
    }
    return going;
}

static bool roll(Context *ctx, Rolling rolling) {
    Num limit = ZERO;
    for (size_t j = 0; j < rolling.unroll->count; j++) {
        limit = num_max(limit, mass_of(ctx, rolling.unroll->terms[j]));
    }
    rolling.sized.visit = visit_if_sized;
    rolling.cycles = system_cycles(ctx, rolling.whole);
    const NumList *anchors = possible_anchors(ctx, rolling.cycles, limit);
    Region region = region_open(ctx);
    bool going = true;
    for (size_t i = 0; going && i < anchors->count; i++) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        const System *sides[2];
        possible_lengths(ctx, rolling.cycles, limit, anchors->items[i], sides);
        if (sides[0]->count * sides[1]->count >= rolling.cycles->count) {
            add_slots(ctx, &rolling, sides);
            going = try_anchor(ctx, &rolling, anchors->items[i]);
            ledger_free(ctx, &rolling.left);
            ledger_free(ctx, &rolling.right);
        }
    }
    return going;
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
