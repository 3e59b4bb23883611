/* Every system of a given size, each isomorphism class once, in memory linear in the size. */
#ifndef FDDS_SEMIRING_ENUMERATE_H
#define FDDS_SEMIRING_ENUMERATE_H

#include "semiring/system.h"

typedef enum { FAMILY_ALL, FAMILY_CONNECTED, FAMILY_PERMUTATIONS } Family;

/* Share `index` of `count`, from 0. The shares are disjoint and together complete. */
typedef struct {
    uint64_t index, count;
} Shard;

#define WHOLE ((Shard){0, 1})

/* False when the visitor stopped it. */
bool each_system(Context *ctx, Family family, Num states, Shard shard, SystemVisitor *visitor);

#endif
