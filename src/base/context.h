/* The one object that holds the library's state, and the way work stops.
 *
 * A function that cannot finish calls fail(), which unwinds to the nearest protect(). Unwinding
 * frees the scratch memory taken since, and heap objects are immutable, so the context is always
 * usable afterwards. "No solution" is never a failure: it is a return value. */
#ifndef FDDS_BASE_CONTEXT_H
#define FDDS_BASE_CONTEXT_H

#include "base/thresholds.h"
#include "os/machine.h"

#include <gmp.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
/* In a PRINTF_LIKE function: declares `name`, and formats the function's arguments into it. */
#define FORMATTED(name, capacity, format)                                                          \
    char name[capacity];                                                                           \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf(name, sizeof(name), format, arguments);                                          \
        va_end(arguments);                                                                         \
    } while (0)
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* An invariant that the static analyser cannot work out. It is checked. */
#define ASSUME(condition) ((condition) ? (void)0 : __builtin_trap())

typedef enum {
    STATUS_OK,
    STATUS_ERROR,       /* bad input, or a value outside the operation's domain */
    STATUS_LIMIT,       /* gave up: nothing is known about the answer */
    STATUS_INTERRUPTED, /* asked to stop */
    STATUS_DEFERRED     /* private to memo.c */
} Status;

typedef struct Context Context;
typedef struct Object Object;

/* Callbacks are structs that the caller embeds as the first member of its own state. */
typedef struct Task {
    void (*run)(Context *ctx, struct Task *self);
} Task;

/* Hears of long work, about twenty times a second. */
typedef struct Observer {
    void (*notify)(Context *ctx, struct Observer *self);
} Observer;

typedef struct {
    const char *activity; /* NULL when nothing more is known than "working" */
    uint64_t done, total; /* total is 0 when unknown */
    size_t bytes;         /* that workers hold */
} Progress;

typedef struct {
    size_t memory;         /* bytes */
    size_t stack;          /* bytes of the caller's stack that searches may use */
    double seconds;        /* 0 for none */
    uint64_t search_steps; /* 0 for none */
    unsigned threads;
    Simd simd; /* the widest instruction set that may be used */
} Limits;

typedef struct {
    struct Block *scratch, *kept; /* newest first */
    uint64_t serial;
    size_t used;
    double assured;   /* the operating system was seen to have room for this much in use */
    bool is_enforced; /* the operating system itself refuses what is beyond the budget */
} Memory;

enum { POOL_SIZES = 65 };

typedef struct {
    struct Slab *with_room[POOL_SIZES]; /* by size, in words */
    struct Slab *empty;
    size_t arenas;
} Pool;

typedef struct {
    Pool pool;
    Object **objects; /* oldest first */
    size_t count, capacity;
    size_t pinned; /* this many of the oldest are never collected */
    size_t bytes;
    struct InternSlot *slots;
    size_t slot_count, interned;
    struct Root *roots;
} Heap;

typedef struct {
    struct MemoEntry *entries;
    size_t capacity, count;
    struct MemoKey *goals;
    size_t goal_count, goal_capacity;
    unsigned nesting;
} Memo;

/* Faults that tests inject: each countdown fires when it reaches zero from above. */
typedef struct {
    uint64_t allocations_until_failure;
    uint64_t ticks_until_interrupt;
    bool collect_always;
} Faults;

enum { MESSAGE_CAPACITY = 1024, ACTIVITY_CAPACITY = 64, HARD_DIVISORS = 16 };

struct Context {
    Limits limits;
    Thresholds thresholds;
    Memory memory;
    Heap heap;
    Memo memo;
    Faults faults;

    struct Handler *handler;
    const char *stack_base;
    Status status;
    char message[MESSAGE_CAPACITY];

    /* A signal handler or another thread may set these two, and nothing else. */
    atomic_bool interrupted;
    atomic_bool closing; /* an interrupt that context_begin() does not forget */
    int64_t ticks_until_poll;
    uint64_t search_steps;
    double deadline; /* on clock_seconds(); infinite for none */
    double last_notified;
    Progress progress;
    char relayed_activity[ACTIVITY_CAPACITY];
    Observer *observer;
    struct Worker *idle_worker;    /* kept for the next job; may be NULL */
    struct Logarithms *logarithms; /* likewise, for the next map; see algebraic/field_table.c */

    mpz_t hard_divisors[HARD_DIVISORS]; /* the last that took long to find; see numbers/composites.c
                                         */
    size_t hard_divisor_count;
    mpz_t result; /* where GMP writes before a number is interned */
    const struct Tree *leaf;
    const struct Necklace *plain; /* the necklace of a bare cycle */
};

/* With the limits that suit the machine, or with these. */
void context_init(Context *ctx);
void context_init_within(Context *ctx, Limits limits);
void context_destroy(Context *ctx);

/* Starts the clock and the count of search steps anew, and forgets an earlier interrupt. */
void context_begin(Context *ctx);

Status protect(Context *ctx, Task *task);
/* False when the task met a limit. Any other failure is passed on. */
bool ends_within_limits(Context *ctx, Task *task);
/* For what only saves time, and may need a worker. False when it failed in any way; only the time
 * limit and an interrupt are passed on. */
bool ends_well(Context *ctx, Task *task);
/* A turn of so many search steps. False when it needed more, or more memory than there is. */
bool ends_within_steps(Context *ctx, Task *task, uint64_t steps);
/* The same for so many seconds, or half of the time that is left. Only for what adds to an answer,
 * since it depends on the machine. */
bool ends_within_seconds(Context *ctx, Task *task, double seconds);

_Noreturn void fail(Context *ctx, Status status, const char *format, ...) PRINTF_LIKE(3);

/* Passes on a failure that protect() caught. */
_Noreturn void fail_again(Context *ctx, Status status);

/* Fails on an interrupt or at the deadline. */
void check_limits(Context *ctx);
/* The same, and lets the observer show progress. */
void poll_limits(Context *ctx);
/* Moves a deadline that is past or close, so that there is a moment to report what was found. */
void grant_grace(Context *ctx);

/* Accounts for work where failing would be wrong. The next tick then looks at the limits. */
static inline void charge(Context *ctx, size_t work) {
    ctx->ticks_until_poll -= (int64_t)work;
}

/* Every loop that can run long reports its work here, in units of a few nanoseconds. */
static inline void tick_by(Context *ctx, size_t work) {
    charge(ctx, work);
    if (ctx->ticks_until_poll < 0) {
        poll_limits(ctx);
    }
}

static inline void tick(Context *ctx) {
    tick_by(ctx, 1);
}

/* Counts nodes of an exponential search. */
void count_steps(Context *ctx, uint64_t steps);

static inline void search_step(Context *ctx) {
    count_steps(ctx, 1);
}

/* Guards recursion whose depth follows the input. */
void check_stack(Context *ctx);

static inline void report_progress(Context *ctx, const char *activity, uint64_t done,
                                   uint64_t total) {
    ctx->progress = (Progress){activity, done, total, 0};
}

/* That of another context, whose text may not last. */
void relay_progress(Context *ctx, Progress progress);

#endif
