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
    Num *floors; /* by unknown: smaller values were tried in an earlier branch */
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
Goal finishing_goal(const Search *search);

/* Hands in the current assignments. */
void search_report(Context *ctx, Search *search);

/* The same, with a value for one more unknown. NULL is no solution. */
void search_report_value(Context *ctx, Search *search, const Text *unknown, const System *value);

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

/* cycle_equation.c: nothing has transients, no term is constant, and no unknown may be 0. */
void search_cycles(Context *ctx, Search *search, const Polynomial *polynomial,
                   const System *target);

/* two_sided.c, for one unknown. False, having done nothing, when the sides unroll alike. */
bool search_roots(Context *ctx, Search *search, const Polynomial *difference,
                  StepListener *listener);

/* small_unknown.c: neither side is constant, and they share nothing. */
void search_two_sided(Context *ctx, Search *search, const Polynomial *left,
                      const Polynomial *right);

#endif
