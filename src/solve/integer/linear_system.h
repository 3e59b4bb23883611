/* Linear equations with positive weights, to be solved in natural numbers.
 *
 * Columns that share no row form independent blocks. Within a block they are decided in the order
 * they were added, and the last column of a row is forced. */
#ifndef FDDS_SOLVE_INTEGER_LINEAR_SYSTEM_H
#define FDDS_SOLVE_INTEGER_LINEAR_SYSTEM_H

#include "numbers/number.h"

typedef struct {
    size_t row;
    Num weight;
    Num later_gcd, later_most; /* of the row's weights in later columns; 0 when there are none */
} Entry;

typedef struct {
    size_t label;      /* its number in the order of adding */
    size_t first, end; /* its entries */
    size_t block;
    bool forced;    /* it is the last column of some row */
    bool last_free; /* every later column of its block is forced */
} Column;

typedef struct {
    size_t first, end;         /* its columns */
    size_t first_row, end_row; /* its part of `block_rows` */
} ColumnBlock;

/* {0} is an empty one. */
typedef struct {
    NumVector targets;
    VECTOR(Entry) entries;
    VECTOR(Column) columns;
    VECTOR(ColumnBlock) blocks;
    VECTOR(size_t) block_rows;
    size_t labels;
    size_t open_entry; /* the first entry of the column being added */
} LinearSystem;

void linear_add_row(Context *ctx, LinearSystem *system, Num target);
void linear_add_entry(Context *ctx, LinearSystem *system, size_t row, Num weight);

/* Makes a column of the entries added since the last one: at least one, in distinct rows, and none
 * above its target. Unless it is `kept`, they are dropped instead; it returns that. */
bool linear_end_column(Context *ctx, LinearSystem *system, bool kept);

/* Groups the columns into blocks. False when some positive target has no column. */
bool linear_prepare(Context *ctx, LinearSystem *system);

void linear_free(Context *ctx, LinearSystem *system);

#endif
