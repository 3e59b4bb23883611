/* POSIX threads. A baton needs no semaphore, which macOS has only with a name. */
#include "os/threads.h"

#include <signal.h>
#include <unistd.h>

static void *run_thread(void *argument) {
    Thread *thread = argument;
    thread->run(thread);
    return NULL;
}

int thread_start(Thread *thread, size_t stack) {
    pthread_attr_t attributes;
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const int error = pthread_create(&thread->handle, &attributes, run_thread, thread);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    thread->process = error ? 0 : getpid();
    return error;
}

bool thread_is_running(const Thread *thread) {
    return thread->process && thread->process == getpid();
}

void thread_join(Thread *thread) {
    if (thread_is_running(thread)) {
        pthread_join(thread->handle, NULL);
        thread->process = 0;
    }
}

void baton_init(Baton *baton, bool holder) {
    *baton = (Baton){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, holder};
}

void baton_pass(Baton *baton, bool to) {
    pthread_mutex_lock(&baton->lock);
    baton->holder = to;
    pthread_mutex_unlock(&baton->lock);
    pthread_cond_signal(&baton->passed);
}

void baton_await(Baton *baton, bool self) {
    pthread_mutex_lock(&baton->lock);
    while (baton->holder != self) {
        pthread_cond_wait(&baton->passed, &baton->lock);
    }
    pthread_mutex_unlock(&baton->lock);
}
