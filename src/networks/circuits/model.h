/* A network with what it takes to run it, and to name and number its states. */
#ifndef FDDS_NETWORKS_CIRCUITS_MODEL_H
#define FDDS_NETWORKS_CIRCUITS_MODEL_H

#include "networks/circuits/network.h"
#include "semiring/tables/table.h"

typedef struct {
    Network network;
    Circuit circuit;
    size_t *order;    /* for display */
    unsigned *levels; /* room for a state's */
} Model;

/* The model takes the network over. */
void model_open(Context *ctx, Model *model, Network network);
void model_close(Context *ctx, Model *model);

/* The variable at a position in the order for display. */
static inline const Variable *shown_variable(const Model *model, size_t position) {
    return &model->network.variables.items[model->order[position]];
}

/* States are numbered as the rows of a truth table are: the last variable shown counts fastest.
 * This sets the model's levels. */
void set_numbered_state(const Model *model, State number);

/* On those numbers. Fails at once unless the states can be numbered and given `bytes_each`. */
Table model_successors(Context *ctx, const Model *model, double bytes_each);

#endif
