/* Infinitely many solutions, by increasing total size.
 *
 * Each is a base plus parts that the equations do not notice. Such a part comes from an addition,
 * whose cycles are bare and have lengths that divide L: all its lengths are stretched by one
 * factor, and all its cycles get one necklace. No two parts have the same factor and necklace. */
#ifndef FDDS_SOLVE_EQUATIONS_ENDLESS_H
#define FDDS_SOLVE_EQUATIONS_ENDLESS_H

#include "solve/equations/search.h"

/* Receives a value for each unknown; returns false to stop. */
typedef struct TupleVisitor {
    bool (*visit)(Context *ctx, struct TupleVisitor *self, const System *const *values);
} TupleVisitor;

/* Tuples by their total size. */
typedef struct Stock {
    /* No tuple has a size from `least` on and below the result. Negative when none is that
     * large. */
    Num (*next_size)(Context *ctx, const struct Stock *self, Num least);
    /* False when the visitor stopped it. */
    bool (*each)(Context *ctx, const struct Stock *self, Num size, TupleVisitor *visitor);
} Stock;

typedef struct {
    const NameVector *unknowns;
    Num common; /* L */
    const Stock *bases, *additions;
    bool bases_hold_additions; /* as they are, neither stretched nor given trees */
    const System *const *one;  /* a solution, with the fewest components if that is the goal */
} Endless;

/* Does what the goal asks. */
void search_endless(Context *ctx, Search *search, const Endless *endless);

/* Runs a listing that may never end; for a sample, only until a solution is slow to come. */
void list_openly(Context *ctx, Search *search, Task *listing);

#endif
