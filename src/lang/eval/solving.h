/* The forms of `solve`, and `step`.  */
#ifndef FDDS_LANG_EVAL_SOLVING_H
#define FDDS_LANG_EVAL_SOLVING_H

#include "lang/state/items.h"

Value evaluate_solve(Interpreter *in, const Node *node);
void execute_solve(Interpreter *in, const Node *node);

/* `step`, `next` or `finish`. */
void execute_stepping(Interpreter *in, const Node *node);

#endif
