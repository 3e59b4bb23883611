/* Every system of a given size, each isomorphism class once, in memory linear in the size. */
#ifndef FDDS_SEMIRING_FAMILIES_ENUMERATE_H
#define FDDS_SEMIRING_FAMILIES_ENUMERATE_H

#include "semiring/system.h"

/* A tree is given as the system that has it on a fixed point. */
typedef enum { FAMILY_ALL, FAMILY_CONNECTED, FAMILY_PERMUTATIONS, FAMILY_TREES } Family;

static inline bool is_connected_family(Family family) {
    return family == FAMILY_CONNECTED || family == FAMILY_TREES;
}

/* Share `index` of `count`, from 0. The shares are disjoint and together complete. */
typedef struct {
    uint64_t index, count;
} Shard;

#define WHOLE ((Shard){0, 1})

/* False when the visitor stopped it. */
bool each_system(Context *ctx, Family family, Num states, Shard shard, SystemVisitor *visitor);

#endif
