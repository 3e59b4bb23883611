/* An interpreter whose results and messages go to one text. */
#ifndef FDDS_TESTS_SESSION_H
#define FDDS_TESTS_SESSION_H

#include "lang/eval/script.h"

typedef struct {
    Interpreter in;
    Writer output;
    Status status; /* of the last run */
} TestSession;

void session_open(Context *ctx, TestSession *session, Settings settings);
void session_close(TestSession *session);

/* What it printed, until the next run. This collects every object that the caller holds. */
const char *session_run(TestSession *session, Span statements);

#endif
