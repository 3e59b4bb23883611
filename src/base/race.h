/* Several methods for one answer, side by side in child processes. See base/child.h. */
#ifndef FDDS_BASE_RACE_H
#define FDDS_BASE_RACE_H

#include "base/child.h"

/* The jobs of one team each do a part of the answer. */
typedef struct {
    const ChildJob *job;
    unsigned team;
    Bytes reply;
} Entrant;

/* Returns the first team whose jobs all end well, and the caller frees their replies. A team that
 * meets a limit drops out, and the last to do so is the failure of the race.
 *
 * The jobs have equal shares of the budget. They take turns if they outnumber the threads allowed.
 */
unsigned run_race(Context *ctx, Entrant *entrants, size_t count);

#endif
