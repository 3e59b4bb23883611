/* Exact quotients of trees and spines. Each is unique; its absence is a proof. */
#ifndef FDDS_SOLVE_DIVISION_QUOTIENT_H
#define FDDS_SOLVE_DIVISION_QUOTIENT_H

#include "semiring/spine.h"

/* The z as deep as `tree` with divisor * z = tree, or NULL. The divisor is at least as deep, and
 * may be an unrolled spine. */
const Tree *tree_quotient(Context *ctx, const Tree *tree, const Tree *divisor);

/* NO_SPINE when there is none, or when `spine` is NO_SPINE. */
Spine spine_quotient(Context *ctx, Spine spine, Spine divisor);

/* Lowers the counts of a sorted forest, keeping those that reach zero. False, with the forest
 * spoilt, when it lacks one of the trees. */
bool forest_remove(Context *ctx, Forest *sorted, const Tree *tree, Num count);

#endif
