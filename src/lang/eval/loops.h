/* The statements `for` and `while`. */
#ifndef FDDS_LANG_EVAL_LOOPS_H
#define FDDS_LANG_EVAL_LOOPS_H

#include "lang/eval/statements.h"

Flow execute_for(Interpreter *in, const Node *node);
Flow execute_while(Interpreter *in, const Node *node);

#endif
