/* A table of all transitions, as a network. */
#ifndef FDDS_FORMATS_TABLES_TRANSITIONS_H
#define FDDS_FORMATS_TABLES_TRANSITIONS_H

#include "formats/text/format.h"

/* Whether it is a table of numbers, and so not one of rules. It fails for one that is known to be
 * something else. */
bool is_table_of_numbers(Context *ctx, const Document *document);

/* No file is guessed to have it: `load` reads the same table as a system. */
extern const Format transitions_format;

#endif
