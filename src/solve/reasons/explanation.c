/* The answer is found first, with nobody listening, so that asking for steps cannot change it. A
 * solution is then explained by running the solver again. So is the lack of one for P(X) = B, whose
 * rows are what a student has come to see. Anything else gets a reason. */
#include "solve/reasons/explanation.h"

#include "solve/reasons/reason.h"
#include "solve/univariate/seeds.h"

typedef struct {
    SolutionVisitor visitor;
    const EquationQuery *query;
    StepListener *listener; /* NULL to pass over the solutions */
    uint64_t found;
} Failing;

static bool tell_failing_solution(Context *ctx, SolutionVisitor *self,
                                  const Assignment *assignments) {
    Failing *failing = (Failing *)self;
    for (size_t u = 0; failing->found < SCREENFUL && u < failing->query->unknown_count; u++) {
        tell(ctx, failing->listener,
             (Step){u ? STEP_MORE_WORDS : STEP_WORDS, .words = u ? ", {x} = {a}" : "{x} = {a}",
                    .indent = 1, .unknown = failing->query->unknowns[u],
                    .system = assigned_value(ctx, assignments[u])});
    }
    failing->found++;
    return true;
}

static bool run_again(Context *ctx, const EquationQuery *query, StepListener *listener,
                      Schedule *schedule) {
    Failing ignoring = {{.visit = tell_failing_solution}, query, NULL, 0};
    return !num_is_zero(
        solve_equations(ctx, query, GOAL_ONE, &ignoring.visitor, listener, schedule).count);
}

/* The solver has been through all of them, so they end. */
static void list_failing_solutions(Context *ctx, const EquationQuery *plain,
                                   StepListener *listener) {
    tell(ctx, listener,
         (Step){.words = "Without the condition there are these solutions, and each fails it."});
    Failing failing = {{.visit = tell_failing_solution}, plain, listener, 0};
    solve_equations(ctx, plain, GOAL_ALL, &failing.visitor, NULL, &(Schedule){0});
    if (failing.found > SCREENFUL) {
        tell(ctx, listener,
             (Step){.words = "Those are the first {m} of {n}.",
                    .number = NUM(failing.found),
                    .other_number = NUM(SCREENFUL)});
    }
}

/* Whether the paper's method has rows to show, or would fail before the first. */
static bool has_rows(Context *ctx, const Problem *problem) {
    Facts facts = facts_of(ctx, problem);
    vector_free(ctx, &facts.unknowns);
    const Sides sides = constant_last(problem->equations[0]);
    if (facts.bits & (SEVERAL_EQUATIONS | SEVERAL_UNKNOWNS | SHAPED | BOUNDED) ||
        polynomial_is_constant(sides.left) || !polynomial_is_constant(sides.right)) {
        return false;
    }
    const NumList *sizes = vanishing_sizes(ctx, difference_of(ctx, sides.left, sides.right));
    return sizes && sizes->count &&
           polynomial_subtract(ctx, sides.right,
                               polynomial_constant(ctx, polynomial_constant_term(ctx, sides.left)));
}

static void explain_no_solution(Context *ctx, const EquationQuery *query, StepListener *listener) {
    Schedule schedule = {0};
    Draft draft = draft_of_query(ctx, query, &schedule);
    Reason reason = find_reason(ctx, &draft.problem, SCREENFUL);
    if (has_rows(ctx, &draft.problem)) {
        run_again(ctx, query, listener, &schedule);
        /* With one seed the failing row is a whole proof. With several, no row need fail. */
        const Sides sides = draft.equations[0];
        const Polynomial *both = polynomial_add(ctx, sides.left, sides.right);
        if (reason.has_a_gap || (reason.has_cases && polynomial_seeds(ctx, both)->count == 1)) {
            reason_free(ctx, &reason);
        } else if (reason.sentences.count) {
            tell(ctx, listener, (Step){.kind = STEP_SHORTER_REASON});
        }
    } else if (!reason.sentences.count) {
        run_again(ctx, query, listener, &schedule);
        char methods[METHOD_NAMES_CAPACITY];
        char words[2 * METHOD_NAMES_CAPACITY];
        name_methods(methods, schedule.settled_by);
        snprintf(
            words, sizeof words,
            "The solver rules out every case, but no short reason was found. Its methods were: %s.",
            methods);
        tell(ctx, listener, (Step){.words = words});
    }
    tell_reason(ctx, &reason, listener);
    draft_free(ctx, &draft);
}

void explain_equations(Context *ctx, const EquationQuery *query, bool is_solvable,
                       StepListener *listener) {
    EquationQuery plain = *query;
    plain.test = NULL;
    plain.spelled_out = true;
    if (is_solvable) {
        run_again(ctx, query, listener, &(Schedule){0});
    } else if (query->test && run_again(ctx, &plain, NULL, &(Schedule){0})) {
        list_failing_solutions(ctx, &plain, listener);
    } else {
        explain_no_solution(ctx, &plain, listener);
    }
}
