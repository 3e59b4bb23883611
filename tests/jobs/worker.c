/* Some of these put a shell script in the place of the worker, or of Graphviz's dot. */
#include "jobs/worker.h"
#include "formats/pictures/picture_file.h"
#include "semiring/packing.h"
#include "support/naive.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void write_script(Context *ctx, const char *name, const char *commands) {
    FILE *file = fopen(name, "w");
    CHECK(file && fprintf(file, "#!/bin/sh\nPATH=/usr/bin:/bin\n%s\n", commands) > 0 &&
          fclose(file) == 0 && chmod(name, 0700) == 0);
}

static void raise_to_power(Context *ctx, Task *task) {
    (void)task;
    num_power(ctx, NUM(3), NUM(1 << 25));
}

static void render(Context *ctx, Task *task) {
    (void)task;
    Writer picture = writer_in_memory(ctx, 0);
    render_picture(ctx, span_of("digraph {}"), "svg", &picture);
    CHECK_TEXT(writer_contents(ctx, &picture).chars, "-Tsvg digraph {}");
    writer_free(ctx, &picture);
}

/* With this in the environment. It also checks that no process is left. */
static Status status_with(Context *ctx, const char *name, const char *value, Task task) {
    char before[PATH_MAX * 2];
    snprintf(before, sizeof before, "%s", getenv(name));
    setenv(name, value, true);
    const Status status = protect(ctx, &task);
    setenv(name, before, true);
    dismiss_idle_worker(ctx);
    context_begin(ctx);
    CHECK(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    return status;
}

static Status status_of_impostor(Context *ctx, const char *commands) {
    write_script(ctx, "impostor", commands);
    return status_with(ctx, "FDDS_WORKER", "./impostor", (Task){raise_to_power});
}

static Status status_of_dot(Context *ctx, const char *commands) {
    write_script(ctx, "dot", commands);
    return status_with(ctx, "PATH", ".", (Task){render});
}

static bool says(const Context *ctx, const char *words) {
    return strstr(ctx->message, words) != NULL;
}

TEST(a_worker_that_is_missing_or_is_something_else_is_a_clear_failure) {
    CHECK(status_with(ctx, "FDDS_WORKER", "./absent", (Task){raise_to_power}) == STATUS_ERROR &&
          says(ctx, "needs the program fdds-worker") && says(ctx, "./absent"));
    CHECK(status_of_impostor(ctx, "echo no library >&2") == STATUS_LIMIT &&
          says(ctx, "did not start: no library"));
    CHECK(status_of_impostor(ctx, "exec yes >&3") == STATUS_ERROR && says(ctx, "same build"));
}

TEST(a_worker_is_ended_by_the_time_limit_and_by_an_interrupt) {
    ctx->deadline = clock_seconds() + 0.05;
    CHECK(status_of_impostor(ctx, "exec sleep 100") == STATUS_LIMIT && says(ctx, "time limit"));
    ctx->faults.ticks_until_interrupt = 3;
    CHECK(status_of_impostor(ctx, "exec sleep 100") == STATUS_INTERRUPTED);
}

TEST(a_worker_says_when_it_crashes_and_is_silent_when_killed) {
    CHECK(status_of_dot(ctx, "echo oh dear >&2; kill -ABRT $PPID; exec sleep 100") ==
              STATUS_ERROR &&
          says(ctx, WORKER_CRASHED ": oh dear"));
    CHECK(status_of_dot(ctx, "exit 127") == STATUS_ERROR && says(ctx, "needs Graphviz"));
    CHECK(status_of_dot(ctx, "kill -KILL $PPID") == STATUS_LIMIT && says(ctx, "was killed"));
}

TEST(a_host_that_reaps_children_loses_no_result_and_fakes_no_success) {
    const Num exponent = NUM(1 << 24);
    signal(SIGCHLD, SIG_IGN);
    const Status good = status_of_dot(ctx, "printf '%s ' \"$1\"; cat");
    const Status bad = status_of_dot(ctx, "echo half; echo broken >&2; exit 1");
    const Num power = num_power(ctx, NUM(3), exponent);
    dismiss_idle_worker(ctx);
    signal(SIGCHLD, SIG_DFL);
    CHECK(good == STATUS_OK && bad == STATUS_ERROR && says(ctx, "dot failed: broken"));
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

TEST(a_worker_is_kept_for_the_next_job_and_replaced_if_it_died) {
    ctx->thresholds.bits_in_place = 0;
    const Num power = num_power(ctx, NUM(2), NUM(900));
    const pid_t first = ctx->idle_worker->process.pid;
    CHECK(num_bits(power) == 901 && num_power(ctx, NUM(4), NUM(450)).big == power.big &&
          ctx->idle_worker->process.pid == first);
    kill(first, SIGKILL);
    waitid(P_PID, (id_t)first, &(siginfo_t){0}, WEXITED | WNOWAIT);
    CHECK(num_equal(num_power(ctx, NUM(8), NUM(300)), power) &&
          ctx->idle_worker->process.pid != first);
}

TEST(a_worker_of_another_build_is_refused) {
    if (is_set("FDDS_EMULATED")) {
        return; /* the worker's file is a script that starts the emulator */
    }
    size_t length;
    char *program = read_file(ctx, getenv("FDDS_WORKER"), &length);
    char *identity = memmem(program, length, build_identity, strlen(build_identity));
    for (size_t changed = 0; changed < 2; changed++) {
        FILE *copy = fopen("copy", "w");
        CHECK(identity && copy && fwrite(program, 1, length, copy) == length && fclose(copy) == 0 &&
              chmod("copy", 0700) == 0);
        const Status status = status_with(ctx, "FDDS_WORKER", "./copy", (Task){raise_to_power});
        CHECK(changed ? status == STATUS_ERROR && says(ctx, "same build") : status == STATUS_OK);
        identity[strlen(build_identity) - 1] ^= 1;
    }
    scratch_free(ctx, program);
}

TEST(a_worker_that_is_stopped_by_a_signal_says_by_which) {
    CHECK(status_of_dot(ctx, "kill -TERM $PPID; exec sleep 100") == STATUS_LIMIT &&
          says(ctx, "dot was stopped: fdds-worker was sent SIGTERM"));
    CHECK(status_of_dot(ctx, "kill -XCPU $PPID; exec sleep 100") == STATUS_LIMIT &&
          says(ctx, "ulimit -t"));
    CHECK(status_of_dot(ctx, "kill -XFSZ $PPID; exec sleep 100") == STATUS_LIMIT &&
          says(ctx, "ulimit -f"));
}

static Process idle_process(Context *ctx) {
    ctx->thresholds.bits_in_place = 0;
    num_power(ctx, NUM(2), NUM(900));
    return ctx->idle_worker->process;
}

enum { PATIENCE_SECONDS = 60 };

/* In a process group of its own, as a shell starts a job; Ctrl-Z does nothing to an orphaned one.
 */
TEST(a_worker_stops_at_ctrl_z) {
    const pid_t job = fork();
    if (!job) {
        setpgid(0, 0);
        alarm(PATIENCE_SECONDS);
        const pid_t worker = idle_process(ctx).pid;
        int status = 0;
        kill(worker, SIGTSTP);
        waitpid(worker, &status, WUNTRACED);
        kill(worker, SIGKILL);
        _exit(!WIFSTOPPED(status));
    }
    int status;
    CHECK(waitpid(job, &status, 0) == job && status == 0);
}

TEST(a_worker_ends_with_its_owner_though_a_copy_of_that_holds_the_lifeline) {
    int verdict[2];
    CHECK(pipe(verdict) == 0);
    const pid_t owner = fork();
    if (!owner) {
        const Process worker = idle_process(ctx);
        if (!fork()) {
            const bool ended =
                poll(&(struct pollfd){worker.channel, POLLIN, 0}, 1, 1000 * PATIENCE_SECONDS) > 0;
            _exit(write(verdict[1], &ended, sizeof ended) < 0);
        }
        _exit(0);
    }
    bool ended = false;
    close(verdict[1]);
    CHECK(waitpid(owner, NULL, 0) == owner && read(verdict[0], &ended, sizeof ended) > 0 && ended);
    close(verdict[0]);
}

typedef struct {
    Task task;
    Packet packet;
} Unpacking;

static void unpack(Context *ctx, Task *task) {
    unpack_system(ctx, &((Unpacking *)task)->packet);
}

TEST(a_system_crosses_whole_and_a_packet_that_is_cut_short_is_refused) {
    Random random = test_random(30);
    for (size_t trial = 0; trial < 200; trial++) {
        Term term = some_system(ctx, &random, 1, 30)->terms[0];
        term.count = num_power(ctx, NUM(7), NUM(trial));
        const System *system = system_of_term(ctx, term);
        Unpacking cut = {{unpack}, {{0}, 0}};
        pack_system(ctx, &cut.packet, system);
        CHECK(unpack_system(ctx, &cut.packet) == system && !packet_has_more(&cut.packet));
        cut.packet.read = 0;
        cut.packet.words.count = random_below(&random, (uint32_t)cut.packet.words.count);
        CHECK(protect(ctx, &cut.task) == STATUS_ERROR);
        packet_free(ctx, &cut.packet);
    }
}
