/* `help`, and the reference page, from the table of built-ins. */
#ifndef FDDS_LANG_PRINT_HELP_H
#define FDDS_LANG_PRINT_HELP_H

#include "lang/state/interpreter.h"

/* The tour when the topic is empty. */
void print_help(Interpreter *in, const char *topic);

/* docs/reference.md */
void write_reference(Context *ctx, const Library *library, Writer *out);

#endif
