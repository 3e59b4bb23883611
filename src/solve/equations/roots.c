/* Equations in one unknown that are not just P(X) = B.
 *
 * Unrolling keeps the trees and forgets the cycle lengths, and it respects sums and products. So
 * the unroll of a solution is a root of the unrolled differences. Unless those are all 0 they
 * have finitely many roots (differences/unroll_roots.h), and each root is rolled up into cycles
 * in every way that solves the equations (differences/rolled_roots.h). Solutions with different
 * unrolls are different, so the counts add up. If the unrolled differences are all 0, cores.c
 * takes over.
 *
 * Terms and proofs are in docs/algorithms-both-sides.md#roots-among-unrolls. */
#include "solve/differences/candidates.h"
#include "solve/differences/rolled_roots.h"
#include "solve/differences/unroll_roots.h"
#include "solve/equations/methods.h"

typedef struct {
    LedgerVisitor ledgers;
    SystemVisitor systems;
    const Problem *problem;
    const Text *name;
} Reporter;

static bool report_times(Context *ctx, const Reporter *reporter, const System *value, Num times) {
    search_step(ctx);
    if (value) {
        hand_in_value(ctx, reporter->problem, reporter->name, value, times);
    }
    return !is_stopped(reporter->problem);
}

static bool report(Context *ctx, SystemVisitor *self, const System *value) {
    return report_times(ctx, OWNER(Reporter, systems, self), value, ONE);
}

static bool report_ledger(Context *ctx, LedgerVisitor *self, Ledger *ledger) {
    Reporter *reporter = (Reporter *)self;
    switch (pursued_goal(reporter->problem, false)) {
    case GOAL_ONE:
        return report(ctx, &reporter->systems, ledger_first(ctx, ledger));
    case GOAL_FEWEST:
        return report(ctx, &reporter->systems, ledger_fewest(ctx, ledger));
    case GOAL_ALL:
        return ledger_each(ctx, ledger, &reporter->systems);
    default: {
        const System *first = ledger_first(ctx, ledger);
        return report_times(ctx, reporter, first, ledger_count(ctx, ledger));
    }
    }
}

/* From an equation with a constant side and a pure power of the unknown; NULL if there is none. */
static const System *known_candidates(Context *ctx, const Problem *problem, const Text *name) {
    for (size_t e = 0; e < problem->count + problem->waiting; e++) {
        const Sides sides = problem->equations[e];
        if (polynomial_is_constant(sides.right) && pure_power(sides.left, name)) {
            return candidates_in(ctx, sides.left, polynomial_constant_term(ctx, sides.right), name);
        }
    }
    return NULL;
}

static void explain_roots(Context *ctx, const Problem *problem, const RootQuery *query,
                          const SystemList *roots) {
    const NumList *sizes = vanishing_sizes(ctx, query->differences->items[0]);
    if (sizes && !sizes->count) {
        EXPLAIN(ctx, problem, "Fails: no size of {x} makes the two sides equally large.",
                .unknown = query->unknown);
        return;
    }
    char words[256];
    snprintf(words, sizeof words,
             "{x} is %s. Unrolling keeps the trees and forgets the cycle lengths. Unrolls have no "
             "zero divisors, so the equation has few roots among them, found greatest tree first.",
             problem->count > 1 ? "the one unknown, and only shared roots count" : "on both sides");
    EXPLAIN(ctx, problem, words, .unknown = query->unknown);
    for (size_t i = 0; i < roots->count; i++) {
        EXPLAIN(ctx, problem, "Apart from its cycle lengths, {x} may be {a}.",
                .unknown = query->unknown, .system = roots->items[i]);
    }
    EXPLAIN(ctx, problem,
            roots->count
                ? "To find the cycle lengths of {x}, keep only the components whose length divides "
                  "some d. Those of {x} solve what is left of the equation, so their unroll is one "
                  "of its few roots. Choosing a root for each d gives the lengths."
                : "Fails: no unroll solves the equation.",
            .unknown = query->unknown);
}

/* Only one connected system has a given unroll: it has all those trees on one cycle. */
static void try_rolled_once(Context *ctx, const Problem *problem, RootQuery query) {
    if (query.unroll->count == 1) {
        const Term term = query.unroll->terms[0];
        const Term rolled = {num_multiply(ctx, term.length, term.count), term.necklace, ONE};
        solve_with_value(ctx, problem, query.unknown, system_of_term(ctx, rolled));
    }
}

static void roll_up(Context *ctx, const Problem *problem, RootQuery query,
                    const SystemList *roots) {
    query.common = common_length(ctx, query.differences);
    query.candidates = known_candidates(ctx, problem, query.unknown);
    Reporter reporter = {{report_ledger}, {report}, problem, query.unknown};
    Region region = region_open(ctx);
    for (size_t i = 0; i < roots->count && !is_stopped(problem); i++) {
        region_reclaim(ctx, &region);
        query.unroll = roots->items[i];
        query.length_multiple = query.common;
        const Unknown *unknown = unknown_named(problem, query.unknown);
        if (unknown->shape.connected) {
            try_rolled_once(ctx, problem, query);
        } else if (admits_value(problem, unknown, query.unroll)) {
            raise_length_multiple(ctx, &query, query.unroll, roots);
            each_rolled_root(ctx, query, &reporter.ledgers);
        }
    }
}

/* Constant sides with no trees, or linear ones, are better left to their own integer programs. */
Fit fit_of_roots(Context *ctx, const Problem *problem, const Facts *facts) {
    if ((facts->bits & SEVERAL_UNKNOWNS) ||
        !((facts->bits & TWO_SIDES) ||
          facts_are(facts, SEVERAL_EQUATIONS | NONLINEAR | TREES, 0))) {
        return (Fit){DOES_NOT_APPLY, 0};
    }
    Differences differences = differences_of(ctx, problem);
    const bool has_few = has_finitely_many_roots(ctx, &differences);
    vector_free(ctx, &differences);
    return (Fit){has_few ? DECIDES : SEARCHES, 0};
}

bool by_roots(Context *ctx, const Problem *problem, const Facts *facts) {
    Differences differences = differences_of(ctx, problem);
    const RootQuery query = {&differences, facts->unknowns.items[0], ONE, ONE, NULL, NULL, NULL};
    const SystemList *roots = unroll_roots(ctx, &differences, query.unknown, ZERO,
                                           unknown_named(problem, query.unknown)->most);
    if (roots && problem->listener) {
        explain_roots(ctx, problem, &query, roots);
    }
    if (roots) {
        roll_up(ctx, problem, query, roots);
    } else {
        search_cores(ctx, problem, &differences, &facts->unknowns);
    }
    vector_free(ctx, &differences);
    return true;
}
