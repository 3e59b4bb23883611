/* Nonlinear equations in several unknowns, with constant sides and trees: the cycles are solved
 * first, and then given trees.
 *
 * Cutting off the trees respects sums and products. So the cycles of a solution solve the
 * equations without their trees, and the search over marks (solve/marks) lists all such cycles.
 * Counting the states within k steps of a cycle respects them too. So for a few k, equations in
 * naturals say how many transient states an unknown can have within that depth.
 *
 * One unknown is then lifted: it is given each system that has those cycles and those numbers of
 * states, and is made of its candidate components (differences/candidates.h). Those systems are
 * the solutions of a small linear system. Each leaves a problem with one unknown fewer, which
 * goes back to the solver. Only necessary conditions are used, so no solution is missed. The
 * time can be exponential in the number of candidates.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#solving-the-cycles-first. */
#include "semiring/measures.h"
#include "solve/differences/candidates.h"
#include "solve/equations/zeros.h"
#include "solve/integer/linear_search.h"

/* States are counted within depth 1, within depth 2 and in all. No unknown is deeper than the
 * equations, so their depth counts all. More depths would seldom prune more. */
enum { LEVELS = 3 };

typedef struct {
    MarkSearch marks;
    Root root;
    const Problem *problem;
    const Constraints *whole;
    const System **candidates; /* by unknown */
    /* A value comes again with other cycles of the other unknowns, so it is remembered. The key is
     * the value times its unknown, since the lifted unknown may change. */
    Index seen;
    VECTOR(const Polynomial *) tried; /* the keys of `seen`, kept alive */

    size_t lifted;
    const System *cycles; /* of that unknown */
    uint32_t depths[LEVELS];
    NumVector options[LEVELS]; /* its transient states within each depth; none when left open */
    Num chosen[LEVELS];
} Lifting;

typedef struct {
    ValuesVisitor visitor;
    Lifting *lifting;
    VECTOR(Term) columns;
} Planting;

static bool try_lift(Context *ctx, ValuesVisitor *self, const Num *values) {
    const Planting *planting = (const Planting *)self;
    Lifting *lifting = planting->lifting;
    Bag bag = {0};
    for (size_t i = 0; i < planting->columns.count; i++) {
        const Term term = planting->columns.items[i];
        bag_add(ctx, &bag, (Term){term.length, term.necklace, values[i]});
    }
    const System *value = bag_finish(ctx, &bag);
    const Text *unknown = lifting->whole->unknowns.items[lifting->lifted];
    const Polynomial *key = polynomial_term(ctx, value, (Power){unknown, ONE});
    search_step(ctx);
    if (!exceeds_bound(unknown_named(lifting->problem, unknown), value->size) &&
        index_add(ctx, &lifting->seen, KEY_OF(key)) == lifting->tried.count) {
        vector_push(ctx, &lifting->tried, key);
        solve_with_value(ctx, lifting->problem, unknown, value);
    }
    return !is_stopped(lifting->problem);
}

/* The copies of the candidates solve a row for each length, and one for each level. */
static void plant_trees(Context *ctx, Lifting *lifting) {
    const System *cycles = lifting->cycles;
    const System *candidates = lifting->candidates[lifting->lifted];
    Planting planting = {{try_lift}, lifting, {0}};
    LinearSystem system = {0};
    for (size_t i = 0; i < cycles->count + LEVELS; i++) {
        linear_add_row(ctx, &system,
                       i < cycles->count ? cycles->terms[i].count
                                         : lifting->chosen[i - cycles->count]);
    }
    for (size_t i = candidates->count; i--;) {
        const Term term = candidates->terms[i];
        const size_t row = position_of_length(cycles, term.length);
        bool fits = row != NOT_FOUND;
        if (fits) {
            linear_add_entry(ctx, &system, row, ONE);
        }
        for (size_t level = 0; fits && level < LEVELS; level++) {
            if (lifting->options[level].count && term.necklace != ctx->plain) {
                const Num states = system_states_within(ctx, system_of_term(ctx, term),
                                                        NUM(lifting->depths[level]));
                const Num transients = num_subtract(ctx, states, term.length);
                fits = !num_less(lifting->chosen[level], transients);
                linear_add_entry(ctx, &system, cycles->count + level, transients);
            }
        }
        if (linear_end_column(ctx, &system, fits)) {
            vector_push(ctx, &planting.columns, term);
        }
    }
    if (linear_prepare(ctx, &system)) {
        linear_each(ctx, &system, &planting.visitor);
    }
    linear_free(ctx, &system);
    vector_free(ctx, &planting.columns);
}

static void choose_states(Context *ctx, Lifting *lifting, size_t level, Num least) {
    if (level == LEVELS) {
        search_step(ctx);
        plant_trees(ctx, lifting);
        return;
    }
    const NumVector *options = &lifting->options[level];
    lifting->chosen[level] = ZERO;
    if (!options->count) {
        choose_states(ctx, lifting, level + 1, least);
    }
    Region region = region_open(ctx);
    for (size_t i = 0; i < options->count && !is_stopped(lifting->problem); i++) {
        region_reclaim(ctx, &region);
        lifting->chosen[level] = options->items[i];
        if (!num_less(options->items[i], least)) {
            choose_states(ctx, lifting, level + 1, options->items[i]);
        }
    }
}

typedef struct {
    SystemVisitor visitor;
    Lifting *lifting;
} Lifter;

static bool lift_cycles(Context *ctx, SystemVisitor *self, const System *cycles) {
    Lifting *lifting = ((Lifter *)self)->lifting;
    lifting->cycles = cycles;
    choose_states(ctx, lifting, 0, ZERO);
    return !is_stopped(lifting->problem);
}

typedef struct {
    Naturals naturals;
    Lifting *lifting;
    NumVector *options;
    Num periodic;
} Level;

static bool keep_option(Context *ctx, Naturals *naturals) {
    const Level *level = (const Level *)naturals;
    const Num states = naturals->unknowns[level->lifting->lifted].range.least;
    const Num transients = num_subtract(ctx, states, level->periodic);
    if (!level->options->count || !num_equal(vector_last(level->options), transients)) {
        vector_push(ctx, level->options, transients);
    }
    return true;
}

/* False when the equations have no solution in naturals at this level. A level with too many
 * options is left open, and its row is then 0 = 0. The last never is, since it bounds the size. */
static bool find_options(Context *ctx, Lifting *lifting, size_t at, const Num *periodic) {
    NumVector *options = &lifting->options[at];
    Level level = {{.visit = keep_option}, lifting, options, periodic[lifting->lifted]};
    const Constraints *whole = lifting->whole;
    naturals_open(ctx, &level.naturals, whole, system_states_within, NUM(lifting->depths[at]));
    for (size_t u = 0; u < whole->unknowns.count; u++) {
        const Num most = constraint_with(whole, whole->unknowns.items[u])->target->size;
        level.naturals.unknowns[u].range = (MarkRange){periodic[u], most, ONE};
    }
    naturals_solve(ctx, &level.naturals);
    naturals_close(ctx, &level.naturals);
    const size_t count = sort_distinct_numbers(ctx, options->items, options->count);
    options->count = at + 1 < LEVELS && count > ctx->thresholds.options_per_level ? 0 : count;
    return count > 0;
}

/* How much of what is not linear goes when the unknown has a value. With two unknowns,
 * either choice leaves just one, so they tie. */
static size_t nonlinearity(const Constraints *whole, size_t unknown) {
    size_t terms = 0;
    for (size_t e = 0; e < whole->equations.count; e++) {
        const Polynomial *polynomial = whole->equations.items[e].polynomial;
        for (size_t i = 0; i < polynomial->count; i++) {
            const Monomial *monomial = polynomial->summands[i].monomial;
            terms += !num_is_one(monomial->degree) &&
                     !num_is_zero(monomial_exponent(monomial, whole->unknowns.items[unknown]));
        }
    }
    return whole->unknowns.count == 2 ? 1 : terms;
}

/* Chooses the unknown to lift. If the choice changed during the search, a solution could be met
 * twice. So for a list or a count it is fixed once a value has been tried. */
static size_t choose_lifted(const Lifting *lifting, const Num *periodic) {
    const bool may_vary = lifting->problem->goal == GOAL_ONE ||
                          lifting->problem->goal == GOAL_FEWEST || !lifting->tried.count;
    size_t best = may_vary ? 0 : lifting->lifted;
    for (size_t u = 1; may_vary && u < lifting->whole->unknowns.count; u++) {
        const int order =
            COMPARE(nonlinearity(lifting->whole, u), nonlinearity(lifting->whole, best));
        best = order > 0 || (order == 0 && num_less(periodic[u], periodic[best])) ? u : best;
    }
    return best;
}

static void conclude(Context *ctx, MarkSearch *marks) {
    Lifting *lifting = (Lifting *)marks;
    const size_t count = marks->constraints.unknowns.count;
    Num *periodic = NEW_ARRAY(ctx, Num, count);
    bool possible = true;
    for (size_t u = 0; possible && u < count; u++) {
        /* No unknown is 0, so the sizes make all the systems of one ledger equally large. */
        const System *first = ledger_first(ctx, &marks->ledgers[u]);
        possible = first && first->count;
        periodic[u] = possible ? first->size : ZERO;
    }
    lifting->lifted = possible ? choose_lifted(lifting, periodic) : lifting->lifted;
    for (size_t at = LEVELS; at--;) {
        lifting->options[at].count = 0;
        if (possible && (at + 1 == LEVELS || lifting->depths[at] < lifting->depths[LEVELS - 1])) {
            possible = find_options(ctx, lifting, at, periodic);
        }
    }
    Lifter lifter = {{lift_cycles}, lifting};
    marks->stopped =
        possible && !ledger_each(ctx, &marks->ledgers[lifting->lifted], &lifter.visitor);
    for (size_t at = 0; at < LEVELS; at++) {
        lifting->options[at].count = 0;
    }
    scratch_free(ctx, periodic);
}

static void trace_lifting(const Root *root) {
    const Lifting *lifting = OWNER(Lifting, root, root);
    for (size_t i = 0; i < lifting->tried.count; i++) {
        MARK(lifting->tried.items[i]);
    }
    for (size_t at = 0; at < LEVELS; at++) {
        mark_numbers(lifting->options[at].items, lifting->options[at].count);
    }
}

static void lift(Context *ctx, const Problem *problem) {
    Constraints whole = constraints_of(ctx, problem);
    const Constraints *constraints = &whole;
    Differences differences = differences_of(ctx, problem);
    Lifting lifting = {{.conclude = conclude},
                       .problem = problem,
                       .whole = constraints,
                       .candidates = NEW_ARRAY(ctx, const System *, constraints->unknowns.count),
                       .depths = {1, 2, differences_depth(&differences)}};
    vector_free(ctx, &differences);
    for (size_t e = 0; e < constraints->equations.count; e++) {
        const Constraint equation = constraints->equations.items[e];
        constraints_add(ctx, &lifting.marks.constraints,
                        polynomial_image(ctx, equation.polynomial, CYCLES_IMAGE),
                        system_cycles(ctx, equation.target));
    }
    for (size_t u = 0; u < constraints->unknowns.count; u++) {
        const Text *unknown = constraints->unknowns.items[u];
        const Constraint *equation = constraint_with(constraints, unknown);
        lifting.candidates[u] =
            shaped_candidates(ctx, unknown_named(problem, unknown),
                              candidates_in(ctx, equation->polynomial, equation->target, unknown));
    }
    root_push(ctx, &lifting.root, trace_lifting);
    open_with_candidates(ctx, &lifting.marks);
    marks_search(ctx, &lifting.marks);
    marks_close(ctx, &lifting.marks);
    root_pop(ctx, &lifting.root);
    for (size_t at = 0; at < LEVELS; at++) {
        vector_free(ctx, &lifting.options[at]);
    }
    vector_free(ctx, &lifting.tried);
    index_free(ctx, &lifting.seen);
    scratch_free(ctx, lifting.candidates);
    constraints_free(ctx, &whole);
}

Fit fit_of_cycles_first(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)ctx;
    (void)problem;
    return fit_if(facts_are(facts, SEVERAL_UNKNOWNS | NONLINEAR | TREES, TWO_SIDES | ZERO_SIDE),
                  SEARCHES);
}

bool by_cycles_first(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)facts;
    EXPLAIN(ctx, problem,
            "The cycles are solved first, with all trees cut off. The states within each depth of "
            "the cycles solve the same equation in naturals, which says how many one unknown can "
            "have. It is given each way to plant so many on its cycles.");
    split_on_zeros(ctx, problem, lift);
    return true;
}
