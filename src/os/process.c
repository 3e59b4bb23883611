/* A program starts with default signals, and with only the descriptors that are placed for it. */
#include "os/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): only GNU declares it */

/* Above the descriptors that they are copied to, which a host may have closed. Ours never
 * blocks. */
static bool open_channel(int *ours, int *theirs) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        return false;
    }
    *ours = fcntl(ends[0], F_DUPFD_CLOEXEC, WORKER_CHANNEL + 1);
    *theirs = fcntl(ends[1], F_DUPFD_CLOEXEC, WORKER_CHANNEL + 1);
    close(ends[0]);
    close(ends[1]);
    return *ours >= 0 && *theirs >= 0 && fcntl(*ours, F_SETFL, O_NONBLOCK) == 0;
}

/* `places` has what becomes each descriptor from 0; -1 is /dev/null. */
static int spawn(pid_t *pid, char *const *arguments, const int *places, int count,
                 const sigset_t *blocked) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t all;
    sigfillset(&all);
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < count; i++) {
        if (places[i] < 0) {
            posix_spawn_file_actions_addopen(&actions, i, "/dev/null", O_WRONLY, 0);
        } else {
            posix_spawn_file_actions_adddup2(&actions, places[i], i);
        }
    }
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setsigmask(&attributes, blocked);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
    const int error = posix_spawnp(pid, arguments[0], &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    *pid = error ? 0 : *pid;
    return error;
}

static void close_channels(Process *process) {
    file_close(&process->channel);
    file_close(&process->lifeline);
}

static uint64_t hash_environment(void) {
    uint64_t hash = 0;
    for (char *const *entry = environ; entry && *entry; entry++) {
        for (const char *c = *entry; *c; c++) {
            hash = hash * 31 + (unsigned char)*c;
        }
    }
    return hash;
}

/* The owner decides what a signal from the terminal means. A worker only stops and goes on with it,
 * and lets others through once it can say why it ends. */
int worker_process_start(Process *process, const char *path) {
    *process = (Process){0, getpid(), -1, -1, hash_environment()};
    Process far = *process;
    char owner[32];
    snprintf(owner, sizeof owner, "%ld", (long)process->owner);
    sigset_t blocked;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGTSTP);
    const int error = open_channel(&process->channel, &far.channel) &&
                              open_channel(&process->lifeline, &far.lifeline)
                          ? spawn(&process->pid, (char *const[]){(char *)path, owner, NULL},
                                  (const int[]){far.lifeline, -1, far.lifeline, far.channel},
                                  WORKER_CHANNEL + 1, &blocked)
                          : errno;
    close_channels(&far);
    if (error) {
        close_channels(process);
    }
    return error;
}

void worker_process_pause(const Process *process, bool paused) {
    file_write(process->lifeline, paused ? "1" : "0", 1);
}

bool worker_process_is_current(const Process *process) {
    return process->owner == getpid() && process->environment == hash_environment();
}

bool worker_process_has_ended(const Process *process) {
    char next;
    const ssize_t got = recv(process->channel, &next, 1, MSG_PEEK);
    return got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR);
}

static int reap(Process *process) {
    int status = -1;
    while (waitpid(process->pid, &status, 0) < 0 && errno == EINTR) {
    }
    process->pid = 0;
    return status;
}

/* It gets a moment to end what it started. One that has hung up may be reaped already, and its
 * number another's. In a copy of the owner, it is not ours to end. */
void worker_process_end(Process *process) {
    if (!process->pid) {
        return;
    }
    if (process->owner == getpid()) {
        shutdown(process->lifeline, SHUT_WR);
        if (!any_ready(&(struct pollfd){process->channel, 0, 0}, 1)) {
            kill(process->pid, SIGKILL);
        }
        reap(process);
    }
    process->pid = 0;
    close_channels(process);
}

int filter_start(Process *process, char *const *arguments) {
    *process = (Process){0, getpid(), -1, -1, 0};
    int far = -1;
    sigset_t none;
    sigemptyset(&none);
    const int error = open_channel(&process->channel, &far)
                          ? spawn(&process->pid, arguments, (const int[]){far, far}, 2, &none)
                          : errno;
    file_close(&far);
    return error;
}

void filter_end_input(const Process *process) {
    shutdown(process->channel, SHUT_WR);
}

int filter_wait(Process *process) {
    close_channels(process);
    const int status = reap(process);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
