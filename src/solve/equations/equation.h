/* Equations between polynomials in any number of unknowns: the solver's front door. */
#ifndef FDDS_SOLVE_EQUATIONS_EQUATION_H
#define FDDS_SOLVE_EQUATIONS_EQUATION_H

#include "solve/univariate/steps.h"

typedef enum { GOAL_ONE, GOAL_ALL, GOAL_COUNT, GOAL_FEWEST } Goal;

/* What an unknown is in a solution. With no system it is free: any system will do, or any but 0. */
typedef struct {
    const System *system;
    bool nonzero;
} Assignment;

typedef struct SolutionVisitor {
    bool (*visit)(Context *ctx, struct SolutionVisitor *self, const Assignment *assignments);
} SolutionVisitor;

typedef struct {
    const Polynomial *left, *right;
    const Text *const *unknowns; /* at least those of the two sides */
    size_t unknown_count;
    bool
        bounded; /* only solutions with at most `bound` states in each unknown; none is then free */
    Num bound;
} Problem;

typedef struct {
    Num count; /* for GOAL_COUNT; else how many were visited */
    bool infinite;
} Outcome;

/* GOAL_ALL visits every solution once. GOAL_ONE visits at most one. GOAL_FEWEST visits better and
 * better ones, so the last is the answer. GOAL_COUNT visits none. The listener may be NULL.
 *
 * When a limit stops the search, or nothing bounds it, this fails with STATUS_LIMIT. */
Outcome solve_equation(Context *ctx, const Problem *problem, Goal goal, SolutionVisitor *visitor,
                       StepListener *listener);

#endif
