/* The dynamics of a circuit of up to MOST_TABLE_BITS bits, by running it on all its states. */
#ifndef FDDS_NETWORKS_TABLES_STATE_TABLE_H
#define FDDS_NETWORKS_TABLES_STATE_TABLE_H

#include "networks/tables/bitslice.h"
#include "semiring/tables/table.h"

/* A successor table on some of the codes, which include all that have a predecessor. */
typedef struct {
    size_t count;
    uint32_t *states; /* by position; NULL when every code is its own position */
    State *successors;
    uint64_t *extra_leaves; /* predecessors that were left out; NULL when none were */
    size_t sink; /* the position to which all codes that are no states lead; or NOT_FOUND */
} StateTable;

/* One of all states is refused at once unless there is room for so many bytes each. That of a
 * restricted circuit has all codes, and no sink. */
StateTable state_table_new(Context *ctx, const Circuit *circuit, double bytes_each);
void state_table_free(Context *ctx, StateTable *table);

const System *system_by_table(Context *ctx, const Circuit *circuit);

#endif
