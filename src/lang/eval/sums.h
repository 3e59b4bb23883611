/* Adds up any number of values in time linear in their total size. */
#ifndef FDDS_LANG_EVAL_SUMS_H
#define FDDS_LANG_EVAL_SUMS_H

#include "lang/state/interpreter.h"

typedef struct {
    Root root;
    ValueKind kind; /* none at first; a system for anything algebraic; a text or a list */
    Num number;     /* the terms that are integers */
    Bag constant;   /* those that are systems; a count is negative where too many were subtracted */
    SummandVector added, subtracted; /* those that are polynomials */
    NameVector unknowns;             /* all that the terms were written in */
    ValueVector pieces;              /* texts, or the items of lists */
} Sum;

void sum_open(Context *ctx, Sum *sum);
/* The join is JOIN_MINUS to subtract the term. */
void sum_add(Interpreter *in, Sum *sum, Join join, Located term);
/* It may be a constant difference, such as C2 - 3. */
Value sum_finish(Context *ctx, Sum *sum);

#endif
