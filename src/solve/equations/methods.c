/* Goes down the table of methods.h, and gives turns. */
#include "solve/equations/methods.h"

#include "solve/equations/equation.h"

#include <string.h>

#define METHOD_ROW(function, name, role, needs, unless) {by_##function, name, role, needs, unless},
const Method equation_methods[METHOD_COUNT] = {METHODS(METHOD_ROW)};

_Static_assert(METHOD_COUNT <= 8 * sizeof(MethodSet), "a set has a bit for each method");

void name_methods(char names[METHOD_NAMES_CAPACITY], MethodSet methods) {
    names[0] = '\0';
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        const size_t used = strlen(names);
        if ((methods >> m & 1) && equation_methods[m].role != REDUCES) {
            snprintf(names + used, METHOD_NAMES_CAPACITY - used, "%s%s", used ? ", " : "",
                     equation_methods[m].name);
        }
    }
}

/* It has its own tally, which a limit may leave in any state. */
typedef struct {
    Task task;
    SolutionVisitor silence;
    Problem problem;
    Approach *approach;
    const Method *method; /* in place of an approach */
    const Facts *facts;
    bool taken;
    size_t heard;
} Turn;

static void run_turn(Context *ctx, Task *task) {
    Turn *turn = (Turn *)task;
    if (turn->method) {
        turn->taken = turn->method->take(ctx, &turn->problem, turn->facts);
    } else {
        turn->approach(ctx, &turn->problem);
    }
}

static bool hear_a_few(Context *ctx, SolutionVisitor *self, const Assignment *assignments) {
    enum { REHEARSED = 256 };
    (void)ctx;
    (void)assignments;
    return !self->is_open && ++OWNER(Turn, silence, self)->heard < REHEARSED;
}

static bool ends_in_its_turn(Context *ctx, const Problem *problem, Turn *turn) {
    const bool rehearses = problem->goal == GOAL_ALL;
    Tally *tally = problem->tally;
    Tally own;
    turn->task.run = run_turn;
    turn->silence.visit = hear_a_few;
    tally_open(ctx, &own, rehearses ? &turn->silence : tally->visitor);
    own.outcome = rehearses ? own.outcome : tally->outcome;
    own.is_rehearsal = rehearses;
    own.fewest = tally->fewest;
    own.enough = tally->enough;
    turn->problem = *problem;
    turn->problem.tally = &own;
    turn->problem.listener = rehearses ? NULL : problem->listener;
    const uint64_t steps = ctx->search_steps;
    const bool ended = ends_within_steps(ctx, &turn->task, ctx->thresholds.equation_turn);
    ctx->search_steps = rehearses ? steps : ctx->search_steps;
    if (!rehearses && (ended || problem->goal != GOAL_COUNT)) {
        tally->outcome = own.outcome;
        tally->fewest = own.fewest;
        tally->stopped = own.stopped;
    }
    if (own.is_open) {
        tally_unending(tally);
    }
    tally_close(ctx, &own);
    if (!ended) {
        EXPLAIN(ctx, problem, "That does not settle it quickly.");
    }
    return ended;
}

bool take_a_turn(Context *ctx, const Problem *problem, Approach *approach) {
    return ends_in_its_turn(ctx, problem, &(Turn){.approach = approach});
}

static bool takes_in_a_turn(Context *ctx, const Method *method, const Problem *problem,
                            const Facts *facts) {
    Turn turn = {.method = method, .facts = facts};
    if (!ends_in_its_turn(ctx, problem, &turn) || !turn.taken) {
        return false;
    }
    return problem->goal != GOAL_ALL || is_stopped(problem) || method->take(ctx, problem, facts);
}

/* A method that was only asked, and declined at no cost, is not among those tried. */
static bool offer(Context *ctx, const Method *method, const Problem *problem, const Facts *facts) {
    if ((facts->bits & method->needs) != method->needs || (facts->bits & method->unless)) {
        return false;
    }
    const MethodSet before = *problem->tried;
    const MethodSet own = 1U << (method - equation_methods);
    const uint64_t steps = ctx->search_steps;
    *problem->tried |= own;
    const bool taken = method->role == TRIES && method != problem->preferred
                           ? takes_in_a_turn(ctx, method, problem, facts)
                           : method->take(ctx, problem, facts);
    if (!taken && steps == ctx->search_steps && method->role != TRIES) {
        *problem->tried &= before | ~own;
    }
    return taken || is_stopped(problem);
}

void solve_problem(Context *ctx, const Problem *problem) {
    check_stack(ctx);
    if (is_stopped(problem) || (problem->goal == GOAL_FEWEST &&
                                !would_improve(problem->tally, least_components(ctx, problem)))) {
        return;
    }
    Facts facts = facts_of(ctx, problem);
    const Method *preferred = facts.bits & (UNTIDY | SETTLED) ? NULL : problem->preferred;
    bool taken = preferred && offer(ctx, preferred, problem, &facts);
    for (const Method *method = equation_methods; !taken; method++) {
        taken = method != preferred && offer(ctx, method, problem, &facts);
    }
    vector_free(ctx, &facts.unknowns);
}

void solve_draft(Context *ctx, Draft *draft) {
    solve_problem(ctx, &draft->problem);
    draft_free(ctx, draft);
}

void solve_with_value(Context *ctx, const Problem *problem, const Text *name, const System *value) {
    Draft draft = draft_of(ctx, problem);
    if (draft_assign(ctx, &draft, name, value)) {
        solve_problem(ctx, &draft.problem);
    }
    draft_free(ctx, &draft);
}

Tally solve_aside(Context *ctx, const Problem *problem, Approach *approach, Goal goal,
                  SolutionVisitor *visitor) {
    Tally tally;
    tally_open(ctx, &tally, visitor);
    Problem aside = *problem;
    aside.goal = goal;
    aside.tally = &tally;
    approach(ctx, &aside);
    tally_close(ctx, &tally);
    return tally;
}
