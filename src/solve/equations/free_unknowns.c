/* Finishes a solution, once a method has handed in values that solve its equations.
 *
 * Any equations that were waiting (problems/problem.h) are solved next. After that an unknown
 * may still have no value. It is either defined, as a polynomial in others, or free. For one
 * solution or the fewest components, a free unknown takes its least value, since a definition
 * only gains states and components as it grows. A list reports it as free, or goes through its
 * values where a bound or a definition needs them.
 *
 * A count is infinite if a free unknown has no bound. Otherwise only sizes matter, as the size
 * of a defined unknown follows from those of the free ones. So the count goes through the sizes,
 * and takes the number of systems of each size from the census.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#several-equations. */
#include "semiring/families/census.h"
#include "solve/equations/methods.h"

static bool is_free(const Unknown *unknown) {
    return !unknown->value && !unknown->definition;
}

static bool is_in_a_definition(const Problem *problem, const Text *name) {
    for (size_t u = 0; has_definitions(problem) && u < problem->unknown_count; u++) {
        const Polynomial *definition = problem->unknowns[u].definition;
        if (definition && !num_is_zero(polynomial_degree_in(definition, name))) {
            return true;
        }
    }
    return false;
}

/* False when some defined unknown is too large already, or is known and too small. */
static bool definitions_fit(Context *ctx, const Problem *problem, bool only_above) {
    for (size_t u = 0; u < problem->unknown_count; u++) {
        const Unknown *unknown = &problem->unknowns[u];
        if (unknown->definition) {
            const Num size = polynomial_constant_term(ctx, unknown->definition)->size;
            if (only_above ? exceeds_bound(unknown, size) : !admits_size(problem, unknown, size)) {
                return false;
            }
        }
    }
    return true;
}

static const Unknown *first_free(const Problem *problem) {
    for (size_t u = 0; u < problem->unknown_count; u++) {
        if (is_free(&problem->unknowns[u])) {
            return &problem->unknowns[u];
        }
    }
    return NULL;
}

/* How many systems of each family there are of each size, as far as was needed: a definition may
 * keep a free unknown far below its own bound. */
typedef struct {
    Num *counts[FAMILY_TREES];
    Num reach[FAMILY_TREES];
} Census;

static Num values_of_size(Context *ctx, Census *census, Shape shape, Num size, Num most) {
    const Family family = family_of(shape);
    if (shape.connected && shape.bare) {
        return ONE;
    }
    if (!census->counts[family] || num_less(census->reach[family], size)) {
        scratch_free(ctx, census->counts[family]);
        census->reach[family] = most;
        census->counts[family] = census_up_to(ctx, family, most);
    }
    return census->counts[family][num_small(size)];
}

/* Every free unknown is bounded. A natural stands in for all the systems of its size. */
static Num count_by_sizes(Context *ctx, const Problem *problem, Census *census) {
    const Unknown *unknown = first_free(problem);
    if (!unknown) {
        return NUM(definitions_fit(ctx, problem, false));
    }
    check_stack(ctx);
    const bool is_alone = !is_in_a_definition(problem, unknown->name);
    Num total = ZERO;
    Num ways = ZERO;
    bool fits = true;
    for (Num size = unknown->least; fits && !exceeds_bound(unknown, size);
         size = num_add(ctx, size, ONE)) {
        if (!is_alone || num_equal(size, unknown->least)) {
            search_step(ctx);
            Draft draft = draft_of(ctx, problem);
            draft_unknown(&draft, unknown->name)->shape.connected = false;
            draft_assign(ctx, &draft, unknown->name, system_natural(ctx, size));
            fits = definitions_fit(ctx, &draft.problem, true);
            ways = fits ? count_by_sizes(ctx, &draft.problem, census) : ZERO;
            draft_free(ctx, &draft);
        }
        const Num ahead =
            is_alone ? unknown->most : num_min(unknown->most, num_add(ctx, size, size));
        total = num_add_product(ctx, total, ways,
                                values_of_size(ctx, census, unknown->shape, size, ahead));
    }
    return total;
}

static void count_free(Context *ctx, const Problem *problem, Num times) {
    for (size_t u = 0; u < problem->unknown_count; u++) {
        if (is_free(&problem->unknowns[u]) && !is_bounded(&problem->unknowns[u])) {
            tally_infinite(problem->tally);
            return;
        }
    }
    Census census = {{NULL}, {ZERO, ZERO, ZERO}};
    const Num ways = count_by_sizes(ctx, problem, &census);
    for (size_t family = 0; family < COUNT_OF(census.counts); family++) {
        scratch_free(ctx, census.counts[family]);
    }
    Outcome *outcome = &problem->tally->outcome;
    outcome->count = num_add_product(ctx, outcome->count, times, ways);
}

static void report(Context *ctx, const Problem *problem) {
    Assignment *assignments = NEW_ARRAY(ctx, Assignment, problem->unknown_count);
    for (size_t u = 0; u < problem->unknown_count; u++) {
        const Unknown *unknown = &problem->unknowns[u];
        assignments[u] =
            (Assignment){unknown->definition ? polynomial_constant_term(ctx, unknown->definition)
                                             : unknown->value,
                         problem->goal == GOAL_ALL ? unknown->least : ZERO};
    }
    tally_solution(ctx, problem->tally, problem->goal, assignments, problem->unknown_count);
    scratch_free(ctx, assignments);
}

typedef struct {
    SystemVisitor visitor;
    const Problem *problem;
    const Text *name;
    bool fits; /* false once a value is too large, as every later one is */
} Filling;

static void conclude(Context *ctx, const Problem *problem, Num times);

static bool fill_in(Context *ctx, SystemVisitor *self, const System *value) {
    Filling *filling = (Filling *)self;
    search_step(ctx);
    Draft draft = draft_of(ctx, filling->problem);
    const bool is_admitted = draft_assign(ctx, &draft, filling->name, value);
    filling->fits = definitions_fit(ctx, &draft.problem, true);
    if (filling->fits && is_admitted) {
        conclude(ctx, &draft.problem, ONE);
    }
    draft_free(ctx, &draft);
    return filling->fits && !is_stopped(filling->problem);
}

static void spell_out(Context *ctx, const Problem *problem, const Unknown *unknown) {
    Filling filling = {{fill_in}, problem, unknown->name, true};
    check_stack(ctx);
    if (problem->goal != GOAL_ALL) {
        fill_in(ctx, &filling.visitor, system_natural(ctx, NUM(unknown->shape.nonzero)));
    } else if (!is_bounded(unknown)) {
        tally_unending(problem->tally);
    } else {
        for (Num size = unknown->least;
             !exceeds_bound(unknown, size) &&
             each_system(ctx, family_of(unknown->shape), size, WHOLE, &filling.visitor);
             size = num_add(ctx, size, ONE)) {
        }
    }
}

static void conclude(Context *ctx, const Problem *problem, Num times) {
    if (problem->goal == GOAL_COUNT) {
        count_free(ctx, problem, times);
        return;
    }
    for (size_t u = 0; u < problem->unknown_count; u++) {
        const Unknown *unknown = &problem->unknowns[u];
        if (is_free(unknown) &&
            (is_bounded(unknown) || is_in_a_definition(problem, unknown->name) ||
             (problem->goal == GOAL_ALL
                  ? problem->spelled_out || unknown->shape.connected || unknown->shape.bare
                  : unknown->shape.nonzero))) {
            spell_out(ctx, problem, unknown);
            return;
        }
    }
    if (definitions_fit(ctx, problem, false)) {
        report(ctx, problem);
    }
}

void hand_in(Context *ctx, const Problem *problem, const NameVector *names,
             const System *const *values, Num times) {
    Draft draft = draft_of_waiting(ctx, problem);
    bool admitted = num_sign(times) > 0 && !is_stopped(problem);
    for (size_t u = 0; admitted && u < names->count; u++) {
        admitted = !values[u] || draft_assign(ctx, &draft, names->items[u], values[u]);
    }
    if (admitted && draft.problem.count) {
        search_step(ctx);
        solve_problem(ctx, &draft.problem);
    } else if (admitted) {
        conclude(ctx, &draft.problem, times);
    }
    draft_free(ctx, &draft);
}

void hand_in_count(Context *ctx, const Problem *problem, const NameVector *names, Num count) {
    Draft draft = draft_of_waiting(ctx, problem);
    for (size_t u = 0; u < names->count; u++) {
        draft_set_aside(ctx, &draft, position_of_unknown(problem, names->items[u]));
    }
    if (num_sign(count) > 0) {
        count_free(ctx, &draft.problem, count);
    }
    draft_free(ctx, &draft);
}

Fit fit_of_free_unknowns(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)ctx;
    (void)problem;
    return fit_if(facts->bits & SETTLED, DECIDES);
}

bool by_free_unknowns(Context *ctx, const Problem *problem, const Facts *facts) {
    const Unknown *unknown = problem->listener ? first_free(problem) : NULL;
    if (unknown) {
        EXPLAIN(ctx, problem, "No equation is left, so {x} may be anything.",
                .unknown = unknown->name);
    }
    (void)facts;
    hand_in(ctx, problem, &(NameVector){0}, NULL, ONE);
    return true;
}
