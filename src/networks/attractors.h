/* The attractors of a circuit of any size, one at a time. */
#ifndef FDDS_NETWORKS_ATTRACTORS_H
#define FDDS_NETWORKS_ATTRACTORS_H

#include "base/number.h"
#include "networks/circuits/circuit.h"

typedef struct {
    uint64_t length;
    Num basin;             /* 0 when it was not asked for */
    const uint64_t *least; /* its least state */
} Attractor;

/* Returns false to stop. See base/heap.h for what it may keep. */
typedef struct AttractorVisitor {
    bool (*visit)(Context *ctx, struct AttractorVisitor *self, Attractor attractor);
} AttractorVisitor;

/* With basins, the largest first; without, the shortest cycle first. Ties go to the least state.
 * False when the visitor stopped it. */
bool each_attractor(Context *ctx, const Circuit *circuit, bool with_basins,
                    AttractorVisitor *visitor);

#endif
