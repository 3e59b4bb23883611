/* The divisors of a system other than 0. */
#ifndef FDDS_SOLVE_FACTOR_DIVISORS_H
#define FDDS_SOLVE_FACTOR_DIVISORS_H

#include "semiring/system.h"

/* Receives a divisor and one of its cofactors; returns false to stop. */
typedef struct DivisorVisitor {
    bool (*visit)(Context *ctx, struct DivisorVisitor *self, const System *divisor,
                  const System *cofactor);
} DivisorVisitor;

/* Visits, once each, the divisors A with 2 <= least <= |A| and |A|^2 <= |whole|. Each is less than
 * twice as large as any later one. False when the visitor stopped it. */
bool each_small_divisor(Context *ctx, const System *whole, Num least, DivisorVisitor *visitor);

/* All of them, with 1 and the system itself, in increasing order, into an empty vector. */
void system_divisors(Context *ctx, const System *whole, SystemVector *divisors);

/* The same, lazily: the large ones are sought only when the small ones have all been visited. */
bool each_divisor(Context *ctx, const System *whole, SystemVisitor *visitor);

/* Keeps the vector's systems alive. */
typedef struct {
    Root root;
    SystemVector *systems;
} SystemsRoot;

void systems_root_push(Context *ctx, SystemsRoot *held, SystemVector *systems);

#endif
