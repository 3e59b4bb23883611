/* Going on after a failure. */
#ifndef FDDS_LANG_EVAL_RECOVERY_H
#define FDDS_LANG_EVAL_RECOVERY_H

#include "lang/eval/statements.h"
#include "lang/syntax/parser.h"

/* Reports the failure that protect() caught, and starts the clock anew. */
void recover(Interpreter *in, Status status);

/* For --keep-going. Reports a failure, unless nothing can be said any more, and passes that on. */
void report_and_go_on(Interpreter *in, Status status);

/* An outermost statement, with a time limit of its own, and then the mark of its end. */
Flow execute_and_mark(Interpreter *in, const Node *statement);

/* Lines that may be long in coming. After a syntax error, it drops the rest of an open block. */
typedef struct {
    LineSource source;
    LineSource *inner;
    size_t open_blocks;
} PatientSource;

PatientSource patient_source(LineSource *inner);

#endif
