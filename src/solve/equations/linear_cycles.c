/* Linear equations on sums of cycles, with unknowns on both sides.
 *
 * Cutting off the trees and dropping the lengths that do not divide L both fix the coefficients, so
 * there is a solution only if an integer program has one. If some sizes of the unknowns, not all 0,
 * add as much to each side, then so many copies of C_L can be added to any solution. If none do,
 * some combination of the equations gives each unknown a positive weight (Gordan's theorem). That
 * fixes the weighted size of every solution, and leaves no room for trees or other lengths. */
#include "solve/equations/lengths_program.h"
#include "solve/equations/methods.h"

/* Weighs each unknown, and then the solutions. False when no combination makes the weights
 * positive. */
static bool find_weights(Context *ctx, const Differences *differences, const NameVector *unknowns,
                         Num *weights) {
    SignedSystem system = {0};
    const size_t multipliers = 2 * differences->count;
    for (size_t column = 0; column < multipliers + unknowns->count; column++) {
        vector_push(ctx, &system.costs, ONE);
        for (size_t u = 0; u < unknowns->count; u++) {
            const Num weight =
                column >= multipliers
                    ? NUM(-(column - multipliers == u))
                    : num_multiply(ctx, NUM(column % 2 ? -1 : 1),
                                   polynomial_linear_term(ctx, differences->items[column / 2],
                                                          unknowns->items[u])
                                       ->size);
            if (!num_is_zero(weight)) {
                vector_push(ctx, &system.entries, (SignedEntry){u, column, weight});
            }
        }
    }
    while (system.targets.count < unknowns->count) {
        vector_push(ctx, &system.targets, ONE);
    }
    Num *values = NEW_ARRAY(ctx, Num, system.costs.count);
    const bool found = signed_solve(ctx, &system, ZERO, WANT_CHEAP, values);
    for (size_t u = 0; u < unknowns->count; u++) {
        weights[u] = num_add(ctx, values[multipliers + u], ONE);
    }
    weights[unknowns->count] = ZERO;
    for (size_t e = 0; e < differences->count; e++) {
        weights[unknowns->count] = num_add_product(
            ctx, weights[unknowns->count], num_subtract(ctx, values[2 * e + 1], values[2 * e]),
            polynomial_constant_term(ctx, differences->items[e])->size);
    }
    scratch_free(ctx, values);
    signed_free(ctx, &system);
    return found;
}

/* Small programs come first, and usually have a solution if any does. */
static bool grow_until_solved(Context *ctx, LengthsProgram *program, Wanted wanted,
                              const System **values) {
    bool solved;
    while (!(solved = program_solve(ctx, program, ZERO, wanted, values)) &&
           program_grow(ctx, program)) {
    }
    return solved;
}

bool linear_cycles_are_solvable(Context *ctx, const Differences *differences) {
    NameVector unknowns = differences_unknowns(ctx, differences);
    const System **values = NEW_ARRAY(ctx, const System *, unknowns.count);
    LengthsProgram program;
    program_open(ctx, &program, differences, &unknowns, false);
    const bool solvable = grow_until_solved(ctx, &program, WANT_ANY, values);
    program_close(ctx, &program);
    scratch_free(ctx, values);
    vector_free(ctx, &unknowns);
    return solvable;
}

/* With every column. Without weights, a cycle costs 1. */
static void complete(Context *ctx, LengthsProgram *program, const Num *weights) {
    while (program_grow(ctx, program)) {
    }
    for (size_t i = 0; i < program->columns.count; i++) {
        const Cycles cycles = program->columns.items[i];
        program->system.costs.items[i] =
            weights ? num_multiply(ctx, cycles.length, weights[cycles.unknown]) : ONE;
    }
}

typedef struct {
    TupleVisitor visitor;
    Search *search;
    const NameVector *unknowns;
} Reporter;

static bool report_tuple(Context *ctx, TupleVisitor *self, const System *const *values) {
    const Reporter *reporter = (const Reporter *)self;
    search_step(ctx);
    search_report_values(ctx, reporter->search, reporter->unknowns, values);
    return !reporter->search->stopped;
}

static void report_finite(Context *ctx, Search *search, LengthsProgram *program, const Num *weights,
                          const System *const *one) {
    const NameVector *unknowns = program->unknowns;
    Goal goal = finishing_goal(search);
    for (size_t u = 0; u < unknowns->count; u++) {
        goal = goal == GOAL_COUNT && assignment_of(search, unknowns->items[u])->nonzero ? GOAL_ALL
                                                                                        : goal;
    }
    if (goal == GOAL_ONE || goal == GOAL_FEWEST) {
        search_report_values(ctx, search, unknowns, one);
        return;
    }
    complete(ctx, program, weights);
    if (goal == GOAL_COUNT) {
        search_report_count(ctx, search,
                            signed_count(ctx, &program->system, weights[unknowns->count]),
                            unknowns->count);
    } else {
        Reporter reporter = {{report_tuple}, search, unknowns};
        program_each(ctx, program, weights[unknowns->count], &reporter.visitor);
    }
}

void search_linear_cycles(Context *ctx, Search *search, const Differences *differences) {
    StepListener *listener = take_listener(search);
    NameVector unknowns = differences_unknowns(ctx, differences);
    const Num common = common_length(ctx, differences);
    Num *weights = NEW_ARRAY(ctx, Num, unknowns.count + 1);
    const bool is_finite = find_weights(ctx, differences, &unknowns, weights);
    tell(ctx, listener,
         (Step){.kind = is_finite ? STEP_PROGRAM : STEP_OPEN_PROGRAM, .number = common});
    const System **one = NEW_ARRAY(ctx, const System *, unknowns.count);
    LengthsProgram program;
    program_open(ctx, &program, differences, &unknowns, false);
    const bool solved =
        grow_until_solved(ctx, &program, search->goal == GOAL_ONE ? WANT_CHEAP : WANT_ANY, one);
    if (solved && search->goal == GOAL_FEWEST) {
        complete(ctx, &program, NULL);
        program_solve(ctx, &program, ZERO, WANT_CHEAPEST, one);
    }
    if (!solved) {
        tell(ctx, listener, (Step){.kind = STEP_NO_PROGRAM, .number = common});
    } else if (is_finite) {
        report_finite(ctx, search, &program, weights, one);
    } else {
        const ProgramStock bases = {program_stock, differences, &unknowns, common, false, NULL};
        const ProgramStock additions = {program_stock, differences, &unknowns, common, true, NULL};
        search_endless(ctx, search,
                       &(Endless){&unknowns, common, &bases.stock, &additions.stock, true, one});
    }
    program_close(ctx, &program);
    scratch_free(ctx, one);
    scratch_free(ctx, weights);
    vector_free(ctx, &unknowns);
}
