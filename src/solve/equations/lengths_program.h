/* Linear equations on sums of cycles, as a signed system: a column for each unknown and length, a
 * row for each equation and length, and the states as the cost. */
#ifndef FDDS_SOLVE_EQUATIONS_LENGTHS_PROGRAM_H
#define FDDS_SOLVE_EQUATIONS_LENGTHS_PROGRAM_H

#include "solve/equations/endless.h"
#include "solve/integer/signed_system.h"

static inline bool is_linear_on_cycles(const Differences *differences) {
    return num_is_one(differences_degree(differences)) && !differences_depth(differences);
}

typedef struct {
    size_t unknown;
    Num length;
} Cycles;

typedef struct {
    const Differences *differences;
    const NameVector *unknowns;
    SignedSystem system;
    VECTOR(Cycles) columns;
    Bag rows;      /* their lengths; each stands for a row of every equation */
    size_t closed; /* so many of those have had their columns added */
    Bag *tried;    /* by unknown: the lengths that were offered a column */
} LengthsProgram;

/* With the rows of the constant terms, unless it is to be homogeneous, and no columns. */
void program_open(Context *ctx, LengthsProgram *program, const Differences *differences,
                  const NameVector *unknowns, bool homogeneous);
void program_close(Context *ctx, LengthsProgram *program);

/* Adds the columns that meet the rows so far. Those that bring more rows are not used until it
 * grows again. False when it is complete: any other column belongs to a part of a solution that can
 * be left out. */
bool program_grow(Context *ctx, LengthsProgram *program);

/* Gives the value of each unknown. */
bool program_solve(Context *ctx, const LengthsProgram *program, Num least, Wanted wanted,
                   const System **values);
bool program_each(Context *ctx, const LengthsProgram *program, Num cost, TupleVisitor *visitor);

/* The solutions whose lengths divide L, and divide none of the numbers that are `barred`. */
typedef struct {
    Stock stock;
    const Differences *differences;
    const NameVector *unknowns;
    Num common;
    bool homogeneous;
    const NumVector *barred; /* may be NULL */
} ProgramStock;

extern const Stock program_stock;

#endif
