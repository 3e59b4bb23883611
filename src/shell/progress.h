/* Keeps the user informed during long work: flushes results, and shows a line of progress. */
#ifndef FDDS_SHELL_PROGRESS_H
#define FDDS_SHELL_PROGRESS_H

#include "lang/state/interpreter.h"

typedef struct {
    Observer show, hide;
    Interpreter *in;
    bool enabled;       /* standard error is a terminal */
    bool shares_screen; /* so is standard output */
    bool visible;
    double last_shown, last_output;
} ProgressLine;

void progress_attach(ProgressLine *line, Interpreter *in);
void progress_hide(ProgressLine *line);

#endif
