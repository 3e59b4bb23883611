/* P(X, Y, ...) = B on sums of cycles: the slots for the search over marks, and its solutions. */
#include "solve/equations/candidates.h"
#include "solve/equations/methods.h"
#include "solve/marks/search.h"

typedef struct {
    MarkSearch marks;
    Search *search;
} CycleEquation;

typedef struct {
    SystemVisitor visitor;
    const CycleEquation *equation;
    size_t unknown;
} Listing;

static void list_from(Context *ctx, const CycleEquation *equation, size_t unknown);

static bool take_value(Context *ctx, SystemVisitor *self, const System *value) {
    const Listing *listing = (const Listing *)self;
    const CycleEquation *equation = listing->equation;
    Assignment *assignment = assignment_of(
        equation->search, equation->marks.constraints.unknowns.items[listing->unknown]);
    search_step(ctx);
    if (!exceeds_bound(equation->search, value)) {
        assignment->system = value;
        list_from(ctx, equation, listing->unknown + 1);
        assignment->system = NULL;
    }
    return !equation->search->stopped;
}

static void list_from(Context *ctx, const CycleEquation *equation, size_t unknown) {
    if (unknown == equation->marks.constraints.unknowns.count) {
        search_report(ctx, equation->search);
        return;
    }
    Listing listing = {{take_value}, equation, unknown};
    const Ledger *ledger = &equation->marks.ledgers[unknown];
    if (finishing_goal(equation->search) == GOAL_FEWEST) {
        take_value(ctx, &listing.visitor, ledger_fewest(ctx, ledger));
    } else {
        ledger_each(ctx, ledger, &listing.visitor);
    }
}

static void conclude(Context *ctx, MarkSearch *marks) {
    const CycleEquation *equation = (const CycleEquation *)marks;
    const size_t unknowns = marks->constraints.unknowns.count;
    for (size_t u = 0; u < unknowns; u++) {
        const System *first = ledger_first(ctx, &marks->ledgers[u]);
        if (!first || !first->count) {
            return;
        }
    }
    if (finishing_goal(equation->search) == GOAL_COUNT) {
        Num count = ONE;
        for (size_t u = 0; u < unknowns; u++) {
            count = num_multiply(ctx, count, ledger_count(ctx, &marks->ledgers[u]));
        }
        search_report_count(ctx, equation->search, count, unknowns);
    } else {
        list_from(ctx, equation, 0);
    }
    marks->stopped = equation->search->stopped;
}

void search_cycles(Context *ctx, Search *search, const Constraints *constraints) {
    CycleEquation equation = {{.conclude = conclude}, search};
    for (size_t e = 0; e < constraints->equations.count; e++) {
        constraints_add(ctx, &equation.marks.constraints,
                        constraints->equations.items[e].polynomial,
                        constraints->equations.items[e].target);
    }
    open_with_candidates(ctx, &equation.marks);
    marks_search(ctx, &equation.marks);
    marks_close(ctx, &equation.marks);
}
