/* The dynamics of a circuit of any size, by whichever method gets there. No result depends on which
 * does, or on the number of threads. */
#ifndef FDDS_NETWORKS_DYNAMICS_H
#define FDDS_NETWORKS_DYNAMICS_H

#include "networks/circuits/network.h"
#include "networks/tables/runs.h"
#include "semiring/system.h"

typedef enum {
    /* The answers to these are systems. */
    ASK_CYCLES,
    ASK_BASINS, /* a sum of cycles, whose copies are the starts that end at each length */
    ASK_SYSTEM,
    ASK_OUTCOMES, /* as basins are, with an outcome for a length; see circuits/watches.h */
    ASK_REACHED,  /* the cycles that a restricted circuit's starts reach; only methods ask it */
    /* These list attractors. */
    ASK_ATTRACTORS,
    ASK_ATTRACTORS_WITH_BASINS,
    ASK_SAMPLES
} Ask;

enum { TOTAL_ASKS = ASK_ATTRACTORS };

typedef struct {
    Ask ask;
    uint64_t longest;         /* for cycles and attractors; 0 for any length */
    Starts starts;            /* not for the system */
    const Sampling *sampling; /* for ASK_SAMPLES, and if not NULL for outcomes */
    const uint64_t *watched;  /* for outcomes: a state that has the bits */
} Query;

const System *ask_circuit(Context *ctx, const Circuit *circuit, Query query);
const System *ask_network(Context *ctx, const Network *network, Ask ask);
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

/* With basins or starts, the largest first; without, the shortest cycle first. Ties go to the least
 * state. False when the visitor stopped it. */
bool each_attractor(Context *ctx, const Circuit *circuit, Query query, AttractorVisitor *visitor);

#endif
