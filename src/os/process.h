/* Starting and ending other programs. Nothing forks: a copy of a host that has threads may hang. */
#ifndef FDDS_OS_PROCESS_H
#define FDDS_OS_PROCESS_H

#include "os/files.h"

#include <limits.h>

/* Where a worker finds the channel for its frames. Its lifeline is its standard input and error. */
enum { WORKER_CHANNEL = 3 };

/* On the lifeline, one of these comes before the reason why a worker ends though its job is sound.
 */
enum { WORKER_MET_A_LIMIT = '\1', WORKER_WAS_TOLD_TO_END = '\2' };

typedef struct {
    pid_t pid, owner; /* the first is 0 when there is no process */
    int channel;
    int lifeline; /* it carries pauses there, and complaints back; its end ends the worker */
    uint64_t environment; /* a hash of that which a worker was started in */
} Process;

/* Beside this library or program, or where it is installed, unless FDDS_WORKER says. When there is
 * none, the path is where it should be. */
bool find_worker(char path[PATH_MAX]);

/* 0, or else an errno. */
int worker_process_start(Process *process, const char *path);
void worker_process_pause(const Process *process, bool paused);
/* Whether one started now would be the same: it is this process's own, and has its environment. */
bool worker_process_is_current(const Process *process);
/* Whether its channel has ended, with nothing left to read. */
bool worker_process_has_ended(const Process *process);
/* It needs no exit status, which a host that reaps its children would take away. */
void worker_process_end(Process *process);

/* For a worker: a program from PATH, with the channel as its standard input and output. */
int filter_start(Process *process, char *const *arguments);
void filter_end_input(const Process *process);
/* Waits for it, and gives its exit status, or -1 if it had none. POSIX lets a program that could
 * not be started show only now, by FILTER_NOT_STARTED. */
int filter_wait(Process *process);
enum { FILTER_NOT_STARTED = 127 };

#endif
