/* Every cycle of a circuit, one by one, from a SAT solver. */
#ifndef FDDS_WORKER_SAT_H
#define FDDS_WORKER_SAT_H

#include "networks/methods.h"

/* A method for the cycles of a part. */
bool cycles_by_solver(Context *ctx, Question *question);

/* For each cycle, its length and its least state. */
void pack_cycles(Context *ctx, Packet *packet, const Circuit *circuit);

#endif
