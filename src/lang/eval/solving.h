/* The forms of `solve`, and `step`. An equation to solve is held as its sequence of solutions. */
#ifndef FDDS_LANG_SOLVING_H
#define FDDS_LANG_SOLVING_H

#include "lang/state/items.h"

Value evaluate_solve(Interpreter *in, const Node *node);
void execute_solve(Interpreter *in, const Node *node);

/* `step`, `next` or `finish`. */
void execute_stepping(Interpreter *in, const Node *node);

bool each_solution_value(Interpreter *in, const Sequence *solutions, ItemVisitor *visitor);
Value count_solution_values(Interpreter *in, const Sequence *solutions);

#endif
