/* Named states as CSV or TSV, with a row for each state and a column for each variable. */
#ifndef FDDS_LANG_REPORTS_SHEETS_H
#define FDDS_LANG_REPORTS_SHEETS_H

#include "lang/state/interpreter.h"

/* The value has a states_type(). */
void write_state_sheet(Interpreter *in, Located given, char separator, Writer *out);

#endif
