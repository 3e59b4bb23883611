/* Failure, and the checks of the limits. A handler lives on the stack of its protect(). */
#include "base/context.h"

#include "base/heap.h"
#include "base/memory.h"
#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { TICKS_BETWEEN_POLLS = 2048, DEFAULT_STACK = 1 << 20 };
static const uint64_t DEFAULT_SEARCH_STEPS = 1000000000;
static const double NOTIFY_INTERVAL = 0.05, GRACE_SECONDS = 0.25;

typedef struct Handler {
    jmp_buf jump;
    struct Handler *outer;
    uint64_t serial;
    Root *roots;
} Handler;

void context_init(Context *ctx) {
    context_init_within(ctx, (Limits){.memory = machine_memory_budget(),
                                      .stack = DEFAULT_STACK,
                                      .search_steps = DEFAULT_SEARCH_STEPS,
                                      .threads = machine_cores(),
                                      .simd = machine_simd()});
}

void context_init_within(Context *ctx, Limits limits) {
    memset(ctx, 0, sizeof *ctx);
    ctx->limits = limits;
    ctx->thresholds = USUAL_THRESHOLDS;
    mpz_init(ctx->result);
    context_begin(ctx);
}

void context_destroy(Context *ctx) {
    heap_destroy(ctx);
    memory_destroy(ctx);
    mpz_clear(ctx->result);
    for (size_t i = 0; i < MIN(ctx->hard_divisor_count, HARD_DIVISORS); i++) {
        mpz_clear(ctx->hard_divisors[i]);
    }
}

void context_begin(Context *ctx) {
    atomic_store(&ctx->interrupted, false);
    if (atomic_load(&ctx->closing)) {
        atomic_store(&ctx->interrupted, true);
    }
    ctx->last_notified = clock_seconds();
    ctx->deadline = ctx->limits.seconds > 0 ? ctx->last_notified + ctx->limits.seconds : INFINITY;
    ctx->search_steps = 0;
    ctx->progress = (Progress){0};
    memory_doubt(ctx);
}

Status protect(Context *ctx, Task *task) {
    Handler handler;
    handler.outer = ctx->handler;
    handler.serial = ctx->memory.serial;
    handler.roots = ctx->heap.roots;
    if (!handler.outer) {
        ctx->stack_base = __builtin_frame_address(0);
    }
    ctx->handler = &handler;
    if (setjmp(handler.jump)) {
        ctx->handler = handler.outer;
        ctx->heap.roots = handler.roots;
        scratch_unwind(ctx, handler.serial);
        return ctx->status;
    }
    task->run(ctx, task);
    ctx->handler = handler.outer;
    return STATUS_OK;
}

bool ends_within_limits(Context *ctx, Task *task) {
    const Status status = protect(ctx, task);
    if (status != STATUS_OK && status != STATUS_LIMIT) {
        fail_again(ctx, status);
    }
    return status == STATUS_OK;
}

bool ends_well(Context *ctx, Task *task) {
    const Status status = protect(ctx, task);
    if (status != STATUS_OK && status != STATUS_LIMIT && status != STATUS_ERROR) {
        fail_again(ctx, status);
    }
    check_limits(ctx);
    return status == STATUS_OK;
}

bool ends_within_steps(Context *ctx, Task *task, uint64_t steps) {
    const uint64_t limit = ctx->limits.search_steps;
    const uint64_t before = ctx->search_steps;
    ctx->limits.search_steps = limit ? MIN(limit, steps) : steps;
    ctx->search_steps = 0;
    const Status status = protect(ctx, task);
    ctx->limits.search_steps = limit;
    if (status != STATUS_OK && status != STATUS_LIMIT) {
        fail_again(ctx, status);
    }
    if (status == STATUS_LIMIT) {
        check_limits(ctx);
    }
    ctx->search_steps += before;
    return status == STATUS_OK;
}

bool ends_within_seconds(Context *ctx, Task *task, double seconds) {
    const double deadline = ctx->deadline;
    const double now = clock_seconds();
    ctx->deadline = now + fmin((deadline - now) / 2, seconds);
    const Status status = protect(ctx, task);
    ctx->deadline = deadline;
    if (status != STATUS_OK && status != STATUS_LIMIT) {
        fail_again(ctx, status);
    }
    return status == STATUS_OK;
}

void fail_again(Context *ctx, Status status) {
    ctx->status = status;
    longjmp(ctx->handler->jump, 1);
}

void fail(Context *ctx, Status status, const char *format, ...) {
    FORMATTED(message, MESSAGE_CAPACITY,
              format); /* a copy, since the arguments may quote ctx->message */
    copy_message(ctx->message, message);
    fail_again(ctx, status);
}

void relay_progress(Context *ctx, Progress progress) {
    snprintf(ctx->relayed_activity, ACTIVITY_CAPACITY, "%s",
             progress.activity ? progress.activity : "");
    ctx->progress = progress;
    ctx->progress.activity = ctx->relayed_activity[0] ? ctx->relayed_activity : NULL;
}

static void check_limits_at(Context *ctx, double now) {
    if (atomic_load(&ctx->interrupted)) {
        fail(ctx, STATUS_INTERRUPTED, "interrupted");
    }
    if (now > ctx->deadline) {
        fail(ctx, STATUS_LIMIT, "the time limit of %g s was reached", ctx->limits.seconds);
    }
}

void check_limits(Context *ctx) {
    check_limits_at(ctx, clock_seconds());
}

void grant_grace(Context *ctx) {
    ctx->deadline = fmax(ctx->deadline, clock_seconds() + GRACE_SECONDS);
}

void poll_limits(Context *ctx) {
    ctx->ticks_until_poll = TICKS_BETWEEN_POLLS;
    if (ctx->faults.ticks_until_interrupt) {
        ctx->ticks_until_poll = 0;
        if (--ctx->faults.ticks_until_interrupt == 0) {
            atomic_store(&ctx->interrupted, true);
        }
    }
    const double now = clock_seconds();
    check_limits_at(ctx, now);
    if (ctx->observer && now - ctx->last_notified > NOTIFY_INTERVAL) {
        ctx->last_notified = now;
        ctx->observer->notify(ctx, ctx->observer);
    }
}

void count_steps(Context *ctx, uint64_t steps) {
    tick_by(ctx, 8);
    ctx->search_steps += steps;
    if (ctx->search_steps > ctx->limits.search_steps && ctx->limits.search_steps) {
        fail(ctx, STATUS_LIMIT, "the limit of %" PRIu64 " search steps was reached",
             ctx->limits.search_steps);
    }
}

void check_stack(Context *ctx) {
    const uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    const uintptr_t base = (uintptr_t)ctx->stack_base;
    if (MAX(here, base) - MIN(here, base) > ctx->limits.stack) {
        fail(ctx, STATUS_LIMIT, "the computation is nested too deeply for the stack");
    }
}
