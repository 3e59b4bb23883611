/* The ways to write a spine as a product. */
#ifndef FDDS_SOLVE_FACTOR_SPINE_SPLITS_H
#define FDDS_SOLVE_FACTOR_SPINE_SPLITS_H

#include "semiring/system.h"

typedef struct SplitVisitor {
    bool (*visit)(Context *ctx, struct SplitVisitor *self, Spine left, Spine right);
} SplitVisitor;

/* Visits, once each, the pairs whose product is `spine`, whose periods divide `length`, and whose
 * left necklace has at most `budget` states. It may leave out pairs of components whose product is
 * not part of `whole`. False when the visitor stopped it. */
bool each_spine_split(Context *ctx, const System *whole, Spine spine, Num length, Num budget,
                      SplitVisitor *visitor);

#endif
