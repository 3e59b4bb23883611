/* Decides which method works on a problem, and for how long.
 *
 * Each method is asked how it fits (methods.h). The first that reduces or decides the problem
 * takes it. Otherwise the searches, which are sure to end, and the hopes, which are not, take
 * turns in rotation. If some method splits the problem into cases, it is the only search. A turn
 * is a budget of search steps, which doubles after each round. Every turn starts from the
 * beginning, so one that is cut short leaves nothing behind. A search that gives up leaves the
 * rotation, and so does a hope once it has had a turn of PATIENCE steps. With k of them, this
 * costs less than 4k times the steps of the best, whatever their order.
 *
 * A solution that has been listed, or a step that has been told to a listener, cannot be taken
 * back. In those cases a turn is a rehearsal, with no visitor and no listener. The first method
 * whose rehearsal ends, or lists something in a long turn, is then run again in earnest, with no
 * budget.
 *
 * See also docs/algorithms-methods.md#the-schedule. */
#include "solve/equations/methods.h"

#include <string.h>

#define METHOD_ROW(function, name) {name, fit_of_##function, by_##function},
const Method equation_methods[METHOD_COUNT] = {METHODS(METHOD_ROW)};

_Static_assert(METHOD_COUNT <= 8 * sizeof(MethodSet), "a set has a bit for each method");

void name_methods(char names[METHOD_NAMES_CAPACITY], MethodSet methods) {
    names[0] = '\0';
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        const size_t used = strlen(names);
        if (methods >> m & 1) {
            snprintf(names + used, METHOD_NAMES_CAPACITY - used, "%s%s", used ? ", " : "",
                     equation_methods[m].name);
        }
    }
}

/* A method, in one of its ways. */
typedef struct {
    MethodNumber method;
    size_t way;
} Entrant;

typedef struct {
    const Facts *facts;
    VECTOR(Entrant) entrants;
    bool only_reduces;
} Plan;

static void enter(Context *ctx, Plan *plan, MethodNumber method, Fit fit) {
    for (size_t way = fit.role == DOES_NOT_APPLY; way <= fit.hopes; way++) {
        vector_push(ctx, &plan->entrants, (Entrant){method, way});
    }
}

static Plan plan_for(Context *ctx, const Problem *problem, const Facts *facts) {
    Plan plan = {facts, {0}, false};
    Fit fits[METHOD_COUNT];
    MethodNumber splitter = METHOD_COUNT;
    for (MethodNumber m = 0; m < METHOD_COUNT; m++) {
        fits[m] = equation_methods[m].fit(ctx, problem, facts);
        if (fits[m].role == REDUCES || fits[m].role == DECIDES) {
            plan.only_reduces = fits[m].role == REDUCES;
            enter(ctx, &plan, m, fits[m]);
            return plan;
        }
        splitter = fits[m].role == SPLITS ? MIN(splitter, m) : splitter;
    }
    for (MethodNumber place = 0; place < METHOD_COUNT; place++) {
        const MethodNumber m = problem->schedule->order ? problem->schedule->order[place] : place;
        fits[m].role = splitter == METHOD_COUNT || m == splitter ? fits[m].role : DOES_NOT_APPLY;
        enter(ctx, &plan, m, fits[m]);
    }
    return plan;
}

static bool run_entrant(Context *ctx, const Problem *problem, const Facts *facts, Entrant entrant) {
    const MethodSet own = (MethodSet)problem->is_whole << entrant.method;
    Problem given = *problem;
    given.way = entrant.way;
    problem->schedule->tried |= own;
    const bool ended = equation_methods[entrant.method].solve(ctx, &given, facts);
    problem->schedule->settled_by |= ended && !problem->tally->is_open ? own : 0;
    return ended || is_stopped(problem);
}

static bool follow_plan(Context *ctx, const Problem *problem, const Plan *plan);

/* One turn. It has a tally of its own, since running out of steps may leave a tally in any
 * state. */
typedef struct {
    Task task;
    const Plan *plan;
    const Entrant *entrant; /* NULL for the whole plan */
    Problem problem;
    Tally tally;
    bool is_silent; /* it is a rehearsal, so a method that wins it must run again */
    bool has_ended;
} Turn;

typedef enum { TURN_SETTLED, TURN_TOO_SHORT, TURN_GAVE_UP, TURN_MET_A_LIMIT } Ending;

static void run_turn(Context *ctx, Task *task) {
    Turn *turn = (Turn *)task;
    turn->has_ended = turn->entrant
                          ? run_entrant(ctx, &turn->problem, turn->plan->facts, *turn->entrant)
                          : follow_plan(ctx, &turn->problem, turn->plan);
}

static Ending take_turn(Context *ctx, const Problem *problem, Turn *turn, uint64_t steps) {
    const Tally *tally = problem->tally;
    turn->task.run = run_turn;
    turn->is_silent = problem->listener || (problem->goal == GOAL_ALL && tally->visitor);
    tally_open(ctx, &turn->tally, turn->is_silent ? NULL : tally->visitor);
    if (!turn->is_silent) {
        turn->tally.outcome = tally->outcome;
        turn->tally.fewest = tally->fewest;
    }
    turn->problem = *problem;
    turn->problem.tally = &turn->tally;
    turn->problem.listener = NULL;
    const uint64_t before = ctx->search_steps;
    const bool returned = ends_within_steps(ctx, &turn->task, steps);
    tally_close(ctx, &turn->tally);
    if (returned) {
        return turn->has_ended && !turn->tally.is_open ? TURN_SETTLED : TURN_GAVE_UP;
    }
    problem->tally->outcome.infinite |= problem->goal == GOAL_ALL && turn->tally.outcome.infinite;
    count_steps(ctx, 0); /* the limit that it met may be that of an outer turn, or the user's */
    return ctx->search_steps - before > steps ? TURN_TOO_SHORT : TURN_MET_A_LIMIT;
}

/* A better solution stays better, whatever became of the turn that found it. */
static void keep_findings(const Problem *problem, const Turn *turn, Ending ending) {
    if (!turn->is_silent && (ending == TURN_SETTLED || problem->goal == GOAL_FEWEST)) {
        problem->tally->outcome = turn->tally.outcome;
        problem->tally->fewest = turn->tally.fewest;
        problem->tally->stopped = ending == TURN_SETTLED && turn->tally.stopped;
    }
}

/* A listing that is slow to go on is still better than none. */
static bool has_got_somewhere(const Problem *problem, const Turn *turn, uint64_t steps) {
    return problem->goal == GOAL_ALL && steps >= problem->schedule->look_ahead &&
           num_less(turn->is_silent ? ZERO : problem->tally->outcome.count,
                    turn->tally.outcome.count);
}

typedef struct {
    const Problem *problem;
    const Plan *plan;
    VECTOR(Entrant) left;
    const Text *limit; /* that a search met, other than that of its steps; may be NULL */
    MethodSet had_turns;
    bool was_long; /* some turn was too short, so a reader may wonder what took the time */
} Rotation;

static bool run_in_earnest(Context *ctx, const Rotation *rotation, Entrant winner) {
    if (rotation->problem->listener && rotation->was_long) {
        char names[METHOD_NAMES_CAPACITY];
        char words[2 * METHOD_NAMES_CAPACITY];
        name_methods(names, rotation->had_turns | 1U << winner.method);
        snprintf(words, sizeof words,
                 "These methods were tried: %s. What follows is the work of %s.", names,
                 equation_methods[winner.method].name);
        EXPLAIN(ctx, rotation->problem, words);
    }
    return run_entrant(ctx, rotation->problem, rotation->plan->facts, winner);
}

/* True when one of them has settled it. */
static bool play_round(Context *ctx, Rotation *rotation, uint64_t steps) {
    const Problem *problem = rotation->problem;
    size_t kept = 0;
    for (size_t i = 0; i < rotation->left.count; i++) {
        const Entrant entrant = rotation->left.items[i];
        if (!entrant.way && !kept && i + 1 == rotation->left.count && !rotation->limit) {
            rotation->left.count = 0;
            return run_in_earnest(ctx, rotation, entrant); /* the only one left needs no budget */
        }
        Turn turn = {.plan = rotation->plan, .entrant = &entrant};
        const Ending ending = take_turn(ctx, problem, &turn, steps);
        rotation->had_turns |= 1U << entrant.method;
        rotation->was_long |= ending == TURN_TOO_SHORT;
        keep_findings(problem, &turn, ending);
        if (ending == TURN_SETTLED && !turn.is_silent) {
            return true;
        }
        if (ending == TURN_SETTLED ||
            (ending == TURN_TOO_SHORT && has_got_somewhere(problem, &turn, steps))) {
            rotation->left.count = 0;
            return run_in_earnest(ctx, rotation, entrant);
        }
        if (ending == TURN_MET_A_LIMIT && !entrant.way) {
            rotation->limit = text_of(ctx, ctx->message);
        } else if (ending == TURN_TOO_SHORT && (!entrant.way || steps < PATIENCE)) {
            rotation->left.items[kept++] = entrant;
        }
    }
    rotation->left.count = kept;
    return false;
}

/* False when all have given up. */
static bool follow_plan(Context *ctx, const Problem *problem, const Plan *plan) {
    if (plan->entrants.count == 1 && !plan->entrants.items[0].way) {
        return run_entrant(ctx, problem, plan->facts, plan->entrants.items[0]);
    }
    Rotation rotation = {problem, plan, {0}, NULL, 0, false};
    for (size_t i = 0; i < plan->entrants.count; i++) {
        vector_push(ctx, &rotation.left, plan->entrants.items[i]);
    }
    bool is_settled = false;
    for (uint64_t steps = problem->schedule->first_turn; !is_settled && rotation.left.count;
         steps *= 2) {
        is_settled = play_round(ctx, &rotation, steps);
    }
    if (!is_settled && rotation.limit) {
        fail(ctx, STATUS_LIMIT, "%s", rotation.limit->chars);
    }
    vector_free(ctx, &rotation.left);
    return is_settled;
}

/* Whether the solutions may never end, in which case they must be listed by size. That has to be
 * known before the first is listed, so the plan is rehearsed for a while to find out. */
static bool needs_an_order(Context *ctx, const Problem *problem, const Plan *plan) {
    if (!problem->tally->visitor || !may_turn_out_endless(problem, plan->facts)) {
        return false;
    }
    Turn turn = {.plan = plan};
    const Ending ending = take_turn(ctx, problem, &turn, problem->schedule->look_ahead);
    return ending == TURN_GAVE_UP || (ending == TURN_TOO_SHORT && turn.tally.outcome.infinite &&
                                      (plan->facts->bits & TWO_SIDES));
}

static void list_whole(Context *ctx, const Problem *problem, const Plan *plan) {
    Tally *tally = problem->tally;
    if (!needs_an_order(ctx, problem, plan) && follow_plan(ctx, problem, plan) && !tally->is_open) {
        return;
    }
    if (tally->visitor && !num_is_zero(tally->outcome.count)) {
        fail(ctx, STATUS_LIMIT,
             "there may be infinitely many more solutions, and it is too late to list them by "
             "size; ending the equation with "
             "`up to 8` lists those up to a size");
    }
    tally->is_open = tally->stopped = false;
    list_by_sizes(ctx, problem);
}

static bool is_taken_by_force(Context *ctx, const Problem *problem, const Facts *facts) {
    const Method *forced = problem->schedule->forced;
    if (!forced || !problem->is_whole || (facts->bits & (UNTIDY | SETTLED))) {
        return false;
    }
    Plan plan = {facts, {0}, false};
    enter(ctx, &plan, (MethodNumber)(forced - equation_methods), forced->fit(ctx, problem, facts));
    Turn turn = {.plan = &plan};
    const Ending ending = take_turn(ctx, problem, &turn, PATIENCE);
    keep_findings(problem, &turn, ending);
    const bool taken =
        ending == TURN_SETTLED && (!turn.is_silent || follow_plan(ctx, problem, &plan));
    vector_free(ctx, &plan.entrants);
    return taken;
}

void solve_problem(Context *ctx, const Problem *problem) {
    check_stack(ctx);
    if (is_stopped(problem) || (problem->goal == GOAL_FEWEST &&
                                !would_improve(problem->tally, least_components(ctx, problem)))) {
        return;
    }
    Facts facts = facts_of(ctx, problem);
    if (!is_taken_by_force(ctx, problem, &facts)) {
        Plan plan = plan_for(ctx, problem, &facts);
        if (problem->goal == GOAL_ALL && problem->is_whole && !plan.only_reduces) {
            list_whole(ctx, problem, &plan);
        } else if (!follow_plan(ctx, problem, &plan)) {
            tally_unending(problem->tally);
        }
        vector_free(ctx, &plan.entrants);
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

Tally solve_aside(Context *ctx, const Problem *problem, Goal goal, SolutionVisitor *visitor) {
    Tally tally;
    tally_open(ctx, &tally, visitor);
    Problem aside = *problem;
    aside.goal = goal;
    aside.tally = &tally;
    solve_problem(ctx, &aside);
    tally_close(ctx, &tally);
    return tally;
}
