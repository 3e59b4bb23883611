/* What Tab completes: names and keywords, and paths inside quotes. */
#ifndef FDDS_SHELL_COMPLETION_H
#define FDDS_SHELL_COMPLETION_H

#include "lang/state/interpreter.h"

void completion_attach(const Interpreter *in);

#endif
