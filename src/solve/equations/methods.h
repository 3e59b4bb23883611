/* The methods for equations. Each hands its solutions to the Search, and may pass what is left
 * after giving a value to an unknown back to search_equations(). */
#ifndef FDDS_SOLVE_EQUATIONS_METHODS_H
#define FDDS_SOLVE_EQUATIONS_METHODS_H

#include "solve/equations/search.h"
#include "solve/marks/naturals.h"

/* together.c chooses among all the others. */
void search_equations(Context *ctx, Search *search, const Differences *differences);
void search_with_value(Context *ctx, Search *search, const Differences *differences,
                       const Text *unknown, const System *value);

/* several_unknowns.c: one equation, in any number of them. */
void search_constant_side(Context *ctx, Search *search, const Polynomial *polynomial,
                          const System *target);

/* constant_sides.c: any number of those. */
void search_constant_sides(Context *ctx, Search *search, const Differences *differences);

/* linear_equation.c: the same, of degree 1. */
void search_linear(Context *ctx, Search *search, const Constraints *constraints);

/* cycle_equation.c and lifts.c: the same, where no unknown may be 0; without trees, and with. */
void search_cycles(Context *ctx, Search *search, const Constraints *constraints);
void search_lifts(Context *ctx, Search *search, const Constraints *constraints,
                  const Differences *differences);

/* two_sided.c chooses among the rest. */
void search_two_sided(Context *ctx, Search *search, const Differences *differences);

/* one_unknown_roots.c: any equations in one unknown. */
bool has_finitely_many_roots(Context *ctx, const Differences *differences);
void search_roots(Context *ctx, Search *search, const Differences *differences);

/* linear_cycles.c: of degree 1, and without trees. */
bool linear_cycles_are_solvable(Context *ctx, const Differences *differences);
void search_linear_cycles(Context *ctx, Search *search, const Differences *differences);

/* small_unknown.c: each of these unknowns in turn is the first with at most `most` states. */
typedef struct {
    const Text *const *unknowns;
    size_t count;
    Num most;
    bool without_trees;
} SmallUnknowns;
void search_small(Context *ctx, Search *search, const Differences *differences,
                  SmallUnknowns small);

/* refutation.c: true only when the sizes or the marks prove that there is no solution. */
bool is_refuted(Context *ctx, const Differences *differences, StepListener *listener);

/* open_search.c, for the whole problem. The first is for GOAL_ONE, and may give up quietly. */
void search_small_solution(Context *ctx, Search *search, const Differences *differences);
void search_openly(Context *ctx, Search *search, const Differences *differences);

#endif
