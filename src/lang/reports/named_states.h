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
    STATES_OF_NETWORK, /* all of them, with their successors */
    /* These two name variables, but hold no states. */
    STATES_OF_OUTCOMES,
    STATES_OF_REGULATIONS
} StatesType;

StatesType states_type(Value value);

/* The starts that attractors or outcomes share; 0 for any other value. */
Num whole_of_basins(Context *ctx, Value value);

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

/* The value has a type that holds states. */
void named_states_open(Interpreter *in, NamedStates *states, Located given);
void named_states_close(NamedStates *states);

/* False when the visitor stopped it. The first state of each need not be its least. */
bool each_named_attractor(const NamedStates *states, AttractorVisitor *visitor);

/* The first state of a trajectory, which the caller frees, and how many are not on its cycle. */
uint64_t *trajectory_start(const NamedStates *states, uint64_t *transient);

typedef struct {
    size_t most_attractors;
    const Located *variables; /* a list of the names to show; NULL for all */
} GridChoice;

#define USUAL_GRID ((GridChoice){12, NULL})

/* Of a trajectory, or of the first attractors. The caller closes it. */
void fill_grid(const NamedStates *states, StateGrid *grid, GridChoice choice, size_t most_states);

#endif
