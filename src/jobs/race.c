/* The caller only waits: it hears the workers, pauses those whose turn is over, and shows the
 * progress of each in turn. */
#include "jobs/race.h"

#include "jobs/worker.h"

static const double TURN_SECONDS = 0.05, SHOWN_SECONDS = 2;

typedef enum {
    RUNNER_WAITING,
    RUNNER_BARRED, /* it got no process, and waits for another to leave */
    RUNNER_RUNNING,
    RUNNER_FINISHED,
    RUNNER_OUT
} Stage;

typedef struct {
    Worker *worker; /* NULL when it has not started, or has dropped out */
    size_t team;
    uint64_t share;
    Stage stage;
} Runner;

typedef struct {
    Task task;
    const char *name;
    Team *teams;
    Orders orders; /* for a team of one */
    VECTOR(Runner) runners;
    struct pollfd *descriptors;
    size_t attended;
    bool is_crowded; /* processes are scarce, so workers start one after another */
} Race;

static bool has_begun(const Runner *runner) {
    return runner->worker && runner->worker->has_spoken;
}

static bool may_start(const Race *race) {
    bool may = true;
    for (size_t i = 0; race->is_crowded && i < race->runners.count; i++) {
        const Runner *runner = &race->runners.items[i];
        may = may && (runner->stage != RUNNER_RUNNING || has_begun(runner));
    }
    return may;
}

static void attend_runner(Context *ctx, Task *task) {
    const Race *race = (const Race *)task;
    Runner *runner = &race->runners.items[race->attended];
    if (runner->stage == RUNNER_WAITING && may_start(race)) {
        const Team *team = &race->teams[runner->team];
        Orders orders = race->orders;
        orders.room /= team->shares;
        orders.share = runner->share;
        orders.shares = team->shares;
        runner->worker = worker_start(ctx, race->name, orders, &team->request);
        runner->stage = RUNNER_RUNNING;
    } else if (runner->stage == RUNNER_RUNNING &&
               worker_hear(ctx, runner->worker,
                           race->descriptors + race->attended * WORKER_DESCRIPTORS)) {
        worker_process_end(&runner->worker->process);
        runner->stage = RUNNER_FINISHED;
    }
}

static void stop_runner(Context *ctx, Runner *runner) {
    if (runner->worker) {
        packet_free(ctx, &runner->worker->packet);
    }
    scratch_free(ctx, runner->worker);
    runner->worker = NULL;
    runner->stage = RUNNER_OUT;
}

/* Of a team, or of all for SIZE_MAX. */
static size_t count_runners(const Race *race, size_t team, Stage stage) {
    size_t count = 0;
    for (size_t i = 0; i < race->runners.count; i++) {
        const Runner *runner = &race->runners.items[i];
        count += runner->stage == stage && (team == SIZE_MAX || runner->team == team);
    }
    return count;
}

/* A team, or all for SIZE_MAX, unless it has dropped out. */
static void begin_again_as_one(Context *ctx, Race *race, size_t team) {
    for (size_t i = 0; i < race->runners.count; i++) {
        Runner *runner = &race->runners.items[i];
        if (runner->stage != RUNNER_OUT && (team == SIZE_MAX || runner->team == team)) {
            stop_runner(ctx, runner);
            runner->stage = runner->share ? RUNNER_OUT : RUNNER_WAITING;
            race->teams[runner->team].shares = 1;
        }
    }
}

static void drop_out(Context *ctx, Race *race, Runner *leaver) {
    stop_runner(ctx, leaver);
    for (size_t i = 0; i < race->runners.count; i++) {
        Runner *runner = &race->runners.items[i];
        runner->stage = runner->stage == RUNNER_BARRED ? RUNNER_WAITING : runner->stage;
    }
    if (count_runners(race, SIZE_MAX, RUNNER_OUT) == race->runners.count) {
        fail_again(ctx, STATUS_LIMIT);
    }
}

/* Each case leads to what a single thread would have done, or to one team fewer. */
static void recover(Context *ctx, Race *race, Runner *runner, Status status) {
    if (status != STATUS_LIMIT || (runner->worker && runner->worker->was_told_to_end)) {
        fail_again(ctx, status);
    }
    if (!has_begun(runner) && !race->is_crowded) {
        race->is_crowded = true;
        begin_again_as_one(ctx, race, SIZE_MAX);
    } else if (race->teams[runner->team].shares > 1) {
        begin_again_as_one(ctx, race, runner->team);
    } else if (!has_begun(runner) &&
               count_runners(race, SIZE_MAX, RUNNER_RUNNING) > (runner->stage == RUNNER_RUNNING)) {
        stop_runner(ctx, runner);
        runner->stage = RUNNER_BARRED;
    } else {
        drop_out(ctx, race, runner);
    }
}

static void take_turns(Context *ctx, Race *race, double elapsed) {
    const size_t running = MAX(count_runners(race, SIZE_MAX, RUNNER_RUNNING), 1);
    const size_t first = (size_t)(elapsed / TURN_SECONDS) % running;
    const size_t shown = (size_t)(elapsed / SHOWN_SECONDS) % running;
    size_t bytes = 0;
    for (size_t i = 0, place = 0; i < race->runners.count; i++) {
        const Runner *runner = &race->runners.items[i];
        Worker *worker = runner->stage == RUNNER_RUNNING ? runner->worker : NULL;
        worker_descriptors(worker, race->descriptors + i * WORKER_DESCRIPTORS);
        if (worker) {
            const bool has_begun_to_speak = worker->received || !worker->has_spoken;
            worker_pause(worker, !has_begun_to_speak &&
                                     (place + first) % running >= MAX(ctx->limits.threads, 1));
            bytes += worker->progress.bytes;
            if (place++ == shown) {
                relay_progress(ctx, worker->progress);
            }
        }
    }
    ctx->progress.bytes = bytes;
}

/* The team that has won, or SIZE_MAX. */
static size_t attend_runners(Context *ctx, Race *race) {
    for (race->attended = 0; race->attended < race->runners.count; race->attended++) {
        const size_t team = race->runners.items[race->attended].team;
        const Status status = protect(ctx, &race->task);
        if (status != STATUS_OK) {
            recover(ctx, race, &race->runners.items[race->attended], status);
        } else if (count_runners(race, team, RUNNER_FINISHED) == race->teams[team].shares) {
            return team;
        }
    }
    return SIZE_MAX;
}

Replies run_race(Context *ctx, Job job, const char *name, Team *teams, size_t count) {
    Race race = {{attend_runner},
                 name,
                 teams,
                 {job, ctx->limits, .room = memory_room(ctx) / count},
                 .attended = 0};
    race.orders.limits.threads = 1;
    for (size_t team = 0; team < count; team++) {
        for (uint64_t share = 0; share < teams[team].shares; share++) {
            vector_push(ctx, &race.runners, (Runner){NULL, team, share, RUNNER_WAITING});
        }
    }
    const size_t descriptors = race.runners.count * WORKER_DESCRIPTORS;
    race.descriptors = NEW_ZEROED(ctx, struct pollfd, descriptors);
    size_t winner;
    for (const double start = clock_seconds(); (winner = attend_runners(ctx, &race)) == SIZE_MAX;) {
        take_turns(ctx, &race, clock_seconds() - start);
        poll_limits(ctx);
        any_ready(race.descriptors, descriptors);
    }
    Replies replies = {0};
    for (size_t i = 0; i < race.runners.count; i++) {
        Runner *runner = &race.runners.items[i];
        if (runner->team == winner && runner->worker) {
            vector_push(ctx, &replies, runner->worker->packet);
            runner->worker->packet = (Packet){0};
        }
        stop_runner(ctx, runner);
    }
    scratch_free(ctx, race.descriptors);
    vector_free(ctx, &race.runners);
    report_progress(ctx, NULL, 0, 0);
    return replies;
}
