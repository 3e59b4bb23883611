/* Between successor tables and systems. */
#ifndef FDDS_SEMIRING_TABLES_TABLE_H
#define FDDS_SEMIRING_TABLES_TABLE_H

#include "semiring/system.h"

typedef uint32_t State;
typedef VECTOR(State) Table;

#define MOST_STATES (UINT32_MAX - 1)

/* Predecessors that a table leaves out, by state. One of the two is NULL. Such a table has fewer
 * than 2^31 states. */
typedef struct {
    const uint64_t *leaves;
    const Tree *const *subtrees; /* as the children of a tree */
} Extras;

/* Every successor is below `states`. `extras` may be NULL. Takes near-linear time. */
const System *system_from_table(Context *ctx, const State *successors, size_t states,
                                const Extras *extras);

/* For each state, the tree of the transient states that flow into it, and whether it is
 * periodic. */
void trees_of_states(Context *ctx, const State *successors, size_t states, const Tree **trees,
                     bool *periodic);

/* Fails, naming the memory it would take, unless this many states can be numbered and given
 * `bytes_each`. */
size_t require_states(Context *ctx, Num states, double bytes_each);

/* What system_from_table() and its table take for each state, at least. */
enum { TABLE_BYTES_PER_STATE = 24 };

/* Replaces the table's contents with a table that depends only on the system. */
void system_to_table(Context *ctx, const System *system, Table *table);

#endif
