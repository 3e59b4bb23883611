/* Running statements. */
#ifndef FDDS_LANG_EVAL_STATEMENTS_H
#define FDDS_LANG_EVAL_STATEMENTS_H

#include "lang/state/interpreter.h"

typedef enum { FLOW_ON, FLOW_BREAK, FLOW_RETURN, FLOW_QUIT } Flow;

Flow execute(Interpreter *in, const Node *statement);
Flow execute_block(Interpreter *in, const Node *block);

#endif
