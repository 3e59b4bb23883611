/* P(X, Y, ...) = B on sums of cycles. It holds exactly when no product of lengths conflicts, and
 * the marks solve it in naturals at each length of B. So the search goes through those lengths. At
 * each it chooses which unknowns have a cycle there, then their marks, and then branches on the
 * slots that still conflict. The copies are left to the ledgers. */
#include "semiring/measures.h"
#include "solve/equations/conflicts.h"
#include "solve/equations/search.h"
#include "solve/integer/roots.h"

typedef struct {
    Supports supports;
    Search *search;
    size_t count; /* of unknowns */
} Marking;

static Num length_at(const Marking *marking, size_t at) {
    return marking->supports.target->terms[at].length;
}

static Bookmark *bookmark_all(Context *ctx, const Marking *marking) {
    Bookmark *bookmarks = NEW_ARRAY(ctx, Bookmark, marking->count);
    for (size_t u = 0; u < marking->count; u++) {
        bookmarks[u] = ledger_bookmark(&marking->supports.ledgers[u]);
    }
    return bookmarks;
}

static void restore_all(Context *ctx, Marking *marking, Bookmark *bookmarks) {
    for (size_t u = 0; u < marking->count; u++) {
        ledger_restore(&marking->supports.ledgers[u], bookmarks[u]);
    }
    scratch_free(ctx, bookmarks);
}

typedef struct {
    SystemVisitor visitor;
    const Marking *marking;
    size_t unknown;
} Listing;

static void list_from(Context *ctx, const Marking *marking, size_t unknown);

static bool take_value(Context *ctx, SystemVisitor *self, const System *value) {
    const Listing *listing = (const Listing *)self;
    const Marking *marking = listing->marking;
    Assignment *assignment =
        assignment_of(marking->search, marking->supports.unknowns.items[listing->unknown]);
    search_step(ctx);
    if (!exceeds_bound(marking->search, value)) {
        assignment->system = value;
        list_from(ctx, marking, listing->unknown + 1);
        assignment->system = NULL;
    }
    return !marking->search->stopped;
}

static void list_from(Context *ctx, const Marking *marking, size_t unknown) {
    if (unknown == marking->count) {
        search_report(ctx, marking->search);
        return;
    }
    Listing listing = {{take_value}, marking, unknown};
    const Ledger *ledger = &marking->supports.ledgers[unknown];
    if (finishing_goal(marking->search) == GOAL_FEWEST) {
        take_value(ctx, &listing.visitor, ledger_fewest(ctx, ledger));
    } else {
        ledger_each(ctx, ledger, &listing.visitor);
    }
}

/* Every value that is left of one unknown goes with every value of the others. */
static void conclude(Context *ctx, const Marking *marking) {
    const Ledger *ledgers = marking->supports.ledgers;
    for (size_t u = 0; u < marking->count; u++) {
        const System *first = ledger_first(ctx, &ledgers[u]);
        if (!first || !first->count) {
            return;
        }
    }
    if (finishing_goal(marking->search) != GOAL_COUNT) {
        list_from(ctx, marking, 0);
        return;
    }
    Num count = ONE;
    for (size_t u = 0; u < marking->count; u++) {
        count = num_multiply(ctx, count, ledger_count(ctx, &ledgers[u]));
    }
    search_report_count(ctx, marking->search, count, marking->count);
}

static void choose_presence(Context *ctx, Marking *marking, size_t at, size_t unknown);

static bool is_open_at(Context *ctx, const Marking *marking, Slot slot, size_t at) {
    return num_is_zero(slot.least) && !num_is_zero(slot.most) &&
           num_divides(ctx, slot.length, length_at(marking, at));
}

/* Afterwards each slot at this length is absent, free of conflicts, or present. A conflict among
 * present slots alone is seen when the ledgers are tightened. */
static void resolve_conflicts(Context *ctx, Marking *marking, size_t at, size_t unknown,
                              size_t from) {
    check_stack(ctx);
    for (; unknown < marking->count; unknown++, from = 0) {
        Ledger *ledger = &marking->supports.ledgers[unknown];
        for (size_t i = from; i < ledger->slots.count && !marking->search->stopped; i++) {
            const Slot slot = ledger->slots.items[i];
            if (!is_open_at(ctx, marking, slot, at) ||
                !has_conflict(ctx, &marking->supports, unknown, slot.length)) {
                continue;
            }
            search_step(ctx);
            Bookmark *bookmarks = bookmark_all(ctx, marking);
            ledger_narrow(ctx, ledger, i, ONE, slot.most);
            if (supports_tighten(ctx, &marking->supports)) {
                resolve_conflicts(ctx, marking, at, unknown, i + 1);
            }
            restore_all(ctx, marking, bookmarks);
            ledger_narrow(ctx, ledger, i, ZERO, ZERO);
            if (!ledger_seems_possible(ctx, ledger)) {
                return;
            }
        }
    }
    if (!marking->search->stopped) {
        choose_presence(ctx, marking, at + 1, 0);
    }
}

/* The equation in naturals at one length. A mark is chosen when its range has a single value. */
typedef struct {
    size_t at;
    Num mark;
    Num *weights; /* by summand */
    MarkRange *ranges;
    bool *chosen;
} Point;

/* The terms in one unknown, with the others at an end of their ranges. Returns what those without
 * it leave of the mark. */
static Num terms_in(Context *ctx, const Marking *marking, const Point *point, size_t unknown,
                    bool high, IntegerPolynomial *terms) {
    Num rest = point->mark;
    terms->count = 0;
    for (size_t i = 0; i < marking->supports.polynomial->count; i++) {
        Num weight = point->weights[i];
        for (size_t u = 0; u < marking->count; u++) {
            const Num end = high ? point->ranges[u].most : point->ranges[u].least;
            if (u != unknown) {
                weight = num_multiply(ctx, weight,
                                      num_power(ctx, end, exponent_in(&marking->supports, i, u)));
            }
        }
        const Num degree =
            unknown == NOT_FOUND ? ZERO : exponent_in(&marking->supports, i, unknown);
        if (num_is_zero(degree)) {
            rest = num_subtract(ctx, rest, weight);
        } else if (!num_is_zero(weight)) {
            vector_push(ctx, terms, (IntegerTerm){degree, weight});
        }
    }
    return rest;
}

/* Cuts the unknown's range down to the values that can solve it. False if it has no part in it. */
static bool narrow_range(Context *ctx, const Marking *marking, const Point *point, size_t unknown,
                         MarkRange *range) {
    IntegerPolynomial terms = {0};
    *range = point->ranges[unknown];
    Num n = NUM(-1);
    Num rest = terms_in(ctx, marking, point, unknown, false, &terms);
    if (!terms.count) {
        return false;
    }
    if (num_sign(rest) > 0) {
        solve_increasing(ctx, &terms, rest, &n);
    }
    range->most = num_min(range->most, n);
    rest = terms_in(ctx, marking, point, unknown, true, &terms);
    if (num_sign(rest) > 0) {
        n = solve_increasing(ctx, &terms, rest, &n) ? n : num_add(ctx, n, ONE);
        const Num stride = num_max(range->stride, ONE);
        const Num below = num_max(ZERO, num_subtract(ctx, n, range->least));
        range->least =
            num_add_product(ctx, range->least, num_divide_up(ctx, below, stride), stride);
    }
    vector_free(ctx, &terms);
    return true;
}

/* What the unknown's mark must divide, if it is in every term that is not yet known; else 0. */
static Num multiple_of(Context *ctx, const Marking *marking, const Point *point, size_t unknown) {
    IntegerPolynomial terms = {0};
    const Num least = terms_in(ctx, marking, point, unknown, true, &terms);
    const Num most = terms_in(ctx, marking, point, unknown, false, &terms);
    vector_free(ctx, &terms);
    return num_equal(least, most) ? most : ZERO;
}

static void choose_marks(Context *ctx, Marking *marking, Point *point);

static void try_marks(Context *ctx, Marking *marking, Point *point, size_t unknown, MarkRange range,
                      Num multiple) {
    const NumList *divisors =
        num_is_zero(multiple) ? NULL : divisors_up_to(ctx, multiple, range.most);
    const Num count = divisors ? NUM(divisors->count) : range_count(ctx, range);
    const MarkRange before = point->ranges[unknown];
    point->chosen[unknown] = true;
    Region region = region_open(ctx);
    for (int64_t i = 0; num_less(NUM(i), count) && !marking->search->stopped; i++) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        const Num mark =
            divisors ? divisors->items[i] : num_add_product(ctx, range.least, range.stride, NUM(i));
        if (range_has(ctx, range, mark)) {
            point->ranges[unknown] = (MarkRange){mark, mark, ZERO};
            choose_marks(ctx, marking, point);
        }
    }
    point->chosen[unknown] = false;
    point->ranges[unknown] = before;
}

static void fix_marks(Context *ctx, Marking *marking, const Point *point) {
    IntegerPolynomial none = {0};
    bool possible = num_is_zero(terms_in(ctx, marking, point, NOT_FOUND, false, &none));
    Bookmark *bookmarks = bookmark_all(ctx, marking);
    for (size_t u = 0; possible && u < marking->count; u++) {
        possible =
            !point->chosen[u] || ledger_fix(ctx, &marking->supports.ledgers[u], ctx->plain,
                                            length_at(marking, point->at), point->ranges[u].least);
    }
    if (possible && supports_tighten(ctx, &marking->supports)) {
        resolve_conflicts(ctx, marking, point->at, 0, 0);
    }
    restore_all(ctx, marking, bookmarks);
}

/* The unknown with the fewest values goes first. One that has no part here keeps its mark open. */
static void choose_marks(Context *ctx, Marking *marking, Point *point) {
    check_stack(ctx);
    size_t best = NOT_FOUND;
    MarkRange best_range = {ZERO, ZERO, ZERO};
    Num best_count = ZERO;
    Num best_multiple = ZERO;
    for (size_t u = 0; u < marking->count; u++) {
        MarkRange range;
        if (point->chosen[u] || num_is_zero(point->ranges[u].most) ||
            !narrow_range(ctx, marking, point, u, &range)) {
            continue;
        }
        const Num multiple = num_less(NUM(ctx->thresholds.marks_stepped), range_count(ctx, range))
                                 ? multiple_of(ctx, marking, point, u)
                                 : ZERO;
        const Num count =
            num_is_zero(multiple) ? range_count(ctx, range) : NUM(ctx->thresholds.marks_stepped);
        if (best == NOT_FOUND || num_less(count, best_count)) {
            best = u;
            best_range = range;
            best_count = count;
            best_multiple = multiple;
        }
    }
    if (best == NOT_FOUND) {
        fix_marks(ctx, marking, point);
    } else {
        try_marks(ctx, marking, point, best, best_range, best_multiple);
    }
}

static void solve_point(Context *ctx, Marking *marking, size_t at) {
    const Polynomial *polynomial = marking->supports.polynomial;
    const Num length = length_at(marking, at);
    Point point = {at, system_fixed_points(ctx, marking->supports.target, length),
                   NEW_ARRAY(ctx, Num, polynomial->count),
                   NEW_ARRAY(ctx, MarkRange, marking->count),
                   NEW_ZEROED(ctx, bool, marking->count)};
    for (size_t i = 0; i < polynomial->count; i++) {
        point.weights[i] = system_fixed_points(ctx, polynomial->summands[i].coefficient, length);
    }
    for (size_t u = 0; u < marking->count; u++) {
        point.ranges[u] = ledger_range(ctx, &marking->supports.ledgers[u], ctx->plain, length);
    }
    choose_marks(ctx, marking, &point);
    scratch_free(ctx, point.weights);
    scratch_free(ctx, point.ranges);
    scratch_free(ctx, point.chosen);
}

/* Each of its slots there in turn is the first that the unknown has, and then none is. */
static void choose_presence(Context *ctx, Marking *marking, size_t at, size_t unknown) {
    check_stack(ctx);
    if (at == marking->supports.target->count) {
        conclude(ctx, marking);
        return;
    }
    if (unknown == marking->count) {
        solve_point(ctx, marking, at);
        return;
    }
    Ledger *ledger = &marking->supports.ledgers[unknown];
    const bool decided =
        !num_is_zero(ledger_range(ctx, ledger, ctx->plain, length_at(marking, at)).least);
    const Bookmark before = ledger_bookmark(ledger);
    for (size_t i = 0; !decided && i < ledger->slots.count && !marking->search->stopped; i++) {
        const Slot slot = ledger->slots.items[i];
        if (is_open_at(ctx, marking, slot, at)) {
            search_step(ctx);
            Bookmark *bookmarks = bookmark_all(ctx, marking);
            ledger_narrow(ctx, ledger, i, ONE, slot.most);
            if (supports_tighten(ctx, &marking->supports)) {
                choose_presence(ctx, marking, at, unknown + 1);
            }
            restore_all(ctx, marking, bookmarks);
            ledger_narrow(ctx, ledger, i, ZERO, ZERO);
        }
    }
    if (!marking->search->stopped) {
        choose_presence(ctx, marking, at, unknown + 1);
    }
    ledger_restore(ledger, before);
}

void search_cycles(Context *ctx, Search *search, const Polynomial *polynomial,
                   const System *target) {
    Marking marking = {.search = search};
    supports_open(ctx, &marking.supports, polynomial, target);
    marking.count = marking.supports.unknowns.count;
    if (supports_tighten(ctx, &marking.supports)) {
        choose_presence(ctx, &marking, 0, 0);
    }
    supports_close(ctx, &marking.supports);
}
