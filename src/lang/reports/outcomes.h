/* The outcomes of a network, as a list of [levels, starts] that knows its read-outs. */
#ifndef FDDS_LANG_REPORTS_OUTCOMES_H
#define FDDS_LANG_REPORTS_OUTCOMES_H

#include "lang/sequences/network_recipe.h"

Value find_outcomes(Interpreter *in, const NetworkRecipe *recipe, const Model *model,
                    const Positions *read_outs);

/* Whether it is such a list, or a slice of one, as the others need. */
bool are_outcomes(Value value);
Num starts_of_outcomes(Value outcomes);
void write_outcome_table(Interpreter *in, Value outcomes, Writer *out);
void write_outcome_sheet(Context *ctx, Value outcomes, char separator, Writer *out);

#endif
