/* The operators on values. */
#ifndef FDDS_LANG_EVAL_OPERATORS_H
#define FDDS_LANG_EVAL_OPERATORS_H

#include "lang/state/interpreter.h"

/* Times, divide, quotient, modulo or power. */
Value combine(Interpreter *in, Located left, Join join, Located right);
/* After minus signs, which only what is algebraic may have, even where they cancel. */
Value with_sign(Interpreter *in, Located operand, bool is_negated);

bool compare_values(Interpreter *in, Located left, Join join, Located right);

#endif
