/* The state that the methods for an equation share, and how they hand in solutions. */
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
    Outcome outcome;
    Num fewest; /* components in the best solution so far */
    bool stopped;
} Search;

Assignment *assignment_of(const Search *search, const Text *unknown);

/* The unknowns that have no value yet. */
size_t count_free(const Search *search);

static inline bool exceeds_bound(const Search *search, const System *value) {
    return search->problem->bounded && num_less(search->problem->bound, value->size);
}

/* The goal that a method may pursue for the last unknowns. Solutions that must still be filtered by
 * size have to be listed. */
static inline Goal finishing_goal(const Search *search) {
    return search->problem->bounded ? GOAL_ALL : search->goal;
}

/* Hands in the current assignments. */
void search_report(Context *ctx, Search *search);

/* Counts this many ways to complete the current assignments by giving values to `solved` more
 * unknowns. */
void search_report_count(Context *ctx, Search *search, Num count, size_t solved);

/* Cancels what the sides share and passes the equation to the method for its kind. */
void search_sides(Context *ctx, Search *search, const Polynomial *left, const Polynomial *right);

/* several_unknowns.c, for any number of them. */
void search_constant_side(Context *ctx, Search *search, const Polynomial *polynomial,
                          const System *target);

/* linear_equation.c: a polynomial of degree 1 with no constant term. */
void search_linear(Context *ctx, Search *search, const Polynomial *polynomial,
                   const System *target);

/* two_sided.c: neither side is constant, and they share nothing. */
void search_two_sided(Context *ctx, Search *search, const Polynomial *left,
                      const Polynomial *right);

#endif
