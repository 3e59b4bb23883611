/* The one table of the methods on networks. A question goes down it until one answers. */
#include "networks/methods.h"

#include "networks/visits.h"

enum {
    CYCLES = 1 << ASK_CYCLES,
    BASINS = 1 << ASK_BASINS,
    TOTALS = CYCLES | BASINS | 1 << ASK_SYSTEM,
    PLAIN = 1 << ASK_ATTRACTORS,
    SIZED = 1 << ASK_ATTRACTORS_WITH_BASINS,
    LISTS = PLAIN | SIZED,
    SAMPLE = 1 << ASK_SAMPLES
};

enum {
    WHOLE_CIRCUIT = 1,
    PART_AT_ONCE = 2,
    PART_BY_INPUTS = 4,
    PART = PART_AT_ONCE | PART_BY_INPUTS,
    SHORT_CYCLES = 8, /* of a whole circuit */
    GROUP = 16        /* of list_in_parts() */
};

static bool needs_states(const Question *question) {
    return question->ask != ASK_CYCLES && question->ask != ASK_BASINS;
}

static uint64_t tabled_at_once(const Thresholds *bits, const Question *question) {
    if (question->part || question->is_inner) {
        return bits->bits_tabled_in_a_part;
    }
    return needs_states(question) ? bits->bits_tabled_for_states : bits->bits_tabled_for_cycles;
}

static uint64_t tabled_after_trial(const Thresholds *bits, const Question *question) {
    return needs_states(question) ? bits->bits_tabled_at_most : bits->bits_tabled_before_a_race;
}

/* clang-format off */
static const struct {
    Method answer;
    unsigned asks, subjects;
    bool is_tentative; /* when it meets a limit, the next is tried */
    uint64_t (*most_bits)(const Thresholds *, const Question *); /* NULL for any */
} methods[] = {
    {list_by_sampling,      SAMPLE, WHOLE_CIRCUIT,        false, NULL},
    {total_by_algebra,      TOTALS, WHOLE_CIRCUIT | PART, false, NULL},
    {total_by_table,        TOTALS, WHOLE_CIRCUIT | PART, true,  tabled_at_once},
    {short_by_counting,     CYCLES, SHORT_CYCLES,         false, NULL},
    {list_shortest,         PLAIN,  SHORT_CYCLES,         false, NULL},
    {list_by_table,         LISTS,  WHOLE_CIRCUIT,        true,  tabled_at_once},
    {total_by_trial,        TOTALS, WHOLE_CIRCUIT,        true,  NULL},
    {list_in_parts,         SIZED,  WHOLE_CIRCUIT,        false, NULL},
    {list_by_trial,         LISTS,  WHOLE_CIRCUIT,        true,  NULL},
    {total_by_table,        TOTALS, WHOLE_CIRCUIT,        true,  tabled_after_trial},
    {list_by_table,         LISTS,  WHOLE_CIRCUIT,        true,  tabled_after_trial},
    {total_by_lengths,      CYCLES, WHOLE_CIRCUIT,        true,  NULL},
    {total_by_race,         TOTALS, WHOLE_CIRCUIT,        false, NULL},
    {list_shortest,         PLAIN,  WHOLE_CIRCUIT,        false, NULL},
    {list_by_solver,        LISTS,  WHOLE_CIRCUIT,        false, NULL},
    {list_unrivalled,       SIZED,  WHOLE_CIRCUIT,        false, NULL},
    {list_by_lengths,       PLAIN,  WHOLE_CIRCUIT,        false, NULL},
    {list_by_diagrams,      LISTS,  WHOLE_CIRCUIT,        false, NULL},

    {list_by_table,         SIZED,  GROUP,                true,  tabled_at_once},
    {list_lone_attractor,   SIZED,  GROUP,                false, NULL},
    {list_by_diagrams,      SIZED,  GROUP,                false, NULL},

    {part_by_single_length, BASINS, PART_BY_INPUTS,       false, NULL},
    {part_if_easy,          TOTALS, PART_BY_INPUTS,       false, NULL},
    {part_by_inputs,        TOTALS, PART_BY_INPUTS,       false, NULL},
    {part_by_solver,        CYCLES, PART,                 false, NULL},
    {part_by_diagrams,      TOTALS, PART,                 false, NULL},
};
/* clang-format on */

typedef struct {
    Task task;
    Method method;
    Question *question;
    bool answered;
} Attempt;

static void run_attempt(Context *ctx, Task *task) {
    Attempt *attempt = (Attempt *)task;
    attempt->answered = attempt->method(ctx, attempt->question);
}

Status protect_method(Context *ctx, Method method, Question *question, bool *answered) {
    Attempt attempt = {{run_attempt}, method, question, false};
    const Status status = protect(ctx, &attempt.task);
    *answered = attempt.answered;
    return status;
}

bool method_ends_well(Context *ctx, Method method, Question *question) {
    Attempt attempt = {{run_attempt}, method, question, false};
    return ends_well(ctx, &attempt.task) && attempt.answered;
}

bool method_within_steps(Context *ctx, Method method, Question *question, uint64_t steps) {
    Attempt attempt = {{run_attempt}, method, question, false};
    return ends_within_steps(ctx, &attempt.task, steps) && attempt.answered;
}

static bool attempt_on(Context *ctx, Method method, Question *question, unsigned threads) {
    const unsigned allowed = ctx->limits.threads;
    ctx->limits.threads = threads;
    bool answered;
    const Status status = protect_method(ctx, method, question, &answered);
    ctx->limits.threads = allowed;
    if (status != STATUS_OK && (status != STATUS_LIMIT || question->is_visiting)) {
        fail_again(ctx, status);
    }
    return answered;
}

bool attempt_method(Context *ctx, Method method, Question *question) {
    return attempt_on(ctx, method, question, ctx->limits.threads);
}

/* Each thread of a table has memory of its own, so one alone may fit where several do not. */
static bool run_row(Context *ctx, size_t row, Question *question) {
    const Method method = methods[row].answer;
    if (!methods[row].is_tentative) {
        return method(ctx, question);
    }
    if (attempt_method(ctx, method, question)) {
        return true;
    }
    poll_limits(ctx);
    return methods[row].most_bits && ctx->limits.threads > 1 &&
           attempt_on(ctx, method, question, 1);
}

static void go_down(Context *ctx, Question *question) {
    const unsigned subject = question->is_inner ? GROUP
                             : !question->part
                                 ? WHOLE_CIRCUIT | (question->longest ? SHORT_CYCLES : 0)
                             : question->splitting->by_inputs ? PART_BY_INPUTS
                                                              : PART_AT_ONCE;
    for (size_t row = 0; row < COUNT_OF(methods); row++) {
        if (methods[row].asks >> question->ask & 1 && methods[row].subjects & subject &&
            (!methods[row].most_bits || circuit_bits(question->circuit) <=
                                            methods[row].most_bits(&ctx->thresholds, question)) &&
            run_row(ctx, row, question)) {
            return;
        }
    }
    fail_again(ctx, STATUS_LIMIT);
}

void answer_question(Context *ctx, Question *question) {
    if (!question->visitor) {
        go_down(ctx, question);
        return;
    }
    Visits visits;
    visits_open(ctx, &visits, question->circuit);
    question->visits = &visits;
    go_down(ctx, question);
    question->visits = NULL;
    visits_close(ctx, &visits);
}
