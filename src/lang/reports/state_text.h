/* Reads a state as users write it, and as tables print it. */
#ifndef FDDS_LANG_REPORTS_STATE_TEXT_H
#define FDDS_LANG_REPORTS_STATE_TEXT_H

#include "lang/state/interpreter.h"
#include "networks/circuits/model.h"

/* A list or a text of the variables that are on. The caller frees the state. */
uint64_t *read_state(Interpreter *in, const Model *model, Located given);

void note_if_fixed_elsewhere(Interpreter *in, const Variable *variable, int level);

/* From a list of names, or one name. The caller frees them. */
Positions read_variables(Interpreter *in, const Network *network, Located given);

#endif
