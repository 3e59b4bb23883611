/* Which state of a product is which tuple of states of its factors. */
#ifndef FDDS_SEMIRING_TABLES_COORDINATES_H
#define FDDS_SEMIRING_TABLES_COORDINATES_H

#include "semiring/tables/table.h"

/* What find_coordinates() and its table take for each state, at least. */
enum { COORDINATES_BYTES_PER_STATE = 2 * TABLE_BYTES_PER_STATE };

/* For a table whose system is the product of the factors. A tuple has a state of system_to_table()
 * for each factor, and is given as a number with those as its digits, the first the lowest. The
 * tuples are checked before they are returned. */
Table find_coordinates(Context *ctx, const Table *successors, const SystemVector *factors);

/* Takes the next factor's state off a tuple. */
static inline State take_coordinate(State *tuple, const System *factor) {
    const State size = (State)num_small(factor->size);
    const State coordinate = *tuple % size;
    *tuple /= size;
    return coordinate;
}

#endif
