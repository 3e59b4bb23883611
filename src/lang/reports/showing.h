/* What a statement shows of its value. */
#ifndef FDDS_LANG_REPORTS_SHOWING_H
#define FDDS_LANG_REPORTS_SHOWING_H

#include "lang/state/interpreter.h"

/* A table is aligned, and any other value is printed. */
void show_result(Interpreter *in, Located result);

#endif
