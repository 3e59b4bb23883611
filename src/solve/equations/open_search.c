/* Equations that nothing bounds. The sizes of a solution solve them in naturals, so those are gone
 * through, the least first. All unknowns but the largest take each system of their size, and the
 * last is decided.
 *
 * Cutting to the coefficients' depth and dropping the lengths that do not divide L both fix the
 * coefficients. So where one solution will do, only such values are tried. */
#include "semiring/enumerate.h"
#include "semiring/measures.h"
#include "solve/equations/lengths_program.h"
#include "solve/equations/methods.h"
#include "solve/equations/size_vectors.h"
#include "solve/factor/divisors.h"

typedef struct {
    SizeHunt hunt;
    Task task;
    SolutionVisitor witness;
    Search *search;
    const Differences *differences;
    bool lists;        /* every solution, each once */
    bool is_absorbed;  /* any solution makes the count infinite */
    bool is_exhausted; /* all sizes have been gone through */
    Num common;
    uint32_t depth;
    Num *sizes; /* by unknown */
    size_t last;
    SystemVector witnesses; /* the values of the first solutions */
} Opening;

typedef struct {
    SystemVisitor systems;
    TupleVisitor tuples;
    Opening *opening;
    const Differences *rest;
    size_t unknown;
} Filling;

/* Whether the equations hold all along a line from an earlier solution, in the direction of
 * this. */
static bool spans_a_line(Context *ctx, const Opening *opening, const System *const *earlier,
                         const Assignment *later) {
    const Problem *problem = opening->search->problem;
    const Polynomial **line = NEW_ARRAY(ctx, const Polynomial *, problem->unknown_count);
    bool holds = true;
    bool moves = false;
    for (size_t u = 0; holds && u < problem->unknown_count; u++) {
        const Num growth =
            num_subtract(ctx, later[u].system ? later[u].system->size : ZERO, earlier[u]->size);
        holds = num_sign(growth) >= 0;
        moves |= num_sign(growth) > 0;
        const System *step =
            system_of_term(ctx, (Term){opening->common, ctx->plain, num_max(growth, ZERO)});
        line[u] = polynomial_add(ctx, polynomial_constant(ctx, earlier[u]),
                                 polynomial_term(ctx, step, (Power){problem->unknowns[0], ONE}));
    }
    for (size_t e = 0; holds && moves && e < opening->differences->count; e++) {
        holds = !polynomial_substitute(ctx, opening->differences->items[e], problem->unknowns, line,
                                       problem->unknown_count)
                     ->count;
    }
    scratch_free(ctx, line);
    return holds && moves;
}

static bool take_witness(Context *ctx, SolutionVisitor *self, const Assignment *assignments) {
    enum { MOST_WITNESSES = 16 };
    Opening *opening = OWNER(Opening, witness, self);
    const size_t width = opening->search->problem->unknown_count;
    bool *infinite = &opening->search->outcome.infinite;
    *infinite |= opening->is_absorbed;
    for (size_t i = 0; !*infinite && i < opening->witnesses.count; i += width) {
        *infinite = spans_a_line(ctx, opening, opening->witnesses.items + i, assignments);
    }
    for (size_t u = 0; u < width && opening->witnesses.count < MOST_WITNESSES * width; u++) {
        vector_push(ctx, &opening->witnesses,
                    assignments[u].system ? assignments[u].system : system_natural(ctx, ZERO));
    }
    return true;
}

/* A count can only be shown to be infinite. Solutions that do not show it are no progress. */
static void count_last(Context *ctx, Opening *opening, const Differences *rest) {
    Search *search = opening->search;
    const uint64_t steps = ctx->search_steps;
    search->outcome.count = ZERO;
    search->goal = GOAL_ONE;
    search_equations(ctx, search, rest);
    search->goal = GOAL_COUNT;
    if (search->stopped && !search->outcome.infinite) {
        search->stopped = false;
        search_equations(ctx, search, rest);
    }
    search->stopped = search->outcome.infinite;
    ctx->search_steps = MAX(ctx->search_steps, steps);
}

static void solve_last(Context *ctx, Opening *opening, const Differences *rest) {
    enum { STEPS_PER_SOLVING = 16 }; /* it takes about as long as so many boxes */
    Search *search = opening->search;
    count_steps(ctx, STEPS_PER_SOLVING);
    const uint64_t steps = ctx->search_steps;
    if (opening->lists) {
        search->bounded = true;
        search->bound = search->floors[opening->last] = opening->sizes[opening->last];
        search_equations(ctx, search, rest);
        search->bounded = false;
        search->bound = search->floors[opening->last] = ZERO;
    } else if (search->goal == GOAL_COUNT) {
        count_last(ctx, opening, rest);
    } else {
        search_equations(ctx, search, rest);
        ctx->search_steps = MAX(ctx->search_steps, steps);
    }
}

static bool fill_from(Context *ctx, Opening *opening, const Differences *rest, size_t unknown);

static bool fill_in(Context *ctx, SystemVisitor *self, const System *value) {
    const Filling *filling = (const Filling *)self;
    Opening *opening = filling->opening;
    search_step(ctx);
    bool is_needed = system_depth(value) <= opening->depth;
    for (size_t i = 0; is_needed && i < value->count; i++) {
        is_needed = num_divides(ctx, value->terms[i].length, opening->common);
    }
    if (opening->lists || is_needed) {
        Search *search = opening->search;
        Differences rest = differences_assigned(ctx, filling->rest,
                                                search->problem->unknowns[filling->unknown], value);
        search->assignments[filling->unknown].system = value;
        fill_from(ctx, opening, &rest, filling->unknown + 1);
        search->assignments[filling->unknown].system = NULL;
        vector_free(ctx, &rest);
    }
    return !opening->search->stopped;
}

static bool fill_in_cycles(Context *ctx, TupleVisitor *self, const System *const *values) {
    return fill_in(ctx, &OWNER(Filling, tuples, self)->systems, values[0]);
}

static bool fill_from(Context *ctx, Opening *opening, const Differences *rest, size_t unknown) {
    const Problem *problem = opening->search->problem;
    unknown += unknown == opening->last;
    check_stack(ctx);
    Filling filling = {{fill_in}, {fill_in_cycles}, opening, rest, unknown};
    if (unknown == problem->unknown_count) {
        solve_last(ctx, opening, rest);
    } else if (opening->lists || opening->depth) {
        each_system(ctx, FAMILY_ALL, opening->sizes[unknown], WHOLE, &filling.systems);
    } else {
        const Text *name = problem->unknowns[unknown];
        const ProgramStock cycles = {
            program_stock, &(Differences){0}, &(NameVector){&name, 1, 1}, opening->common, true,
            NULL};
        cycles.stock.each(ctx, &cycles.stock, opening->sizes[unknown], &filling.tuples);
    }
    return !opening->search->stopped;
}

static bool try_sizes(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    Opening *opening = (Opening *)hunt;
    opening->last = 0;
    for (size_t u = 0; u < hunt->count; u++) {
        opening->sizes[u] = sizes[u];
        opening->last = num_less(sizes[u], sizes[opening->last]) ? opening->last : u;
    }
    return fill_from(ctx, opening, opening->differences, 0);
}

/* Each unknown in turn is the last, however large, beside others of these sizes. */
static bool try_beside(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    Opening *opening = (Opening *)hunt;
    bool going = true;
    for (opening->last = hunt->count + 1; going && opening->last--;) {
        for (size_t u = 0; u < hunt->count; u++) {
            opening->sizes[u + (u >= opening->last)] = sizes[u];
        }
        going = fill_from(ctx, opening, opening->differences, 0);
    }
    return going;
}

static void hunt_sizes(Context *ctx, Task *task) {
    Opening *opening = OWNER(Opening, task, task);
    opening->is_exhausted |=
        each_size_vector(ctx, &opening->hunt) && opening->hunt.visit == try_sizes;
}

/* A term A*X alone holds X, and its side lacks some Y. Adding A*T to Y then adds A times something
 * to the other side, which X can take up. */
static bool side_absorbs(Context *ctx, const Problem *problem, const Polynomial *side,
                         const Polynomial *other) {
    bool takes_up = false;
    bool lacks = false;
    for (size_t u = 0; u < problem->unknown_count; u++) {
        const Text *unknown = problem->unknowns[u];
        const System *weight = polynomial_linear_term(ctx, side, unknown);
        const Polynomial *rest =
            difference_of(ctx, side, polynomial_term(ctx, weight, (Power){unknown, ONE}));
        takes_up |= weight->count && num_is_zero(polynomial_degree_in(rest, unknown)) &&
                    num_is_zero(polynomial_degree_in(other, unknown));
        lacks |= num_is_zero(polynomial_degree_in(side, unknown));
    }
    return takes_up && lacks;
}

static Opening opening_new(Context *ctx, Search *search, const Differences *differences,
                           const Differences *sizes) {
    const Problem *problem = search->problem;
    const Sides sides = sides_of(ctx, differences->items[0]);
    return (Opening){{try_sizes, sizes, problem->unknowns, problem->unknown_count, 0, 0},
                     {hunt_sizes},
                     {take_witness, false},
                     search,
                     differences,
                     .is_absorbed = differences->count == 1 &&
                                    (side_absorbs(ctx, problem, sides.left, sides.right) ||
                                     side_absorbs(ctx, problem, sides.right, sides.left)),
                     .common = common_length(ctx, differences),
                     .depth = differences_depth(differences),
                     .sizes = NEW_ARRAY(ctx, Num, problem->unknown_count)};
}

/* `reached` receives how far each of the two hunts came. */
static void look_for_small(Context *ctx, Opening *opening, double reached[2]) {
    enum { TURNS = 8 };
    Search *search = opening->search;
    const Goal goal = search->goal;
    SolutionVisitor *visitor = search->visitor;
    SystemsRoot held;
    vector_reserve(ctx, &opening->witnesses, 1);
    systems_root_push(ctx, &held, &opening->witnesses);
    search->visitor = goal == GOAL_COUNT ? &opening->witness : visitor;
    const Differences none = {0};
    for (size_t phase = 0; phase < 2 && !search->stopped && !opening->is_exhausted; phase++) {
        ends_within_steps(ctx, &opening->task, TURNS * USUAL_THRESHOLDS.equation_turn);
        reached[phase] = opening->hunt.reached;
        opening->hunt =
            (SizeHunt){try_beside, &none, opening->hunt.unknowns, opening->hunt.count - 1, 0, 0};
        search->goal = goal;
        for (size_t u = 0; u < search->problem->unknown_count; u++) {
            search->assignments[u] = (Assignment){NULL, false};
        }
    }
    search->visitor = visitor;
    root_pop(ctx, &held.root);
    vector_free(ctx, &opening->witnesses);
}

void search_small_solution(Context *ctx, Search *search, const Differences *differences) {
    Differences sizes = differences_measured(ctx, differences, ALL_STATES);
    Opening opening = opening_new(ctx, search, differences, &sizes);
    double reached[2];
    look_for_small(ctx, &opening, reached);
    scratch_free(ctx, opening.sizes);
    vector_free(ctx, &sizes);
}

static bool go_on(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    (void)ctx;
    (void)hunt;
    (void)sizes;
    return true;
}

_Noreturn static void give_up(Context *ctx, const Opening *opening, const double reached[2]) {
    const Search *search = opening->search;
    if (opening->witnesses.count) {
        fail(ctx, STATUS_LIMIT,
             "there are solutions, but neither a bound on their size nor an endless family was "
             "found; to count those up to a size, end the equation with `up to 8`");
    }
    fail(ctx, STATUS_LIMIT,
         "no %ssolution has fewer than %.15g states in all, or fewer than %.15g beside its largest "
         "unknown, and the marks rule none out; with several unknowns on both sides the problem is "
         "undecidable in general",
         search->goal == GOAL_FEWEST && !num_is_zero(search->outcome.count) ? "better " : "",
         reached[0], reached[1]);
}

void search_openly(Context *ctx, Search *search, const Differences *differences) {
    enum { MOST_BOXES = 4096 };
    Differences sizes = differences_measured(ctx, differences, ALL_STATES);
    Opening opening = opening_new(ctx, search, differences, &sizes);
    tell(ctx, take_listener(search), (Step){.kind = STEP_OPEN, .number = opening.common});
    SizeHunt probe = {go_on, &sizes, opening.hunt.unknowns, opening.hunt.count, MOST_BOXES, 0};
    bool is_finite = each_size_vector(ctx, &probe);
    search->has_tried_zeros = true; /* as the least sizes come first */
    if (!is_finite && search->goal != GOAL_ALL) {
        double reached[2] = {0, 0};
        const SizeHunt whole = opening.hunt;
        look_for_small(ctx, &opening, reached);
        const bool is_fewest = search->goal == GOAL_FEWEST && !num_is_zero(search->outcome.count) &&
                               !num_less(ONE, search->fewest);
        is_finite = opening.is_exhausted;
        if (!search->stopped && !is_fewest && !is_finite) {
            give_up(ctx, &opening, reached);
        }
        opening.hunt = whole;
        search->outcome.count =
            is_finite && search->goal == GOAL_COUNT ? ZERO : search->outcome.count;
    }
    opening.lists = true;
    if (is_finite) {
        hunt_sizes(ctx, &opening.task);
    } else if (search->goal == GOAL_ALL) {
        list_openly(ctx, search, &opening.task);
    }
    scratch_free(ctx, opening.sizes);
    vector_free(ctx, &sizes);
}
