/* Lists infinitely many solutions by increasing total size, for cores.c and components.c.
 *
 * Each solution is a base, which solves the equations, plus any number of parts, which add the
 * same to both sides. A part is made from an addition: a tuple of sums of bare cycles whose
 * lengths divide L, the lcm of the coefficients' lengths. All the lengths of the addition are
 * multiplied by one factor, its stretch, and all its cycles get one necklace. No two parts of a
 * solution have both the same stretch and the same necklace, so a solution is made in only one
 * way.
 *
 * methods.h explains hand_in(), and solve/problems/problem.h a problem's goal, shapes and waiting
 * equations. */
#ifndef FDDS_SOLVE_EQUATIONS_ENDLESS_H
#define FDDS_SOLVE_EQUATIONS_ENDLESS_H

#include "solve/differences/program.h"
#include "solve/equations/methods.h"

typedef struct {
    const NameVector *unknowns;
    Num common; /* L */
    const TuplesBySize *bases, *additions;
    /* The bases already include whatever has stretch 1 and one of this system's necklaces, so no
     * such part is added. If NULL, the bases include no part, and are finitely many. */
    const System *base_necklaces;
    bool is_infinite; /* it is proved that infinitely many have the shapes of the unknowns */
} Endless;

/* If the goal is one solution or the fewest components, this hands in `one`, which for the latter
 * must have the fewest. True when the goal needs nothing more. */
bool is_answered_by(Context *ctx, const Problem *problem, const NameVector *unknowns,
                    const System *const *one);

/* Hands in every base, where those are finitely many. */
void list_bases(Context *ctx, const Problem *problem, const Endless *endless);

/* For use once is_answered_by() has given false. For the fewest components it lists only the bases,
 * if no part could help. It lists by size if `up to` bounds the sizes, or if all solutions are
 * wanted and this problem decides their order. A count is infinite if that is proved and no
 * equation waits. Otherwise it reports that the search would never end. */
void search_endless(Context *ctx, const Problem *problem, const Endless *endless);

/* Runs a listing that may never end. If the problem asks only for a sample of the solutions, the
 * listing stops when the next one takes more than PATIENCE steps. */
void list_openly(Context *ctx, const Problem *problem, Task *listing);

/* Hands in each tuple that it is given. */
typedef struct {
    TupleVisitor visitor;
    const Problem *problem;
    const NameVector *unknowns;
} TupleReporter;

TupleReporter tuple_reporter(const Problem *problem, const NameVector *unknowns);

#endif
