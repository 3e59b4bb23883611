/* What a picture of a system shows.
 *
 * A small system is shown whole. In a larger one, equal components and equal subtrees stand once
 * with their number. If that is still too much, the heaviest parts are kept and stubs count the
 * states left out, so that every state is accounted for. */
#ifndef FDDS_FORMATS_PICTURES_SKETCH_H
#define FDDS_FORMATS_PICTURES_SKETCH_H

#include "semiring/system.h"

typedef enum {
    MARK_PERIODIC,
    MARK_TRANSIENT,
    MARK_STUB, /* `number` more states flow into its parent */
    MARK_GAP   /* `number` more states of the cycle, with their trees */
} MarkKind;

/* Marks refer to each other by position plus one, and a parent comes before its children. */
typedef struct {
    MarkKind kind;
    Num number; /* for a transient state, how many copies of its subtree */
    const Tree *tree;
    size_t parent, first_child, next_sibling;
    uint32_t depth;
    size_t figure;
} Mark;

typedef struct {
    Term term;            /* its count is how many components it stands for */
    size_t first, length; /* the marks of its ring, in the direction of motion */
} Figure;

typedef struct {
    VECTOR(Mark) marks;
    VECTOR(Figure) figures;
    Num other_components, other_states; /* in no figure */
    bool whole;
} Sketch;

typedef struct {
    size_t whole_states; /* systems up to this size are shown whole, depth permitting */
    size_t marks, figures, ring;
    uint32_t depth;
} SketchLimits;

Sketch sketch_system(Context *ctx, const System *system, SketchLimits limits);
void sketch_free(Context *ctx, Sketch *sketch);

#endif
