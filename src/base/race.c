/* The caller only waits: it hears the children, pauses those whose turn is over, and shows the
 * progress of each in turn. */
#include "base/race.h"

#include "base/child_process.h"
#include "base/descriptor.h"

#include <string.h>

static const double TURN_SECONDS = 0.05, SHOWN_SECONDS = 2;

typedef struct {
    Child *child; /* NULL once it has ended or dropped out */
    bool paused, finished;
} Runner;

typedef struct {
    Task task;
    Entrant *entrants;
    Runner *runners;
    size_t count, running;
    size_t judged;
} Race;

static void judge_runner(Context *ctx, Task *task) {
    const Race *race = (const Race *)task;
    child_judge(ctx, race->runners[race->judged].child, race->entrants[race->judged].job->name);
}

static void stop_runner(Context *ctx, Race *race, size_t i) {
    race->running -= race->runners[i].child != NULL;
    scratch_free(ctx, race->runners[i].child);
    race->runners[i].child = NULL;
}

/* Returns whether its team has won. */
static bool settle(Context *ctx, Race *race, size_t ended) {
    race->judged = ended;
    const Status status = protect(ctx, &race->task);
    stop_runner(ctx, race, ended);
    race->runners[ended].finished = status == STATUS_OK;
    bool won = true;
    for (size_t i = 0; i < race->count; i++) {
        if (race->entrants[i].team == race->entrants[ended].team) {
            won = won && race->runners[i].finished;
            if (status != STATUS_OK) {
                stop_runner(ctx, race, i);
            }
        }
    }
    if (status != STATUS_OK && (status != STATUS_LIMIT || !race->running)) {
        fail_again(ctx, status);
    }
    return won;
}

static void take_turns(Context *ctx, Race *race, double elapsed) {
    const size_t threads = MAX(ctx->limits.threads, 1);
    const size_t first = (size_t)(elapsed / TURN_SECONDS) % race->running;
    const size_t shown = (size_t)(elapsed / SHOWN_SECONDS) % race->running;
    size_t bytes = 0;
    for (size_t i = 0, place = 0; i < race->count; i++) {
        Runner *runner = &race->runners[i];
        if (runner->child) {
            const bool paused = (place + first) % race->running >= threads;
            if (paused != runner->paused) {
                child_pause(runner->child, paused);
                runner->paused = paused;
            }
            bytes += child_progress(runner->child).bytes;
            ctx->progress = place++ == shown ? child_progress(runner->child) : ctx->progress;
        }
    }
    ctx->progress.bytes = bytes;
}

/* Returns the runner whose end made its team win, or SIZE_MAX. */
static size_t hear_runners(Context *ctx, Race *race, struct pollfd *streams) {
    for (size_t i = 0; i < race->count * CHILD_STREAMS; i++) {
        Child *child = race->runners[i / CHILD_STREAMS].child;
        streams[i] = child ? child_streams(child)[i % CHILD_STREAMS] : (struct pollfd){.fd = -1};
    }
    const bool ready = any_ready(streams, race->count * CHILD_STREAMS);
    for (size_t i = 0; ready && i < race->count; i++) {
        Child *child = race->runners[i].child;
        if (!child) {
            continue;
        }
        memcpy(child_streams(child), streams + i * CHILD_STREAMS, CHILD_STREAMS * sizeof *streams);
        if (!child_listen(ctx, child, &race->entrants[i].reply)) {
            child_pause(child, false);
            if (settle(ctx, race, i)) {
                return i;
            }
        }
    }
    return SIZE_MAX;
}

unsigned run_race(Context *ctx, Entrant *entrants, size_t count) {
    Race race = {{judge_runner}, entrants, NEW_ZEROED(ctx, Runner, count), count, count, 0};
    struct pollfd *streams = NEW_ARRAY(ctx, struct pollfd, count * CHILD_STREAMS);
    const size_t room = memory_room(ctx) / count;
    for (size_t i = 0; i < count; i++) {
        race.runners[i].child = child_start(ctx, entrants[i].job, room);
    }
    size_t winner = SIZE_MAX;
    for (const double start = clock_seconds(); winner == SIZE_MAX;) {
        take_turns(ctx, &race, clock_seconds() - start);
        poll_limits(ctx);
        winner = hear_runners(ctx, &race, streams);
    }
    for (size_t i = 0; i < count; i++) {
        stop_runner(ctx, &race, i);
        if (entrants[i].team != entrants[winner].team) {
            vector_free(ctx, &entrants[i].reply);
        }
    }
    scratch_free(ctx, streams);
    scratch_free(ctx, race.runners);
    report_progress(ctx, NULL, 0, 0);
    return entrants[winner].team;
}
