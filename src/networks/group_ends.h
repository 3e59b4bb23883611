/* The ends of the groups of bits that a circuit falls into: periodic states, each with the number
 * of starts that it stands for. A group that is met again is not worked out again. */
#ifndef FDDS_NETWORKS_GROUP_ENDS_H
#define FDDS_NETWORKS_GROUP_ENDS_H

#include "networks/methods.h"

typedef struct {
    size_t first, end; /* in `weights`, and likewise in `states` */
    uint64_t period;   /* of all its cycles together; 0 when that is too long to unroll */
} Ends;

typedef struct {
    AttractorVisitor visitor;
    Root root;
    Parts parts;
    Stepper stepper;  /* of the whole circuit */
    Index numbers[2]; /* of the groups, by whole cycles and by phases */
    VECTOR(Ends) ends[2];
    NumVector weights;
    VECTOR(uint64_t) states; /* of the whole circuit, with the other bits 0 */
    const Piece *piece;      /* the group that is being listed */
} GroupEnds;

/* Returns the whole. It registers roots, so it must stay in place. */
const Part *group_ends_open(Context *ctx, GroupEnds *all, const Circuit *circuit);
void group_ends_close(Context *ctx, GroupEnds *all);

/* The least state of each cycle, with its basin. With the group's `period`, by phases: each state
 * with its basin under that power. Those that no start reaches are left out. */
Ends ends_of(Context *ctx, GroupEnds *all, const Part *group, uint64_t period);

static inline const uint64_t *state_of_end(const GroupEnds *all, size_t end) {
    return all->states.items + end * all->stepper.words;
}

/* Whether it has two groups of at least so many bits. */
bool falls_apart(Context *ctx, Parts *parts, const Part *whole, size_t least_bits);

/* By the quickest means, and whether or not a start reaches them. */
Num count_attractors(Context *ctx, const Circuit *circuit);

#endif
