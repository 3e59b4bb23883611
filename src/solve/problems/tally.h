/* What has been found for a problem and all its branches. Nothing else changes during a search. */
#ifndef FDDS_SOLVE_PROBLEMS_TALLY_H
#define FDDS_SOLVE_PROBLEMS_TALLY_H

#include "solve/problems/goals.h"

typedef struct {
    Root root;
    SolutionVisitor *visitor; /* NULL in a rehearsal, which ends after the first solutions */
    Outcome outcome;
    Num fewest; /* components in the best solution so far */
    bool stopped;
    bool
        is_open; /* it stopped at a branch that nothing settles, or whose solutions may never end */
} Tally;

/* It registers a root, so it must stay in place. */
void tally_open(Context *ctx, Tally *tally, SolutionVisitor *visitor);
void tally_close(Context *ctx, const Tally *tally);

/* For any goal but GOAL_COUNT. */
void tally_solution(Context *ctx, Tally *tally, Goal goal, const Assignment *assignments,
                    size_t count);

/* Whether GOAL_FEWEST would take a solution with so many components. */
static inline bool would_improve(const Tally *tally, Num components) {
    return num_is_zero(tally->outcome.count) || num_less(components, tally->fewest);
}

/* Whether the search has ended, and so proved that there is no solution. */
static inline bool proves_none(const Tally *tally) {
    return !tally->is_open && num_is_zero(tally->outcome.count);
}

static inline void tally_infinite(Tally *tally) {
    tally->outcome.infinite = tally->stopped = true;
}

static inline void tally_unending(Tally *tally) {
    tally->is_open = tally->stopped = true;
}

#endif
