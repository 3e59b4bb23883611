/* One unknown on both sides. For each d, the unroll of its cycles whose length divides d is a root
 * of the difference taken likewise; and those unrolls determine it. So the search chooses a root at
 * each d, and leaves the copies to a ledger.
 *
 * Let G be the lcm of the coefficients' lengths. Where a length of the solution has more of a prime
 * than G has, two roots for all of G differ by cycles of such lengths. So that power of the prime
 * divides their difference, which leaves finitely many lengths. */
#include "semiring/measures.h"
#include "solve/equations/difference.h"
#include "solve/equations/search.h"
#include "solve/marks/ledger.h"

typedef struct {
    SystemVisitor visitor;
    Search *search;
    const Text *unknown;
    const Polynomial *difference;
    const System *unroll; /* of the solutions being sought */
    Num common;           /* G */
    Num period;           /* a multiple of all their lengths, and of G */
    Ledger ledger;
} Rolling;

static bool report(Context *ctx, SystemVisitor *self, const System *solution) {
    const Rolling *rolling = (const Rolling *)self;
    search_report_value(ctx, rolling->search, rolling->unknown, solution);
    return !rolling->search->stopped;
}

static void report_ledger(Context *ctx, Rolling *rolling) {
    const Ledger *ledger = &rolling->ledger;
    switch (finishing_goal(rolling->search)) {
    case GOAL_ONE:
        report(ctx, &rolling->visitor, ledger_first(ctx, ledger));
        break;
    case GOAL_FEWEST:
        report(ctx, &rolling->visitor, ledger_fewest(ctx, ledger));
        break;
    case GOAL_ALL:
        ledger_each(ctx, ledger, &rolling->visitor);
        break;
    case GOAL_COUNT:
        search_report_count(ctx, rolling->search, ledger_count(ctx, ledger), 1);
        break;
    }
}

/* The differences of systems have no nilpotents, so X^k S vanishes exactly when X S does. */
static bool solves(Context *ctx, const Rolling *rolling, const System *value) {
    const Polynomial *difference = rolling->difference;
    const Num lowest = difference->summands[difference->count - 1].monomial->degree;
    const Num spare = num_max(ZERO, num_subtract(ctx, lowest, ONE));
    SummandVector lowered = {0};
    for (size_t i = 0; i < difference->count; i++) {
        const Summand summand = difference->summands[i];
        const Power power = {rolling->unknown, num_subtract(ctx, summand.monomial->degree, spare)};
        summands_add_all(ctx, &lowered, polynomial_term(ctx, summand.coefficient, power));
    }
    return !polynomial_assign(ctx, polynomial_finish(ctx, &lowered), rolling->unknown, value)
                ->count;
}

/* Whether the marks at d can be those of `part`, which is then within the unroll. */
static bool fix_marks(Context *ctx, Rolling *rolling, const System *part, Num d) {
    Num states = ZERO;
    for (size_t i = 0; i < rolling->unroll->count; i++) {
        const Term term = rolling->unroll->terms[i];
        const Num mark = system_mass(ctx, part, term.necklace);
        if (num_less(num_multiply(ctx, term.count, term.length), mark) ||
            !ledger_fix(ctx, &rolling->ledger, term.necklace, d, mark)) {
            return false;
        }
        states = num_add(ctx, states, mark);
    }
    return num_equal(states, system_periodic_states(ctx, part));
}

/* All the states are on cycles whose length divides d. */
static void close_at(Context *ctx, Rolling *rolling, Num d) {
    rolling->period = num_lcm(ctx, rolling->common, d);
    for (size_t i = 0; i < rolling->ledger.slots.count; i++) {
        const Slot slot = rolling->ledger.slots.items[i];
        if (!slot_is_settled(&slot) && !num_divides(ctx, slot.length, d)) {
            ledger_narrow(ctx, &rolling->ledger, i, slot.least, slot.least);
        }
    }
}

/* The lengths that a solution can have come first. The other divisors of the period are needed only
 * where those leave it open. */
static void choose_roots(Context *ctx, Rolling *rolling, const NumList *points, size_t at) {
    check_stack(ctx);
    const System *least = ledger_least(ctx, &rolling->ledger);
    if (!num_less(least->size, rolling->unroll->size) || ledger_is_settled(&rolling->ledger)) {
        if (system_unrolled(ctx, least) == rolling->unroll && solves(ctx, rolling, least)) {
            report(ctx, &rolling->visitor, least);
        }
        return;
    }
    const Num period = rolling->period;
    const Polynomial *unrolled = NULL;
    Num d = at ? points->items[at - 1] : ZERO;
    while (!unrolled || !unrolled->count) {
        tick(ctx);
        if (!num_less(d, period)) {
            report_ledger(ctx, rolling);
            return;
        }
        if (at == points->count) {
            points = divisors_up_to(ctx, period, period);
            for (at = 0; !num_less(d, points->items[at]);) {
                at++;
            }
        }
        d = points->items[at++];
        unrolled =
            num_divides(ctx, d, period) ? difference_unrolled(ctx, rolling->difference, d) : NULL;
    }
    const SystemList *roots = unroll_roots(ctx, unrolled, rolling->unroll->size);
    const Bookmark bookmark = ledger_bookmark(&rolling->ledger);
    for (size_t i = roots->count; i-- && !rolling->search->stopped;) {
        search_step(ctx);
        if (roots->items[i] == rolling->unroll) {
            close_at(ctx, rolling, d);
        }
        if (fix_marks(ctx, rolling, roots->items[i], d)) {
            choose_roots(ctx, rolling, points, at);
        }
        ledger_restore(&rolling->ledger, bookmark);
        rolling->period = period;
    }
}

static Num common_length(Context *ctx, const Polynomial *difference) {
    Num period = ONE;
    for (size_t i = 0; i < difference->count; i++) {
        const NumList *lengths = system_lengths(ctx, difference->summands[i].coefficient);
        for (size_t j = 0; j < lengths->count; j++) {
            period = num_lcm(ctx, period, lengths->items[j]);
        }
    }
    return period;
}

static Num period_of(Context *ctx, const Rolling *rolling, const SystemList *roots) {
    Num period = rolling->common;
    for (size_t i = 0; i < roots->count; i++) {
        for (size_t j = 0; j < i; j++) {
            Num common = ZERO;
            for (size_t k = 0; k < rolling->unroll->count; k++) {
                const Necklace *necklace = rolling->unroll->terms[k].necklace;
                common = num_gcd(ctx, common,
                                 num_subtract(ctx, system_mass(ctx, roots->items[i], necklace),
                                              system_mass(ctx, roots->items[j], necklace)));
            }
            period = num_is_zero(common) ? period : num_lcm(ctx, period, common);
        }
    }
    return period;
}

static void roll_up(Context *ctx, Rolling *rolling, const SystemList *roots) {
    const System *unroll = rolling->unroll;
    rolling->period = period_of(ctx, rolling, roots);
    const NumList *lengths =
        divisors_up_to(ctx, rolling->period, num_max(ONE, system_periodic_states(ctx, unroll)));
    for (size_t i = 0; i < lengths->count; i++) {
        tick_by(ctx, unroll->count);
        for (size_t j = 0; j < unroll->count; j++) {
            const Term term = unroll->terms[j];
            const Num most =
                num_divide(ctx, num_multiply(ctx, term.count, term.length), lengths->items[i]);
            if (!num_is_zero(most) && num_divides(ctx, term.length, lengths->items[i])) {
                vector_push(ctx, &rolling->ledger.slots,
                            (Slot){lengths->items[i], term.necklace, ZERO, most});
            }
        }
    }
    if (fix_marks(ctx, rolling, unroll, ZERO)) {
        choose_roots(ctx, rolling, lengths, 0);
    }
    ledger_free(ctx, &rolling->ledger);
}

bool search_roots(Context *ctx, Search *search, const Polynomial *difference,
                  StepListener *listener) {
    const Polynomial *unrolled = difference_unrolled(ctx, difference, ZERO);
    if (!unrolled->count) {
        return false;
    }
    const Problem *problem = search->problem;
    const SystemList *roots =
        unroll_roots(ctx, unrolled, problem->bounded ? problem->bound : NUM(-1));
    tell(ctx, listener,
         (Step){.kind = STEP_ROOTS, .numbers = vanishing_sizes(ctx, difference), .systems = roots});
    Rolling rolling = {.visitor = {report},
                       .search = search,
                       .unknown = difference->summands[0].monomial->powers[0].unknown,
                       .difference = difference,
                       .common = common_length(ctx, difference)};
    Region region = region_open(ctx);
    for (size_t i = 0; i < roots->count && !search->stopped; i++) {
        region_reclaim(ctx, &region);
        rolling.unroll = roots->items[i];
        if (!exceeds_bound(search, rolling.unroll)) {
            roll_up(ctx, &rolling, roots);
        }
    }
    return true;
}
