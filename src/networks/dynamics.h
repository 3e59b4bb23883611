/* The dynamics of a circuit of any size, by whichever method gets there. No result depends on which
 * does, or on the number of threads. */
#ifndef FDDS_NETWORKS_DYNAMICS_H
#define FDDS_NETWORKS_DYNAMICS_H

#include "networks/circuits/network.h"
#include "networks/tables/runs.h"
#include "semiring/system.h"

/* The answers to the first three are systems. Basins are held as a sum of cycles whose copies are
 * the states that end at each length. The others list attractors. */
typedef enum {
    ASK_CYCLES,
    ASK_BASINS,
    ASK_SYSTEM,
    ASK_ATTRACTORS,
    ASK_ATTRACTORS_WITH_BASINS,
    ASK_SAMPLES
} Ask;

const System *ask_circuit(Context *ctx, const Circuit *circuit, Ask ask);
const System *ask_network(Context *ctx, const Network *network, Ask ask);
/* The cycles of at most this length, which is at least 1. */
const System *short_cycles(Context *ctx, const Circuit *circuit, uint64_t longest);
const System *cycles_up_to(Context *ctx, const System *system, uint64_t longest);
const System *answer_from_system(Context *ctx, Ask ask, const System *system);

typedef struct {
    uint64_t length;
    Num basin;             /* or the starts that reached it; 0 when it was not asked for */
    const uint64_t *least; /* its least state */
} Attractor;

/* Returns false to stop. See base/heap.h for what it may keep. */
typedef struct AttractorVisitor {
    bool (*visit)(Context *ctx, struct AttractorVisitor *self, Attractor attractor);
    uint64_t given_up; /* starts whose cycle was not found; it is set before the first visit */
} AttractorVisitor;

typedef struct {
    Ask ask;
    uint64_t longest;         /* 0 for any length */
    const Sampling *sampling; /* for ASK_SAMPLES */
} AttractorQuery;

/* With basins or starts, the largest first; without, the shortest cycle first. Ties go to the least
 * state. False when the visitor stopped it. */
bool each_attractor(Context *ctx, const Circuit *circuit, AttractorQuery query,
                    AttractorVisitor *visitor);

#endif
