/* The values that hold states of a network by name, read back for tables, pictures and sheets. */
#ifndef FDDS_LANG_REPORTS_NAMED_STATES_H
#define FDDS_LANG_REPORTS_NAMED_STATES_H

#include "formats/pictures/state_grid.h"
#include "lang/sequences/generators.h"

typedef enum {
    STATES_NONE,
    STATES_OF_ATTRACTORS, /* their sequence, a list of some of its items, or one item */
    STATES_OF_TRAJECTORY, /* or a slice of one, or an attractor's states */
    STATES_OF_COORDINATES,
    STATES_OF_NETWORK /* all of them, with their successors */
} StatesType;

StatesType states_type(Value value);

/* Of such attractors: the states of their network, or the starts of their sample. */
Num whole_of_basins(Context *ctx, Value attractors);

/* For a message on a list that might have been taken for such a value. */
#define LOST_ORIGIN_ADVICE                                                                         \
    "a list of states knows its network only as attractors(N) or trajectory(N, state) gave it"

typedef struct {
    Interpreter *in;
    Located given;
    StatesType type;
    Value attractors; /* their sequence, or none */
    Model model;
} NamedStates;

/* The value has a type. */
void named_states_open(Interpreter *in, NamedStates *states, Located given);
void named_states_close(NamedStates *states);

/* False when the visitor stopped it. The first state of each need not be its least. */
bool each_named_attractor(const NamedStates *states, AttractorVisitor *visitor);

/* The first state of a trajectory, which the caller frees, and how many are not on its cycle. */
uint64_t *trajectory_start(const NamedStates *states, uint64_t *transient);

/* Of a trajectory, or of so many of the first attractors. The caller closes it. */
void fill_grid(const NamedStates *states, StateGrid *grid, size_t most_attractors,
               size_t most_states);

#endif
