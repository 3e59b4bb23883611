/* Every necklace of one period and size, however long the period is. */
#ifndef FDDS_SEMIRING_FAMILIES_NECKLACES_H
#define FDDS_SEMIRING_FAMILIES_NECKLACES_H

#include "semiring/spine.h"

typedef struct NecklaceVisitor {
    bool (*visit)(Context *ctx, struct NecklaceVisitor *self, const Necklace *necklace);
} NecklaceVisitor;

/* Those with so many transient states in one period. False when the visitor stopped it. */
bool each_necklace(Context *ctx, size_t period, size_t transients, NecklaceVisitor *visitor);

#endif
