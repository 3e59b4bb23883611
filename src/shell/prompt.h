/* The interactive prompt, on GNU Readline. */
#ifndef FDDS_SHELL_PROMPT_H
#define FDDS_SHELL_PROMPT_H

#include "shell/progress.h"

/* Until `quit` or the end of input. */
void run_prompt(Interpreter *in, ProgressLine *progress);

/* Sets the columns and rows from standard output, if that is a terminal. */
void measure_terminal(Settings *settings);

#endif
