/* The one way to run what cannot be interrupted or denied memory: a library or another program.
 *
 * The job runs in a copy of this process, which may take only what is left of the budget and is
 * killed when its caller unwinds. So it need neither tick nor free anything, and its crash is a
 * failure like any other. It sees all the caller's data, and changes none: only its reply and its
 * failure come back. */
#ifndef FDDS_BASE_CHILD_H
#define FDDS_BASE_CHILD_H

#include "base/memory.h"
#include "base/text.h"

typedef VECTOR(char) Bytes;

typedef struct ChildJob {
    void (*run)(Context *ctx, const struct ChildJob *self);
    const char *name; /* for messages */
} ChildJob;

/* The word in the message when a job neither ended nor ran out of memory. */
#define CHILD_CRASHED "crashed"

/* All that the job replied, which the caller frees. A fail() in the job is one in the caller. */
Bytes run_in_child(Context *ctx, const ChildJob *job);
/* For the job. */
void child_reply(Context *ctx, const void *bytes, size_t count);

/* For a job whose library says that memory ran out. */
_Noreturn void child_starve(void);

typedef struct {
    char *const *arguments; /* the first is looked up in PATH; NULL ends them */
    Span input;
    const char *purpose, *remedy; /* around the message that it cannot be run */
} Program;

/* Its standard output. Fails, with the first line of its standard error, unless it exits with 0. */
Bytes run_program(Context *ctx, const Program *program);

#endif
