/* Putting reasons together. */
#include "solve/reasons/reason.h"

void add_sentence(Context *ctx, Reason *reason, const Problem *quoted, Step step) {
    Sentence sentence = {.step = step};
    if (quoted) {
        sentence.quoted = draft_of(ctx, quoted);
    }
    vector_push(ctx, &reason->sentences, sentence);
}

const char *joint_before(size_t i, size_t count) {
    return !i ? "" : i + 1 == count ? "and" : ",";
}

/* They are in alphabetical order, as a polynomial writes them. */
static const char LETTERS[] = "jkmnpqrstuvw";

const Text *letter_for(Context *ctx, size_t i, size_t count) {
    enum { USUAL_FIRST = 2, LETTER_COUNT = sizeof LETTERS - 1 };
    char name[32];
    if (count > LETTER_COUNT) {
        snprintf(name, sizeof name, "n%zu", i + 1);
    } else {
        snprintf(name, sizeof name, "%c", LETTERS[i + MIN(USUAL_FIRST, LETTER_COUNT - count)]);
    }
    return text_of(ctx, name);
}

Draft draft_in_letters(Context *ctx, const Differences *differences, Schedule *schedule) {
    NameVector names = differences_unknowns(ctx, differences);
    Unknown *letters = NEW_ARRAY(ctx, Unknown, names.count);
    Sides *equations = NEW_ARRAY(ctx, Sides, differences->count);
    for (size_t u = 0; u < names.count; u++) {
        letters[u] = (Unknown){names.items[u], .least = ZERO, .most = UNBOUNDED};
    }
    for (size_t e = 0; e < differences->count; e++) {
        equations[e] = sides_of(ctx, differences->items[e]);
    }
    const Draft draft = draft_of(ctx, &(Problem){.equations = equations,
                                                 .count = differences->count,
                                                 .unknowns = letters,
                                                 .unknown_count = names.count,
                                                 .schedule = schedule});
    scratch_free(ctx, equations);
    scratch_free(ctx, letters);
    vector_free(ctx, &names);
    return draft;
}

void append_reason(Context *ctx, Reason *reason, Reason *more, size_t levels) {
    for (size_t i = 0; i < more->sentences.count; i++) {
        more->sentences.items[i].step.indent += levels;
        vector_push(ctx, &reason->sentences, more->sentences.items[i]);
    }
    reason->has_cases |= more->has_cases;
    reason->leaves_cases_out |= more->leaves_cases_out;
    reason->has_a_gap |= more->has_a_gap;
    vector_free(ctx, &more->sentences);
}

void reason_free(Context *ctx, Reason *reason) {
    for (size_t i = 0; i < reason->sentences.count; i++) {
        draft_free(ctx, &reason->sentences.items[i].quoted);
    }
    vector_free(ctx, &reason->sentences);
    *reason = (Reason){0};
}

void tell_reason(Context *ctx, Reason *reason, StepListener *listener) {
    for (size_t i = 0; i < reason->sentences.count; i++) {
        Sentence *sentence = &reason->sentences.items[i];
        sentence->step.equations = &sentence->quoted.problem;
        tell(ctx, listener, sentence->step);
    }
    reason_free(ctx, reason);
}

typedef struct {
    Task task;
    Argument *argument;
    const Problem *problem;
    size_t room;
    Reason reason;
    bool is_refuted;
} Attempt;

static void argue(Context *ctx, Task *task) {
    Attempt *attempt = (Attempt *)task;
    attempt->argument(ctx, attempt->problem, attempt->room, &attempt->reason);
}

Reason try_argument(Context *ctx, Argument *argument, const Problem *problem, size_t room,
                    uint64_t steps) {
    check_stack(ctx);
    Attempt attempt = {{argue}, argument, problem, .room = room};
    return ends_within_steps(ctx, &attempt.task, steps) ? attempt.reason : (Reason){0};
}

static void ask_the_solver(Context *ctx, Task *task) {
    Attempt *attempt = (Attempt *)task;
    Problem whole = *attempt->problem;
    whole.is_whole = true;
    const Tally tally = solve_aside(ctx, &whole, GOAL_ONE, NULL);
    attempt->is_refuted = proves_none(&tally);
}

bool is_soon_refuted(Context *ctx, const Problem *problem) {
    Attempt attempt = {{ask_the_solver}, .problem = problem};
    return ends_within_steps(ctx, &attempt.task, PATIENCE / 2) && attempt.is_refuted;
}
