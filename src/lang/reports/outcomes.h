/* The outcomes of a network, as a table of [levels, starts]. */
#ifndef FDDS_LANG_REPORTS_OUTCOMES_H
#define FDDS_LANG_REPORTS_OUTCOMES_H

#include "lang/sequences/network_recipe.h"
#include "lang/values/heading.h"

Value find_outcomes(Interpreter *in, const NetworkRecipe *recipe, const Model *model,
                    const Positions *read_outs);

extern const TableType outcome_table;

#endif
