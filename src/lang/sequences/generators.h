/* The sequences that need no solver: ranges, growing lists, shares, families of systems, a file's,
 * attractors and coordinates. */
#ifndef FDDS_LANG_SEQUENCES_GENERATORS_H
#define FDDS_LANG_SEQUENCES_GENERATORS_H

#include "lang/sequences/network_recipe.h"
#include "lang/state/items.h"

typedef struct {
    Sequence sequence;
    Num first, last;
} Range;

Value range_sequence(Context *ctx, Num first, Num last);
/* NULL for any other value. */
const Range *as_range(Value value);

/* Whether it is a list that is long enough to be added to without being copied. */
bool is_worth_growing(const Context *ctx, Value value);
/* Such a list and then another, in constant time. It is a sequence until it is settled(). */
Value grown_list(Context *ctx, Value start, const List *more);

/* Of a list or a sequence. Only for a process that runs under --shard. */
Value share_sequence(Context *ctx, Value items);

/* `whole` exempts it from --shard. */
Value family_sequence(Context *ctx, Family family, Num states, bool whole);

typedef struct {
    const Text *path;
    const Text *whereabouts; /* for a sequence: the absolute path */
    const Text *fix, *update, *thresholds,
        *encoding; /* these keep the texts of the options alive */
    ReadOptions options;
    bool whole;
} FileRecipe;

Value file_sequence(Context *ctx, FileRecipe recipe);

/* It is the origin of each attractor's list of states. */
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
