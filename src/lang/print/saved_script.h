/* Values and variables as .fdds scripts. Each distinct tree is written once under a number, so a
 * file's size follows the representation and not the number of states. */
#ifndef FDDS_LANG_PRINT_SAVED_SCRIPT_H
#define FDDS_LANG_PRINT_SAVED_SCRIPT_H

#include "lang/state/interpreter.h"

/* For load() to read. */
void write_value_script(Interpreter *in, Writer *out, Value value);
/* The same, but a sequence is written as the expression that makes it. */
void write_recipe_script(Interpreter *in, Writer *out, Value value);

/* For `run` to bring back. The folder is that of the file, or NULL for a stream. */
void write_variables_script(Interpreter *in, Writer *out, const Text *folder);

#endif
