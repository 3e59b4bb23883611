/* A circuit as diagrams, and its step on whole sets of states. */
#ifndef FDDS_NETWORKS_DIAGRAMS_RELATION_H
#define FDDS_NETWORKS_DIAGRAMS_RELATION_H

#include "networks/diagrams/queries.h"

typedef struct {
    Diagrams dd;
    const Circuit *circuit;
    size_t bits;
    Dd *values, *rules; /* by bit. An input is one whose two are equal */
    Dd valid;
    uint32_t *turns; /* the bits, in the order in which their rules were last applied */
    uint64_t work_when_scheduled;
    Dd moving; /* the cube of the bits, now, that are not inputs */
} Symbolic;

/* See Diagrams for `order` and `most_work`. */
void symbolic_open(Context *ctx, Symbolic *symbolic, const Circuit *circuit, const uint32_t *order,
                   uint64_t most_work);
void symbolic_close(Symbolic *symbolic);

static inline bool bit_moves(const Symbolic *symbolic, size_t bit) {
    return symbolic->rules[bit] != symbolic->values[bit];
}

/* An order in which the bits that read each other are close. The caller frees it. */
uint32_t *first_order(Context *ctx, const Circuit *circuit);
/* The same, beginning with the bits that these signals read. */
uint32_t *order_from(Context *ctx, const Circuit *circuit, const Signal *signals, size_t count);

/* A few rules together, and the variables that can go once they are applied. */
typedef struct {
    Dd relation;
    Dd last_read; /* the cube of those for now that no later cluster reads */
    Dd written;   /* the cube of those for next */
} Cluster;

/* The step of some of the bits that move. Its diagrams are kept from where it is opened. */
typedef struct {
    Symbolic *symbolic;
    VECTOR(Cluster) clusters;
} Relation;

/* With NULL for `bits`, of all that move. It is right only for the states of `domain`. */
Relation relation_open(Symbolic *symbolic, const uint32_t *bits, size_t count, Dd domain);
void relation_close(Relation *relation);

/* The values that its bits and the inputs take together, a step after the states of the set. */
Dd relation_image(const Relation *relation, Dd set);

/* These need all the bits that move. At each state of `within`, the value of f at its successor;
 * elsewhere anything. */
Dd relation_pull(const Relation *relation, Dd f, Dd within);

#define GAVE_UP UINT32_MAX

/* At each state, the sum of f over its predecessors. GAVE_UP once the work passes `most_work`. */
Dd relation_push(const Relation *relation, Dd f, uint64_t most_work);

#endif
