/* What `modules` shows at the prompt. */
#ifndef FDDS_LANG_REPORTS_MODULE_TABLE_H
#define FDDS_LANG_REPORTS_MODULE_TABLE_H

#include "lang/state/interpreter.h"

/* Of a list of [network, whether it divides]. With none for `network`, the whole is not factored.
 * `whole` is its system, or NULL if that is not yet known. */
void write_module_table(Interpreter *in, const List *modules, Value network, const System *whole,
                        Writer *out);

#endif
