/* A depth-first walk over the columns of a linear system, with its stack in memory. Listing,
 * counting and minimising each drive it with a loop of their own.
 *
 * What is below a column depends only on its state: its position, and what the rows of its block
 * still lack. A loop may remember a fact about a state, which makes it dynamic programming.
 *
 * A walk steps through values. So when it has gone on for long, it takes turns with a method whose
 * time follows the digits. Each turn is longer than the last, and is measured in steps, so no
 * result depends on the clock. */
#ifndef FDDS_SOLVE_INTEGER_LINEAR_WALK_H
#define FDDS_SOLVE_INTEGER_LINEAR_WALK_H

#include "solve/integer/linear_oracle.h"
#include "solve/integer/linear_range.h"

enum { TURN_GROWTH = 4 };

typedef struct {
    size_t position;
    Range range;
} Untried;

typedef struct {
    Root root;
    const LinearSystem *system;
    const Object *identity; /* tells this walk's facts from all others */
    size_t first, position; /* the columns from the one, and before the other, have values */
    Num *values;            /* by position */
    Num sum;                /* of those */
    Num *remaining;         /* by row */
    Num *work;
    VECTOR(Untried) untried; /* by position; a column's last range gave its value */
    uint64_t turn;
} Walk;

/* It registers a root, so it must stay in place. */
void walk_open(Context *ctx, Walk *walk, const LinearSystem *system);
void walk_close(Context *ctx, Walk *walk);
void walk_forget(Context *ctx, Walk *walk);

/* Takes back every value, and begins again at this column. */
void walk_restart(Context *ctx, Walk *walk, size_t first);

/* These are about the column at the walk's position. */
Range walk_range(Context *ctx, Walk *walk);
void walk_offer(Context *ctx, Walk *walk, Range range);
/* Gives it its next value, and moves on. False, without moving, when it has none left. */
bool walk_advance(Context *ctx, Walk *walk);
/* Of a column that is forced, nothing is remembered. */
bool walk_recall(Context *ctx, Walk *walk, Num *fact);
void walk_remember(Context *ctx, Walk *walk, Num fact);

/* Takes back the last value. False when there is none. */
bool walk_retreat(Context *ctx, Walk *walk);

/* Copies the values into an array by label. */
void walk_copy_values(const Walk *walk, Num *labelled);

/* With a turn's effort. If that is not enough, the next turn is longer. */
Answer walk_ask_oracle(Context *ctx, Walk *walk, LinearQuestion question, Num *witness);

#endif
