/* What signals do to the shell.
 *
 * Ctrl-C interrupts. A signal that ends the process first interrupts for good, so that unwinding
 * removes temporary files, kills children and restores the terminal; then it is raised again. */
#ifndef FDDS_SHELL_SIGNALS_H
#define FDDS_SHELL_SIGNALS_H

#include "base/context.h"

void signals_attach(Context *ctx);
/* Ends the process if a signal asked for that. */
void signals_finish(void);

typedef enum { WAKE_KEY, WAKE_INTERRUPT, WAKE_SUSPEND, WAKE_CONTINUE, WAKE_RESIZE } Wake;

/* While a line is being edited, the terminal's signals are held for wait_for_key() to report. */
void editing_begin(void);
void editing_end(void);
Wake wait_for_key(void);
/* Stops as Ctrl-Z would have, and returns on being continued. */
void suspend(void);

#endif
