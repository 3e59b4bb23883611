/* Several methods for one answer, side by side in workers. See jobs/worker.h. */
#ifndef FDDS_JOBS_RACE_H
#define FDDS_JOBS_RACE_H

#include "jobs/jobs.h"
#include "jobs/packet.h"

/* Its workers each do a share of the answer. */
typedef struct {
    Packet request;
    size_t shares;
} Team;

typedef VECTOR(Packet) Replies;

/* The replies of the first team whose workers all end well, which the caller frees. A team that
 * meets a limit drops out, and the last to do so is the failure of the race.
 *
 * Each team has an equal part of the budget, however many shares it has, and one with several
 * begins again as one worker before it drops out. All do so when a worker cannot be started. So
 * more threads never lose an answer. The workers take turns if they outnumber the threads allowed.
 */
Replies run_race(Context *ctx, Job job, const char *name, Team *teams, size_t count);

#endif
