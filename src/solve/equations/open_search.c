/* The last resort, for equations with unknowns on both sides that nothing bounds. It finds
 * solutions, and proves some counts infinite, but it never proves that there is no solution, and
 * may run until the schedule stops it.
 *
 * The sizes of a solution solve the equations in naturals, so those vectors of sizes are gone
 * through by increasing sum (size_vectors.h). For each, all the unknowns but the largest take
 * every system of their size. That leaves equations in one unknown, called the last, which the
 * solver decides. A second way goes through the sizes of all unknowns but one, and lets the last
 * be of any size.
 *
 * Let L be the lcm of the coefficients' lengths. Cutting the trees to the coefficients' depth,
 * and dropping the components whose length does not divide L, both respect sums and products and
 * leave the coefficients as they are. So they turn a solution into one that is no larger, and
 * where one solution will do, only values that they leave unchanged are tried.
 *
 * A count is infinite if a whole line of solutions goes through one that was found
 * (spans_a_line), or if one unknown can make up for any growth of another (side_absorbs).
 *
 * Terms and proofs are in docs/algorithms-both-sides.md#the-open-search. */
#include "semiring/families/enumerate.h"
#include "semiring/measures.h"
#include "solve/differences/size_vectors.h"
#include "solve/equations/endless.h"
#include "solve/factor/divisors.h"

typedef struct {
    SizeHunt hunt;
    Task task;
    SolutionVisitor witness;
    const Problem *problem;
    NameVector names; /* of the unknowns whose sizes are gone through */
    Differences differences, size_equations;
    bool lists;     /* every solution, each once */
    bool tries_all; /* and not only the values that are cut; cutting can make a value 0 */
    Num common;
    uint32_t depth;
    Num *sizes, *least; /* by name */
    size_t last;
    SystemVector witnesses; /* the values of the first solutions */
} OpenSearch;

typedef struct {
    SystemVisitor systems;
    TupleVisitor tuples;
    OpenSearch *search;
    const Problem *rest;
    size_t unknown;
} Filling;

/* Whether the equations hold at earlier + t * step for every t, as an identity of polynomials.
 * In each unknown the step is as many copies of C_L as `later` has more states. That is only a
 * guess at a direction; the identity is the proof. */
static bool spans_a_line(Context *ctx, const OpenSearch *search, const System *const *earlier,
                         const System *const *later) {
    const NameVector *names = &search->names;
    const Polynomial **line = NEW_ARRAY(ctx, const Polynomial *, names->count);
    bool holds = true;
    bool moves = false;
    for (size_t u = 0; holds && u < names->count; u++) {
        const Num growth = num_subtract(ctx, later[u]->size, earlier[u]->size);
        holds = unknown_named(search->problem, names->items[u])->shape.connected
                    ? num_is_zero(growth)
                    : num_sign(growth) >= 0;
        moves |= num_sign(growth) > 0;
        const System *step =
            system_of_term(ctx, (Term){search->common, ctx->plain, num_max(growth, ZERO)});
        line[u] = polynomial_add(ctx, polynomial_constant(ctx, earlier[u]),
                                 polynomial_term(ctx, step, (Power){names->items[0], ONE}));
    }
    for (size_t e = 0; holds && moves && e < search->differences.count; e++) {
        holds = !polynomial_substitute(ctx, search->differences.items[e], names->items, line,
                                       names->count)
                     ->count;
    }
    scratch_free(ctx, line);
    return holds && moves;
}

/* Whether some X occurs only in a term A*X of this side, and some Y does not occur in this side.
 * Adding A*T to Y, for any T, then adds A*W to the other side for some system W, and adding W to
 * X restores the equation. So one solution gives infinitely many. */
static bool side_absorbs(Context *ctx, const NameVector *names, const Polynomial *side,
                         const Polynomial *other) {
    bool takes_up = false;
    bool lacks = false;
    for (size_t u = 0; u < names->count; u++) {
        const Text *unknown = names->items[u];
        const System *weight = polynomial_linear_term(ctx, side, unknown);
        const Polynomial *rest =
            difference_of(ctx, side, polynomial_term(ctx, weight, (Power){unknown, ONE}));
        takes_up |= weight->count && num_is_zero(polynomial_degree_in(rest, unknown)) &&
                    num_is_zero(polynomial_degree_in(other, unknown));
        lacks |= num_is_zero(polynomial_degree_in(side, unknown));
    }
    return takes_up && lacks;
}

static bool is_absorbed(Context *ctx, const OpenSearch *search) {
    const Sides sides = sides_of(ctx, search->differences.items[0]);
    const Shape shapes = shapes_among(search->problem, &search->names);
    return search->differences.count == 1 && !shapes.connected && !shapes.bare &&
           (side_absorbs(ctx, &search->names, sides.left, sides.right) ||
            side_absorbs(ctx, &search->names, sides.right, sides.left));
}

static bool take_witness(Context *ctx, SolutionVisitor *self, const Assignment *assignments) {
    enum { MOST_WITNESSES = 16 };
    OpenSearch *search = OWNER(OpenSearch, witness, self);
    SystemVector *witnesses = &search->witnesses;
    const size_t width = search->names.count;
    const size_t before = witnesses->count;
    for (size_t u = 0; u < width; u++) {
        const size_t position = position_of_unknown(search->problem, search->names.items[u]);
        vector_push(ctx, witnesses, assigned_value(ctx, assignments[position]));
    }
    search->problem->schedule->is_solvable = true;
    bool infinite = !before && is_absorbed(ctx, search);
    for (size_t i = 0; !infinite && i < before; i += width) {
        infinite = spans_a_line(ctx, search, witnesses->items + i, witnesses->items + before);
    }
    witnesses->count = MIN(witnesses->count, MOST_WITNESSES * width);
    if (infinite) {
        tally_infinite(search->problem->tally);
    }
    return true;
}

/* Solves for the last unknown when the goal is a count. This search never ends, so all that it
 * can do is prove the count infinite. */
static void count_last(Context *ctx, OpenSearch *search, const Problem *rest) {
    const Tally one = solve_aside(ctx, rest, GOAL_ONE, &search->witness);
    if (!num_is_zero(one.outcome.count) && !is_stopped(rest) &&
        solve_aside(ctx, rest, GOAL_COUNT, NULL).outcome.infinite) {
        tally_infinite(rest->tally);
    }
}

/* Whether the best solution so far is known to have the fewest components. The first sizes tried
 * are the least. Where those are all 0, any later solution has at least one component more than
 * the values that are already fixed. */
static bool has_fewest(Context *ctx, const OpenSearch *search) {
    const Problem *problem = search->problem;
    return problem->goal == GOAL_FEWEST &&
           !would_improve(problem->tally,
                          num_add(ctx, least_components(ctx, problem), NUM(!search->tries_all)));
}

/* Dividing trees takes about the square of their size, and a limit on steps must notice that. For
 * small systems the cost of any solving covers it, and very large ones are mostly copies. */
static void charge_for_trees(Context *ctx, const OpenSearch *search, const Problem *rest) {
    enum { FEWEST_CHARGED_STATES = 16, MOST_CHARGED_STATES = 1024 };
    Num largest = ZERO;
    for (size_t u = 0; u < search->names.count; u++) {
        largest = u != search->last || search->lists ? num_max(largest, search->sizes[u]) : largest;
    }
    const uint64_t states = (uint64_t)num_small(num_min(largest, NUM(MOST_CHARGED_STATES)));
    if (states >= FEWEST_CHARGED_STATES) {
        Differences differences = differences_of(ctx, rest);
        const bool has_trees = differences_depth(&differences) > 0;
        vector_free(ctx, &differences);
        count_steps(ctx, has_trees ? states * states / 2 : 0);
    }
}

static void solve_last(Context *ctx, OpenSearch *search, const Problem *rest) {
    enum { STEPS_PER_SOLVING = 16 }; /* it takes about as long as so many boxes */
    count_steps(ctx, STEPS_PER_SOLVING);
    charge_for_trees(ctx, search, rest);
    Draft draft = draft_of(ctx, rest);
    if (search->lists) {
        Unknown *last = draft_unknown(&draft, search->names.items[search->last]);
        last->least = last->most = search->sizes[search->last];
    }
    if (rest->goal == GOAL_COUNT) {
        count_last(ctx, search, &draft.problem);
    } else {
        solve_problem(ctx, &draft.problem);
    }
    draft_free(ctx, &draft);
    rest->tally->stopped |= has_fewest(ctx, search);
}

static bool fill_from(Context *ctx, OpenSearch *search, const Problem *rest, size_t unknown);

static bool is_defined(const OpenSearch *search, size_t unknown) {
    return unknown_named(search->problem, search->names.items[unknown])->definition != NULL;
}

static bool fill_in(Context *ctx, SystemVisitor *self, const System *value) {
    const Filling *filling = (const Filling *)self;
    OpenSearch *search = filling->search;
    search_step(ctx);
    bool is_needed = system_depth(value) <= search->depth;
    for (size_t i = 0; is_needed && i < value->count; i++) {
        is_needed = num_divides(ctx, value->terms[i].length, search->common);
    }
    if (search->tries_all || is_needed) {
        Draft draft = draft_of(ctx, filling->rest);
        if (draft_assign(ctx, &draft, search->names.items[filling->unknown], value)) {
            fill_from(ctx, search, &draft.problem, filling->unknown + 1);
        }
        draft_free(ctx, &draft);
    }
    return !is_stopped(filling->rest);
}

static bool fill_in_cycles(Context *ctx, TupleVisitor *self, const System *const *values) {
    return fill_in(ctx, &OWNER(Filling, tuples, self)->systems, values[0]);
}

static bool fill_from(Context *ctx, OpenSearch *search, const Problem *rest, size_t unknown) {
    while (unknown < search->names.count &&
           (unknown == search->last || is_defined(search, unknown))) {
        unknown++;
    }
    check_stack(ctx);
    Filling filling = {{fill_in}, {fill_in_cycles}, search, rest, unknown};
    if (unknown == search->names.count) {
        solve_last(ctx, search, rest);
    } else if (search->tries_all || search->depth) {
        each_system(ctx, family_of(unknown_named(rest, search->names.items[unknown])->shape),
                    search->sizes[unknown], WHOLE, &filling.systems);
    } else {
        const NameVector one = {&search->names.items[unknown], 1, 1};
        const BareSolutions cycles = {
            bare_solutions_by_size, &(Differences){0}, &one, search->common, true, NULL};
        cycles.by_size.each(ctx, &cycles.by_size, search->sizes[unknown], &filling.tuples);
    }
    return !is_stopped(rest);
}

static bool try_sizes(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    OpenSearch *search = (OpenSearch *)hunt;
    search->last = NOT_FOUND;
    for (size_t u = 0; u < hunt->count; u++) {
        search->sizes[u] = sizes[u];
        if (!is_defined(search, u) &&
            (search->last == NOT_FOUND || !num_less(sizes[u], sizes[search->last]))) {
            search->last = u;
        }
    }
    return fill_from(ctx, search, search->problem, 0);
}

/* Each unknown in turn is the last, however large, beside others of these sizes. */
static bool try_each_as_last(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    OpenSearch *search = (OpenSearch *)hunt;
    bool going = true;
    for (search->last = hunt->count + 1; going && search->last--;) {
        for (size_t u = 0; u < hunt->count; u++) {
            search->sizes[u + (u >= search->last)] = sizes[u];
        }
        going = fill_from(ctx, search, search->problem, 0);
    }
    return going;
}

static void hunt_sizes(Context *ctx, Task *task) {
    each_size_vector(ctx, &OWNER(OpenSearch, task, task)->hunt);
}

/* A list is ordered by the sizes of all unknowns; for other goals, those in no equation can wait.
 */
static void seek_unknowns(Context *ctx, OpenSearch *search) {
    const Problem *problem = search->problem;
    for (size_t u = 0; u < problem->unknown_count; u++) {
        const Unknown *unknown = &problem->unknowns[u];
        bool is_sought = search->lists && !unknown->value;
        for (size_t e = 0; !is_sought && e < problem->count; e++) {
            is_sought =
                !num_is_zero(polynomial_degree_in(search->differences.items[e], unknown->name));
        }
        if (is_sought) {
            search->least[search->names.count] = unknown->least;
            vector_push(ctx, &search->names, unknown->name);
        }
        if (is_sought && unknown->definition) {
            const Polynomial *alone =
                polynomial_term(ctx, system_natural(ctx, ONE), (Power){unknown->name, ONE});
            vector_push(
                ctx, &search->size_equations,
                polynomial_image(ctx, difference_of(ctx, alone, unknown->definition), SIZE_IMAGE));
        }
    }
}

static void begin_search(Context *ctx, OpenSearch *search, const Problem *problem) {
    *search = (OpenSearch){.task = {hunt_sizes},
                           .witness = {.visit = take_witness},
                           .problem = problem,
                           .differences = differences_of(ctx, problem),
                           .lists = problem->goal == GOAL_ALL,
                           .sizes = NEW_ARRAY(ctx, Num, problem->unknown_count),
                           .least = NEW_ARRAY(ctx, Num, problem->unknown_count)};
    search->size_equations = differences_image(ctx, &search->differences, SIZE_IMAGE);
    seek_unknowns(ctx, search);
    search->tries_all = search->lists || shapes_among(problem, &search->names).nonzero;
    search->hunt = (SizeHunt){try_sizes, &search->size_equations, search->names.items,
                              search->names.count, .least = search->least};
    search->common = common_length(ctx, &search->differences);
    search->depth = differences_depth(&search->differences);
}

static void end_search(Context *ctx, OpenSearch *search) {
    vector_free(ctx, &search->witnesses);
    vector_free(ctx, &search->size_equations);
    vector_free(ctx, &search->differences);
    vector_free(ctx, &search->names);
    scratch_free(ctx, search->sizes);
    scratch_free(ctx, search->least);
}

void list_by_sizes(Context *ctx, const Problem *problem) {
    OpenSearch search;
    begin_search(ctx, &search, problem);
    list_openly(ctx, problem, &search.task);
    end_search(ctx, &search);
}

/* Only a whole problem can be searched so, since each branch would take all the time there is. */
Fit fit_of_open_search(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)ctx;
    const bool applies = problem->is_whole && problem->goal != GOAL_ALL &&
                         may_be_undecided(facts) && !(facts->bits & BOUNDED);
    return (Fit){DOES_NOT_APPLY, applies ? MIN(facts->unknowns.count, 2) : 0};
}

bool by_open_search(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)facts;
    OpenSearch search;
    begin_search(ctx, &search, problem);
    EXPLAIN(
        ctx, problem,
        search.tries_all
            ? "Every value is tried, the smallest first, and the last unknown is solved for."
            : "If there is a solution, there is one no deeper than the coefficients, whose lengths "
              "divide "
              "{n}. Such values are tried, the smallest first, and the last unknown is solved for.",
        .number = search.common);
    const Differences none = {0};
    if (problem->way == 2) {
        search.hunt = (SizeHunt){try_each_as_last, &none, search.names.items,
                                 .count = search.names.count - 1};
    }
    search.hunt.reached = problem->way == 1 ? &problem->schedule->least_size : NULL;
    SystemsRoot held;
    systems_root_push(ctx, &held, &search.witnesses);
    each_size_vector(ctx, &search.hunt);
    root_pop(ctx, &held.root);
    end_search(ctx, &search);
    return is_stopped(problem);
}
