/* The regulations of a network, as a list of [source, target, sign] that knows all its variables.
 */
#ifndef FDDS_LANG_REPORTS_WIRING_H
#define FDDS_LANG_REPORTS_WIRING_H

#include "lang/state/interpreter.h"
#include "networks/circuits/network.h"

Value find_regulations(Context *ctx, const Network *network);

/* Whether it is such a list, or a slice of one. */
bool are_regulations(Value value);

/* Also any list of such items, as one that was filtered. The others take these. */
bool is_wiring(Value value);
Writer wiring_picture(Context *ctx, Value wiring);
void write_wiring_table(Interpreter *in, Value wiring, Writer *out);
void write_wiring_sheet(Context *ctx, Value wiring, char separator, Writer *out);

#endif
