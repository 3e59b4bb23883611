/* The operators on values. */
#ifndef FDDS_LANG_EVAL_OPERATORS_H
#define FDDS_LANG_EVAL_OPERATORS_H

#include "lang/state/interpreter.h"

/* Times, divide, quotient, modulo or power. */
Value combine(Interpreter *in, Located left, Join join, Located right);
/* After minus signs, which only a number may have, even where they cancel. */
Value with_sign(Interpreter *in, Located operand, bool is_negated);

bool compare_values(Interpreter *in, Located left, Join join, Located right);

/* Adds up any number of values in time linear in their total size. */
typedef struct {
    Root root;
    ValueKind kind; /* none at first; a system for anything algebraic; a text or a list */
    Num number;     /* the terms that are numbers; it is negative only while they all are */
    Bag constant;
    SummandVector summands; /* the rest of a polynomial */
    NameVector unknowns;    /* all that the terms were written in */
    ValueVector pieces;     /* texts, or the items of lists */
} Sum;

void sum_open(Context *ctx, Sum *sum);
void sum_add(Interpreter *in, Sum *sum, Located term);
void sum_subtract(Interpreter *in, Sum *sum, Located term);
Value sum_finish(Context *ctx, Sum *sum);

#endif
