/* Nonlinear equations with constant sides and no trees, by the search in solve/marks.
 *
 * The mark of a system at d is its number of periodic states on cycles whose length divides d.
 * Marks respect sums and products, and determine a sum of cycles, so that search chooses marks
 * and not copies. Each time that it concludes, every unknown has a ledger of values, all of one
 * size, and any choice of one value from each is a solution. This file starts the search, with
 * no unknown 0, and lists, counts or chooses from those ledgers.
 *
 * Terms and proofs are in docs/algorithms-marks.md#the-search. */
#include "solve/differences/candidates.h"
#include "solve/equations/zeros.h"

typedef struct {
    MarkSearch marks;
    const Problem *problem;
    Goal goal;
    const System **values; /* by unknown */
} CycleEquation;

typedef struct {
    SystemVisitor visitor;
    const CycleEquation *equation;
    size_t unknown;
} Listing;

static void list_from(Context *ctx, const CycleEquation *equation, size_t unknown);

static bool take_value(Context *ctx, SystemVisitor *self, const System *value) {
    const Listing *listing = (const Listing *)self;
    search_step(ctx);
    listing->equation->values[listing->unknown] = value;
    list_from(ctx, listing->equation, listing->unknown + 1);
    return !is_stopped(listing->equation->problem);
}

static void list_from(Context *ctx, const CycleEquation *equation, size_t unknown) {
    const NameVector *unknowns = &equation->marks.constraints.unknowns;
    if (unknown == unknowns->count) {
        hand_in(ctx, equation->problem, unknowns, equation->values, ONE);
        return;
    }
    Listing listing = {{take_value}, equation, unknown};
    const Ledger *ledger = &equation->marks.ledgers[unknown];
    if (equation->goal == GOAL_FEWEST) {
        take_value(ctx, &listing.visitor, ledger_fewest(ctx, ledger));
    } else {
        ledger_each(ctx, ledger, &listing.visitor);
    }
}

static void conclude(Context *ctx, MarkSearch *marks) {
    const CycleEquation *equation = (const CycleEquation *)marks;
    const Problem *problem = equation->problem;
    const NameVector *unknowns = &marks->constraints.unknowns;
    for (size_t u = 0; u < unknowns->count; u++) {
        const System *first = equation->values[u] = ledger_first(ctx, &marks->ledgers[u]);
        if (!first || !first->count ||
            !admits_size(problem, unknown_named(problem, unknowns->items[u]), first->size)) {
            return;
        }
    }
    if (equation->goal == GOAL_COUNT) {
        Num count = ONE;
        for (size_t u = 0; u < unknowns->count; u++) {
            count = num_multiply(ctx, count, ledger_count(ctx, &marks->ledgers[u]));
        }
        hand_in(ctx, problem, unknowns, equation->values, count);
    } else if (equation->goal == GOAL_ONE) {
        hand_in(ctx, problem, unknowns, equation->values, ONE);
    } else {
        list_from(ctx, equation, 0);
    }
    marks->stopped = is_stopped(problem);
}

static void search_marks(Context *ctx, const Problem *problem) {
    CycleEquation equation = {{.conclude = conclude, .constraints = constraints_of(ctx, problem)},
                              problem,
                              pursued_goal(problem, false),
                              NEW_ARRAY(ctx, const System *, problem->unknown_count)};
    open_with_candidates(ctx, &equation.marks);
    marks_search(ctx, &equation.marks);
    marks_close(ctx, &equation.marks);
    scratch_free(ctx, equation.values);
}

Fit fit_of_marks(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)ctx;
    (void)problem;
    return fit_if((facts->bits & (SEVERAL_EQUATIONS | SEVERAL_UNKNOWNS)) &&
                      facts_are(facts, NONLINEAR, TREES | TWO_SIDES | ZERO_SIDE | CONNECTED),
                  SEARCHES);
}

bool by_marks(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)facts;
    EXPLAIN(ctx, problem,
            "The unknowns are sums of cycles. The mark of a system at d is its number of states on "
            "cycles whose length divides d, and for each length d of a constant side, the marks "
            "solve the same equations in naturals. Those numbers are chosen, and the lengths that "
            "can go together; the copies then solve linear equations.");
    split_on_zeros(ctx, problem, search_marks);
    return true;
}
