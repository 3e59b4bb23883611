/* Built-in functions for a script that goes through many cases, some of which may be too hard. */
#include "lang/builtins/arguments.h"
#include "lang/sequences/generators.h"

#include <math.h>

typedef struct {
    Task task;
    const Call *call;
    Value value;
} Attempt;

/* A sequence is run here, or else its work would be left until after the limits have ended. */
static void run_attempt(Context *ctx, Task *task) {
    (void)ctx;
    Attempt *attempt = (Attempt *)task;
    const Call *call = attempt->call;
    const Value value = evaluate(call->in, call->deferred);
    attempt->value = as_range(value) ? value : expanded(call->in, call->deferred->at, value);
}

/* The limits of the whole script still hold, and its time limit still ends it. */
static Value attempt(Context *ctx, const Call *call) {
    Interpreter *in = call->in;
    if (!call->deferred) {
        fail_at(in, call->at,
                "attempt needs the expression itself, as in attempt(cycles(N), seconds: 5)");
    }
    const uint64_t seconds = count_option(call, "seconds", NUM_SMALL_MAX);
    const uint64_t steps = count_option(call, "steps", NUM_SMALL_MAX);
    const double deadline = ctx->deadline;
    const uint64_t most_steps = ctx->limits.search_steps;
    const Running running = in->running;
    Region region = region_open(ctx);
    if (seconds) {
        ctx->deadline = fmin(deadline, clock_seconds() + (double)seconds);
    }
    if (steps) {
        ctx->limits.search_steps = most_steps ? MIN(most_steps, steps) : steps;
    }
    Attempt trial = {{run_attempt}, call, UNDECIDED_VALUE};
    const Status status = protect(ctx, &trial.task);
    ctx->deadline = deadline;
    ctx->limits.search_steps = most_steps;
    if (status == STATUS_LIMIT) {
        in->running = running;
        in->at = call->at;
        report_progress(ctx, NULL, 0, 0);
        region_collect(ctx, &region);
        check_limits(ctx);
    } else if (status != STATUS_OK) {
        fail_again(ctx, status);
    }
    return trial.value;
}

static Value seconds(Context *ctx, const Call *call) {
    enum { NANOSECONDS = 1000000000 };
    const Num parts = call->count ? positive_argument(call, 0) : ONE;
    const Num elapsed = NUM((int64_t)((clock_seconds() - call->in->opened) * (double)NANOSECONDS));
    return natural_value(num_divide(ctx, num_multiply(ctx, elapsed, parts), NUM(NANOSECONDS)));
}

static const Builtin members[] = {
    {"attempt", attempt, 1, 1, "attempt(EXPR, seconds: 5); attempt(EXPR, steps: 10^6)",
     "The value of the expression, or `undecided` if a limit is reached first, so that a loop can "
     "go on past a case that is too hard. `seconds:` limits the time. `steps:` limits the steps of "
     "each search, and so gives the same result on every machine. A sequence is run to its end, "
     "and becomes a list. An error, Ctrl-C and the script's own time limit still stop the script.",
     .types = "",
     .example =
         "fdds> attempt(C2*C3, seconds: 5)\nC6\nfdds> attempt(C2^(10^18)) == undecided\ntrue",
     .options = "seconds steps", .defers = true},
    {"seconds", seconds, 0, 1, "seconds(); seconds(parts)",
     "The time since fdds started, in whole seconds. seconds(1000) gives it in thousandths of a "
     "second.",
     .types = "-> integer; parts: integer -> integer",
     .example = "fdds> let start = seconds(1000); seconds(1000) >= start\ntrue"},
};

const BuiltinGroup sweep_group = {"Sweeps", members, COUNT_OF(members)};
