/* A handler only sets flags. The work is done where those are next looked at. */
#include "shell/signals.h"

#include <errno.h>
#include <signal.h>
#include <sys/select.h>
#include <unistd.h>

static const int endings[] = {SIGTERM, SIGHUP, SIGQUIT};

static const struct {
    int number;
    Wake wake;
} editing_signals[] = {{SIGTSTP, WAKE_SUSPEND}, {SIGCONT, WAKE_CONTINUE}, {SIGWINCH, WAKE_RESIZE}};

/* Handlers take no argument of ours. */
static Context *context;
static volatile sig_atomic_t ending;
static volatile sig_atomic_t arrived[COUNT_OF(editing_signals)];
static struct sigaction before_editing[COUNT_OF(editing_signals)];

static void on_interrupt(int number) {
    if (number != SIGINT) {
        ending = number;
        atomic_store(&context->closing, true);
    }
    atomic_store(&context->interrupted, true);
}

static void on_editing_signal(int number) {
    for (size_t i = 0; i < COUNT_OF(editing_signals); i++) {
        arrived[i] |= editing_signals[i].number == number;
    }
}

/* One that was ignored on purpose, as nohup does, stays so. */
static void catch_unless_ignored(int number, struct sigaction action, struct sigaction *before) {
    if (sigaction(number, NULL, before) == 0 && before->sa_handler != SIG_IGN) {
        sigaction(number, &action, NULL);
    }
}

/* With no SA_RESTART, so that a signal also ends a wait. A file too large is an error like a full
 * disk. */
void signals_attach(Context *ctx) {
    context = ctx;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction before;
        const struct sigaction once = {.sa_handler = on_interrupt, .sa_flags = (int)SA_RESETHAND};
        catch_unless_ignored(endings[i], once, &before);
    }
    signal(SIGXFSZ, SIG_IGN);
}

void signals_finish(void) {
    if (ending) {
        raise(ending);
    }
}

void editing_begin(void) {
    for (size_t i = 0; i < COUNT_OF(editing_signals); i++) {
        arrived[i] = false;
        const struct sigaction action = {.sa_handler = on_editing_signal, .sa_flags = SA_RESTART};
        catch_unless_ignored(editing_signals[i].number, action, &before_editing[i]);
    }
}

void editing_end(void) {
    for (size_t i = 0; i < COUNT_OF(editing_signals); i++) {
        sigaction(editing_signals[i].number, &before_editing[i], NULL);
    }
}

static Wake take_arrival(void) {
    if (atomic_load(&context->interrupted)) {
        return WAKE_INTERRUPT;
    }
    for (size_t i = 0; i < COUNT_OF(editing_signals); i++) {
        if (arrived[i]) {
            arrived[i] = false;
            return editing_signals[i].wake;
        }
    }
    return WAKE_KEY;
}

/* Signals are blocked except while waiting, so none can slip in just before the wait. */
Wake wait_for_key(void) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    Wake wake;
    while ((wake = take_arrival()) == WAKE_KEY) {
        fd_set input;
        FD_ZERO(&input);
        FD_SET(STDIN_FILENO, &input);
        if (pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, &before) > 0 || errno != EINTR) {
            break;
        }
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return wake;
}

void suspend(void) {
    editing_end();
    raise(SIGTSTP);
    editing_begin();
}
