/* The jobs of jobs/jobs.h. Each reads its request and writes its reply, or fails. */
#ifndef FDDS_WORKER_WORKER_H
#define FDDS_WORKER_WORKER_H

#include "jobs/jobs.h"

typedef struct {
    Orders orders;
    Packet request, reply;
} Errand;

#define DECLARE_JOB(NAME, name, frees) void name##_job(Context *ctx, Errand *errand);
JOBS(DECLARE_JOB)

/* Ends the worker with a frame that has no words, as when a library says that memory ran out. */
_Noreturn void end_with(FrameKind kind);

#endif
