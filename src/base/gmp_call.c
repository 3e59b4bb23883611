#include "base/gmp_call.h"

#include "base/memory.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>

static const double LEAST_THREADED_BITS = 1 << 21;

typedef struct {
    GmpOperation operation;
    mpz_t result, a, b;
    atomic_bool finished;
    atomic_int owners;
} Job;

typedef struct {
    Job *job;
} Waiter;

static void leave_job(Job *job) {
    if (atomic_fetch_sub(&job->owners, 1) == 1) {
        mpz_clears(job->result, job->a, job->b, NULL);
        free(job);
    }
}

static void stop_waiting(void *block) {
    const Waiter *waiter = block;
    if (waiter->job) {
        leave_job(waiter->job);
    }
}

static void *run_job(void *argument) {
    Job *job = argument;
    job->operation(job->result, job->a, job->b);
    atomic_store(&job->finished, true);
    leave_job(job);
    return NULL;
}

static void call_in_thread(Context *ctx, GmpOperation operation, mpz_srcptr a, mpz_srcptr b) {
    Waiter *waiter = scratch_guard(ctx, sizeof *waiter, stop_waiting);
    Job *job = calloc(1, sizeof *job);
    if (!job) {
        fail(ctx, STATUS_LIMIT, "out of memory");
    }
    job->operation = operation;
    mpz_init(job->result);
    mpz_init_set(job->a, a);
    mpz_init_set(job->b, b);
    atomic_store(&job->owners, 2);
    waiter->job = job;

    pthread_t thread;
    if (pthread_create(&thread, NULL, run_job, job) == 0) {
        pthread_detach(thread);
    } else {
        run_job(job);
    }
    for (long pause = 20000; !atomic_load(&job->finished); pause = MIN(pause * 5 / 4, 10000000)) {
        nanosleep(&(struct timespec){.tv_nsec = pause}, NULL);
        poll_limits(ctx);
    }
    mpz_swap(ctx->result, job->result);
    scratch_free(ctx, waiter);
}

double gmp_working_bytes(double bits) {
    return bits / 8 * 12;
}

void gmp_call(Context *ctx, GmpOperation operation, mpz_srcptr a, mpz_srcptr b, double bits) {
    memory_require(ctx, gmp_working_bytes(bits));
    tick_by(ctx, 8 + (size_t)bits / 16);
    if (bits < LEAST_THREADED_BITS) {
        operation(ctx->result, a, b);
    } else {
        call_in_thread(ctx, operation, a, b);
    }
}
