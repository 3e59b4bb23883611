/* What `modules` gives: a table of [network, whether it divides]. */
#ifndef FDDS_LANG_REPORTS_MODULE_TABLE_H
#define FDDS_LANG_REPORTS_MODULE_TABLE_H

#include "lang/state/items.h"

/* Its source is the whole network, or none if that is not to be factored. Its detail is the system
 * of the whole, or none if that is not yet known. */
extern const TableType module_table;

/* For the prompt, since what it says depends on the time that factoring takes. */
void write_modules_with_factors(Interpreter *in, Value table, Writer *out);

#endif
