/* The one way to run what can be neither interrupted nor denied memory: in fdds-worker.
 *
 * A worker may take only its part of the budget, and is ended when its caller unwinds. So a job
 * need not tick, and its crash is a failure like any other. A fail() in the job is one in the
 * caller. */
#ifndef FDDS_JOBS_WORKER_H
#define FDDS_JOBS_WORKER_H

#include "jobs/jobs.h"
#include "os/process.h"

/* The word in the message when a job neither ended nor ran out of memory. */
#define WORKER_CRASHED "crashed"

/* Frees the request, and the caller frees the reply. `name` is for messages. */
Packet run_job(Context *ctx, Job job, const char *name, Packet *request);

/* Ends the worker that was kept for the next job, if there is one. */
void dismiss_idle_worker(Context *ctx);

/* The rest is for running several at once. */

typedef struct Worker {
    Process process;
    const char *name;
    bool paused, has_spoken;
    bool was_told_to_end; /* by a user, who wants no other in its place */
    FrameHeader header;   /* of the frame that is coming in */
    size_t received;      /* bytes of it */
    Packet packet;        /* its words; at the end, the reply */
    Progress progress;
    char activity[ACTIVITY_CAPACITY];
    char complaint[MESSAGE_CAPACITY / 2];
} Worker;

enum { WORKER_DESCRIPTORS = 2 };

/* scratch_free() ends it. The caller frees its packet. */
Worker *worker_start(Context *ctx, const char *name, Orders orders, const Packet *request);
void worker_pause(Worker *worker, bool paused);
void worker_descriptors(const Worker *worker, struct pollfd descriptors[WORKER_DESCRIPTORS]);

/* Takes in what the descriptors were ready with. True once the reply is whole. */
bool worker_hear(Context *ctx, Worker *worker, const struct pollfd descriptors[WORKER_DESCRIPTORS]);

#endif
