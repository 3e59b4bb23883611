/* An equation to solve, held as its sequence of solutions. */
#ifndef FDDS_LANG_SEQUENCES_SOLUTIONS_H
#define FDDS_LANG_SEQUENCES_SOLUTIONS_H

#include "lang/sequences/solver_runs.h"

/* The generator need not be set. */
Value solutions_sequence(Context *ctx, Solutions recipe);

static inline const Solutions *as_solutions(Value value) {
    return (const Solutions *)value.sequence;
}

#endif
