/* A question about a network in the language's terms, which can be kept and asked later. */
#ifndef FDDS_LANG_SEQUENCES_NETWORK_RECIPE_H
#define FDDS_LANG_SEQUENCES_NETWORK_RECIPE_H

#include "lang/state/interpreter.h"
#include "lang/values/network.h"
#include "networks/dynamics.h"

typedef struct {
    Value network;
    Ask ask;
    uint64_t longest;  /* 0 for any */
    const Text *start; /* levels of variables that are not fixed, as "a = 1"; NULL for all starts */
    Sampling sampling; /* but for its `tops`; it has no starts unless it is asked for */
} NetworkRecipe;

enum { USUAL_SAMPLE_STEPS = 1 << 18 };

/* In both, the model is that of the recipe's network. */
const System *ask_recipe(Context *ctx, const NetworkRecipe *recipe, const Model *model,
                         const uint64_t *watched);
bool list_recipe(Context *ctx, const NetworkRecipe *recipe, const Model *model,
                 AttractorVisitor *visitor);

/* Those that its basins share. */
Num count_starts(Context *ctx, const NetworkRecipe *recipe);

/* Unless there are none. */
void note_given_up(Interpreter *in, const Sampling *sampling, uint64_t starts);

#endif
