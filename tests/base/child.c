#include "base/child.h"
#include "base/number.h"
#include "support/harness.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    Task task;
    ChildJob job;
} Launch;

static void launch(Context *ctx, Task *task) {
    Bytes reply = run_in_child(ctx, &((Launch *)task)->job);
    vector_free(ctx, &reply);
}

/* Also checks that no process is left. */
static Status status_of(Context *ctx, void (*run)(Context *ctx, const ChildJob *self)) {
    Launch attempt = {{launch}, {run, "the job"}};
    const Status status = protect(ctx, &attempt.task);
    context_begin(ctx);
    CHECK(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    return status;
}

static void refuse(Context *ctx, const ChildJob *job) {
    fail(ctx, STATUS_ERROR, "%s says no", job->name);
}

static void crash(Context *ctx, const ChildJob *job) {
    (void)ctx;
    (void)job;
    abort();
}

static void leave(Context *ctx, const ChildJob *job) {
    (void)ctx;
    (void)job;
    exit(0);
}

static void hang(Context *ctx, const ChildJob *job) {
    (void)ctx;
    (void)job;
    for (;;) {
        pause();
    }
}

TEST(a_job_that_fails_crashes_or_exits_is_a_failure) {
    CHECK(status_of(ctx, refuse) == STATUS_ERROR);
    CHECK_TEXT(ctx->message, "the job says no");
    CHECK(status_of(ctx, crash) == STATUS_ERROR && strstr(ctx->message, CHILD_CRASHED));
    CHECK(status_of(ctx, leave) == STATUS_ERROR && strstr(ctx->message, CHILD_CRASHED));
}

TEST(a_job_is_killed_by_the_time_limit_and_by_an_interrupt) {
    ctx->deadline = clock_seconds() + 0.05;
    CHECK(status_of(ctx, hang) == STATUS_LIMIT);
    ctx->faults.ticks_until_interrupt = 3;
    CHECK(status_of(ctx, hang) == STATUS_INTERRUPTED);
}

static void run_true(Context *ctx, Task *task) {
    (void)task;
    char name[] = "true";
    Bytes reply = run_program(ctx, &(Program){(char *const[]){name, NULL}, span_of(""), "", ""});
    vector_free(ctx, &reply);
}

TEST(a_host_that_reaps_children_loses_no_result_and_fakes_no_success) {
    const Num exponent = NUM(1 << 24);
    signal(SIGCHLD, SIG_IGN);
    const Num power = num_power(ctx, NUM(3), exponent);
    const Status status = protect(ctx, &(Task){run_true});
    signal(SIGCHLD, SIG_DFL);
    CHECK(status == STATUS_ERROR && strstr(ctx->message, "exit status was lost"));
    mpz_t expected;
    mpz_init(expected);
    mpz_ui_pow_ui(expected, 3, (unsigned long)num_small(exponent));
    const Num right = num_from_mpz(ctx, expected);
    mpz_clear(expected);
    CHECK(num_equal(power, right));
    const Num negative = num_negate(ctx, power);
    CHECK(num_equal(num_divide(ctx, negative, power), NUM(-1)));
    CHECK(num_is_zero(num_modulo(ctx, negative, power)));
}

TEST(a_program_gets_all_its_input_and_gives_all_its_output) {
    enum { LENGTH = 3 << 20 }; /* more than the channels hold, in both directions */
    char *input = memset(NEW_ARRAY(ctx, char, LENGTH), 'x', LENGTH);
    char name[] = "cat";
    Bytes output =
        run_program(ctx, &(Program){(char *const[]){name, NULL}, {input, LENGTH}, "", ""});
    CHECK(output.count == LENGTH && memcmp(output.items, input, LENGTH) == 0);
    vector_free(ctx, &output);
    scratch_free(ctx, input);
}
