/* Threads of our own, which take none of the host's signals. */
#ifndef FDDS_OS_THREADS_H
#define FDDS_OS_THREADS_H

#include "os/platform.h"

#include <pthread.h>
#include <sys/types.h>

/* The caller embeds it as the first member of its own state. */
typedef struct Thread {
    void (*run)(struct Thread *self);
    pthread_t handle;
    pid_t process; /* that has it; 0 when it is not running */
} Thread;

/* 0, or else an errno. */
int thread_start(Thread *thread, size_t stack);
/* It is not, in a copy of the process that a host has forked. */
bool thread_is_running(const Thread *thread);
/* Does nothing unless it is running. */
void thread_join(Thread *thread);

/* Two threads, of which one runs at a time. */
typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t passed;
    bool holder;
} Baton;

void baton_init(Baton *baton, bool holder);
void baton_pass(Baton *baton, bool to);
void baton_await(Baton *baton, bool self);

#endif
