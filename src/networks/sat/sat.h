/* Every cycle of a circuit, one by one, from a SAT solver. */
#ifndef FDDS_NETWORKS_SAT_SAT_H
#define FDDS_NETWORKS_SAT_SAT_H

#include "networks/methods.h"

/* A method for the cycles of a part. */
bool cycles_by_solver(Context *ctx, Question *question);

/* For each cycle, its length and its least state. */
void pack_cycles(Context *ctx, Packet *packet, const Circuit *circuit);

/* ring_solver.c. The request has a length, how many cycles are wanted, and perhaps the least state
 * of the last that is known. The reply has those of the next ones, in increasing order. */
void pack_cycles_of_length(Context *ctx, Packet *reply, const Circuit *circuit, Packet *request);

/* The values of the bits that are `valid`, one by one. */
Num count_by_solver(Context *ctx, const Circuit *circuit);

#endif
