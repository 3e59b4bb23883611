/* Starting a child, talking to it and judging its end. However the caller leaves, the child is
 * killed and reaped. */
#include "base/child_process.h"

#include "base/descriptor.h"
#include "base/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

enum {
    STREAMS = CHILD_STREAMS,
    CHUNK = 1 << 16,
    MOST_COMPLAINT = MESSAGE_CAPACITY / 2,
    PROGRAM_OVERHEAD = 96 << 20 /* its libraries' data and its stacks, which are not the job's */
};

typedef enum { STAGE_RUNNING, STAGE_REPLACED, STAGE_STARVED, STAGE_ENDED } Stage;

/* Shared with the child, so that a job's end does not rest on an exit status, which a host that
 * reaps its children would take away. */
typedef struct {
    Stage stage;
    Status status;
    char message[MESSAGE_CAPACITY];
    Progress progress;
} Verdict;

struct Child {
    pid_t pid;                      /* 0 when none is running */
    struct pollfd streams[STREAMS]; /* our ends of its standard streams; -1 once closed */
    int far_ends[STREAMS];
    Verdict *verdict;
    char complaint[MOST_COMPLAINT];
    size_t complained;
    size_t room;
};

/* The child's side. */

static Verdict *own_verdict; /* set only in a child, for its signal handler */

void child_starve(void) {
    own_verdict->stage = STAGE_STARVED;
    _exit(1);
}

/* Libraries abort, exit or follow the null pointer when an allocation fails. As an exit handler,
 * this also keeps the host's own from running. */
static void end_abruptly(void) {
    if (errno == ENOMEM) {
        child_starve();
    }
    _exit(1);
}

static void on_crash(int signal_number) {
    (void)signal_number;
    end_abruptly();
}

/* The parent decides what a signal means. The child only stops and goes on with it. */
static void settle_signals(void) {
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTRAP};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(crashes); i++) {
        sigaction(crashes[i], &(struct sigaction){.sa_handler = on_crash}, NULL);
        sigdelset(&blocked, crashes[i]);
    }
    signal(SIGTSTP, SIG_DFL);
    sigdelset(&blocked, SIGTSTP);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
}

/* `base` is what the process holds before the job begins, or 0 if that is not known. */
static void limit_data(uint64_t base, uint64_t room) {
    struct rlimit limit;
    if (base && getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur > base &&
        limit.rlim_cur - base > room) {
        limit.rlim_cur = base + room;
        setrlimit(RLIMIT_DATA, &limit);
    }
}

static void take_streams(const Child *child) {
    int moved[STREAMS]; /* out of the way first, in case the host has closed one of its own */
    for (int i = 0; i < STREAMS; i++) {
        moved[i] = fcntl(child->far_ends[i], F_DUPFD_CLOEXEC, STREAMS);
        close(child->streams[i].fd);
    }
    for (int i = 0; i < STREAMS; i++) {
        dup2(moved[i], i);
    }
#ifdef SYS_close_range
    syscall(SYS_close_range, STREAMS, ~0U, 0);
#endif
}

typedef struct {
    Task task;
    const ChildJob *job;
} Attempt;

static void attempt_job(Context *ctx, Task *task) {
    const ChildJob *job = ((const Attempt *)task)->job;
    job->run(ctx, job);
}

typedef struct {
    Observer observer;
    size_t inherited; /* bytes */
} Reporter;

static void pass_progress_on(Context *ctx, Observer *self) {
    own_verdict->progress = ctx->progress;
    own_verdict->progress.bytes =
        ctx->memory.used - MIN(((Reporter *)self)->inherited, ctx->memory.used);
}

static _Noreturn void become_child(Context *ctx, const Child *child, const ChildJob *job,
                                   pid_t parent, bool is_program) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent) {
        _exit(1);
    }
    own_verdict = child->verdict;
    settle_signals();
    atexit(end_abruptly);
    take_streams(child);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    limit_data(is_program ? PROGRAM_OVERHEAD : machine_data_in_use(), child->room);
    Reporter reporter = {{pass_progress_on}, ctx->memory.used};
    ctx->observer = &reporter.observer;
    ctx->limits.memory = MIN(ctx->limits.memory, ctx->memory.used + child->room);
    ctx->faults = (Faults){.impatient = ctx->faults.impatient};
    errno = 0;
    Attempt attempt = {{attempt_job}, job};
    own_verdict->status = protect(ctx, &attempt.task);
    memcpy(own_verdict->message, ctx->message, MESSAGE_CAPACITY);
    own_verdict->stage = STAGE_ENDED;
    _exit(0);
}

void child_reply(Context *ctx, const void *bytes, size_t count) {
    for (Span rest = {bytes, count}; rest.length;) {
        const ssize_t written = write(STDOUT_FILENO, rest.chars, rest.length);
        if (written < 0 && errno != EINTR) {
            fail(ctx, STATUS_ERROR, "cannot pass a result on: %s", strerror(errno));
        }
        rest = span_from(rest, (size_t)MAX(written, 0));
    }
}

/* The parent's side. */

static void close_once(int *descriptor) {
    if (*descriptor >= 0) {
        close(*descriptor);
    }
    *descriptor = -1;
}

static void release_child(void *block) {
    Child *child = block;
    if (child->pid) {
        kill(child->pid, SIGKILL);
        while (waitpid(child->pid, NULL, 0) < 0 && errno == EINTR) {
        }
    }
    for (size_t i = 0; i < STREAMS; i++) {
        close_once(&child->streams[i].fd);
        close_once(&child->far_ends[i]);
    }
    if (child->verdict) {
        munmap(child->verdict, sizeof *child->verdict);
    }
}

/* Sockets rather than pipes, since sending to a dead child then raises no signal. */
static bool make_channels(Child *child) {
    for (size_t i = 0; i < STREAMS; i++) {
        child->streams[i].fd = child->far_ends[i] = -1;
    }
    for (size_t i = 0; i < STREAMS; i++) {
        int ends[2];
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
            return false;
        }
        child->streams[i] = (struct pollfd){ends[0], i == STDIN_FILENO ? POLLOUT : POLLIN, 0};
        child->far_ends[i] = ends[1];
    }
    Verdict *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    child->verdict = shared == MAP_FAILED ? NULL : shared;
    return child->verdict != NULL;
}

static Child *start_child(Context *ctx, const ChildJob *job, bool is_program, size_t room) {
    Child *child = scratch_guard(ctx, sizeof *child, release_child);
    child->room = room;
    const pid_t parent = getpid();
    const pid_t pid = make_channels(child) ? fork() : -1;
    if (pid < 0) {
        fail(ctx, STATUS_LIMIT, "cannot start a process for %s: %s", job->name, strerror(errno));
    }
    if (pid == 0) {
        become_child(ctx, child, job, parent, is_program);
    }
    child->pid = pid;
    for (size_t i = 0; i < STREAMS; i++) {
        close_once(&child->far_ends[i]);
    }
    return child;
}

Child *child_start(Context *ctx, const ChildJob *job, size_t room) {
    Child *child = start_child(ctx, job, false, room);
    close_once(&child->streams[STDIN_FILENO].fd);
    return child;
}

struct pollfd *child_streams(Child *child) {
    return child->streams;
}

void child_pause(const Child *child, bool paused) {
    kill(child->pid, paused ? SIGSTOP : SIGCONT);
}

Progress child_progress(const Child *child) {
    return child->verdict->progress;
}

/* How many bytes went through a stream that was ready. Closes it at its end. */
static size_t account(struct pollfd *stream, ssize_t result) {
    if (result == 0 || (result < 0 && errno != EINTR && errno != EAGAIN)) {
        close_once(&stream->fd);
    }
    return (size_t)MAX(result, 0);
}

static void hear_complaint(Child *child) {
    struct pollfd *stream = &child->streams[STDERR_FILENO];
    char piece[MOST_COMPLAINT];
    const size_t got = account(stream, recv(stream->fd, piece, sizeof piece, MSG_DONTWAIT));
    const size_t kept = MIN(got, sizeof piece - 1 - child->complained);
    memcpy(child->complaint + child->complained, piece, kept);
    child->complained += kept;
}

bool child_listen(Context *ctx, Child *child, Bytes *reply) {
    struct pollfd *out = &child->streams[STDOUT_FILENO];
    if (out->revents) {
        vector_reserve(ctx, reply, reply->count + CHUNK);
        reply->count += account(out, recv(out->fd, reply->items + reply->count,
                                          reply->capacity - reply->count, MSG_DONTWAIT));
    }
    if (child->streams[STDERR_FILENO].revents) {
        hear_complaint(child);
    }
    return out->fd >= 0 || child->streams[STDERR_FILENO].fd >= 0;
}

static Bytes converse(Context *ctx, Child *child, Span input) {
    struct pollfd *in = &child->streams[STDIN_FILENO];
    Bytes reply = {0};
    vector_reserve(ctx, &reply, 1);
    for (bool open = true; open;) {
        if (!input.length) {
            close_once(&in->fd);
        }
        if (child->verdict->progress.activity) {
            ctx->progress = child->verdict->progress;
        }
        poll_limits(ctx);
        if (!any_ready(child->streams, STREAMS)) {
            continue;
        }
        if (in->revents) {
            const int flags = MSG_DONTWAIT | MSG_NOSIGNAL;
            input = span_from(input, account(in, send(in->fd, input.chars, input.length, flags)));
        }
        open = child_listen(ctx, child, &reply);
    }
    return reply;
}

/* False when someone else took the status. A child that closed its streams is nearly gone. */
static bool reap(Context *ctx, Child *child, int *status) {
    pid_t reaped;
    for (long pause = 20000; (reaped = waitpid(child->pid, status, WNOHANG)) == 0;
         pause = MIN(pause * 2, 20000000)) {
        nanosleep(&(struct timespec){.tv_nsec = pause}, NULL);
        poll_limits(ctx);
    }
    child->pid = 0;
    return reaped > 0;
}

void child_judge(Context *ctx, Child *child, const char *name) {
    int status = 0;
    const bool known = reap(ctx, child, &status);
    const Verdict *verdict = child->verdict;
    if (verdict->stage == STAGE_ENDED && verdict->status != STATUS_OK) {
        fail(ctx, verdict->status, "%s", verdict->message);
    }
    if (verdict->stage == STAGE_ENDED || (verdict->stage == STAGE_REPLACED && known && !status)) {
        return;
    }
    poll_limits(ctx); /* Ctrl-C reaches a program too */
    char budget[BYTES_TEXT_CAPACITY];
    if (verdict->stage == STAGE_STARVED) {
        fail(ctx, STATUS_LIMIT, "%s needs more memory than the budget of %s", name,
             format_bytes(budget, (double)ctx->limits.memory));
    }
    if (known && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) {
        fail(ctx, STATUS_LIMIT, "%s was killed, as it is when the machine's memory runs out", name);
    }
    const char *complaint = child->complaint + strspn(child->complaint, "\n");
    if (!*complaint) {
        complaint = known ? "it gave no reason" : "its exit status was lost";
    }
    fail(ctx, STATUS_ERROR, "%s %s: %.*s", name,
         verdict->stage == STAGE_REPLACED ? "failed" : CHILD_CRASHED, (int)strcspn(complaint, "\n"),
         complaint);
}

static Bytes run_job(Context *ctx, const ChildJob *job, const Span *program_input) {
    Child *child = start_child(ctx, job, program_input != NULL, memory_room(ctx));
    const Bytes reply = converse(ctx, child, program_input ? *program_input : span_of(""));
    child_judge(ctx, child, job->name);
    scratch_free(ctx, child);
    return reply;
}

Bytes run_in_child(Context *ctx, const ChildJob *job) {
    return run_job(ctx, job, NULL);
}

typedef struct {
    ChildJob job;
    const Program *program;
} Launch;

/* Blocked and ignored signals would outlive the exec, and hide a failure from the exit status. */
static void launch(Context *ctx, const ChildJob *job) {
    const Program *program = ((const Launch *)job)->program;
    for (int signal_number = 1; signal_number < NSIG; signal_number++) {
        signal(signal_number, SIG_DFL);
    }
    sigset_t none;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);
    own_verdict->stage = STAGE_REPLACED;
    execvp(job->name, program->arguments);
    fail(ctx, STATUS_ERROR, "%s, and its program %s cannot be run (%s); %s", program->purpose,
         job->name, strerror(errno), program->remedy);
}

Bytes run_program(Context *ctx, const Program *program) {
    const Launch job = {{launch, program->arguments[0]}, program};
    return run_job(ctx, &job.job, &program->input);
}
