/* The tables whose rows hold states of a network, and the two of them that are sequences. */
#ifndef FDDS_LANG_REPORTS_STATE_TABLES_H
#define FDDS_LANG_REPORTS_STATE_TABLES_H

#include "lang/sequences/network_recipe.h"
#include "lang/state/items.h"

/* The source of the first two is the sequence of the attractors, and that of the others is the
 * network. A cycle is the states of one attractor, and its detail is the number of starts that its
 * sample gave up. The detail of coordinates is the factors. Transitions have no rows, only lines.
 */
extern const TableType attractor_table, cycle_table, trajectory_table, coordinate_table,
    transition_table;

Value attractor_sequence(Context *ctx, NetworkRecipe recipe);
/* NULL for any other value. */
const NetworkRecipe *as_attractors(Value value);
/* Without naming their states. The model is that of the recipe's network. */
bool run_attractor_recipe(Interpreter *in, const NetworkRecipe *recipe, const Model *model,
                          AttractorVisitor *visitor);

typedef struct {
    Sequence sequence;
    Value network, factors;
    size_t count;
    State tuples[]; /* as from find_coordinates(), by the numbers of the states */
} Coordinates;

Value coordinates_sequence(Context *ctx, Value network, Value factors, const Table *tuples);
/* NULL for any other value. */
const Coordinates *as_coordinates(Value value);
Value tuple_value(Context *ctx, const List *factors, State tuple);

#endif
