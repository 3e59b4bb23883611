/* The state that the methods for equations share, and how they hand in solutions. */
#ifndef FDDS_SOLVE_EQUATIONS_SEARCH_H
#define FDDS_SOLVE_EQUATIONS_SEARCH_H

#include "solve/equations/equation.h"

typedef struct {
    Root root;
    const Problem *problem;
    Goal goal;
    SolutionVisitor *visitor;
    StepListener *listener; /* heard by the first method only */
    Assignment *assignments;
    Num *floors; /* by unknown: smaller values were tried in an earlier branch */
    bool bounded;
    Num bound;
    const Differences *pending; /* to be solved for each solution handed in; may be NULL */
    bool by_values;             /* trees are being searched so, and need no turn of their own */
    Outcome outcome;
    Num fewest;           /* components in the best solution so far */
    bool has_tried_zeros; /* for all unknowns at once, so one component cannot be bettered */
    bool stopped;
    bool is_open; /* it stopped at a branch that may never end, so the whole needs open_search.c */
} Search;

/* It registers a root, so it must stay in place. */
void search_open(Context *ctx, Search *search, const Problem *problem, Goal goal,
                 SolutionVisitor *visitor);
void search_close(Context *ctx, Search *search);

Assignment *assignment_of(const Search *search, const Text *unknown);

static inline Num *floor_of(const Search *search, const Text *unknown) {
    return &search->floors[assignment_of(search, unknown) - search->assignments];
}

/* The unknowns that have no value yet. */
size_t count_free(const Search *search);

/* Whether a method has been given all of the problem. */
static inline bool is_whole(const Search *search) {
    return !search->pending && count_free(search) == search->problem->unknown_count;
}

static inline bool exceeds_bound(const Search *search, const System *value) {
    return search->bounded && num_less(search->bound, value->size);
}

static inline StepListener *take_listener(Search *search) {
    StepListener *listener = search->listener;
    search->listener = NULL;
    return listener;
}

/* The goal that a method may pursue for the last unknowns. Solutions that must still be filtered
 * have to be listed. */
Goal finishing_goal(const Search *search);

/* Hands in the current assignments. */
void search_report(Context *ctx, Search *search);

/* The same, with a value for one more unknown. NULL is no solution. */
void search_report_value(Context *ctx, Search *search, const Text *unknown, const System *value);
void search_report_values(Context *ctx, Search *search, const NameVector *unknowns,
                          const System *const *values);

/* Counts this many ways to complete the current assignments by giving values to `solved` more
 * unknowns. */
void search_report_count(Context *ctx, Search *search, Num count, size_t solved);

static inline void search_report_open(Search *search) {
    search->is_open = search->stopped = true;
}

typedef void (*Approach)(Context *ctx, Search *search, const Differences *differences);

/* Runs it for a turn; false when that was too short, and what it counted is then forgotten. Nothing
 * may be listed twice, so with GOAL_ALL it is only rehearsed for the first solutions, unheard. */
bool search_for_a_turn(Context *ctx, Search *search, Approach approach,
                       const Differences *differences);

#endif
