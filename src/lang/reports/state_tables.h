/* Reports on a network and its named states, for a reader. */
#ifndef FDDS_LANG_REPORTS_STATE_TABLES_H
#define FDDS_LANG_REPORTS_STATE_TABLES_H

#include "lang/state/interpreter.h"
#include "networks/circuits/network.h"

/* The share of some starts among all, with its 95% interval. */
void write_sampled_share(Context *ctx, Writer *out, Num part, Num whole);

/* That a table shows before it says that there are more. */
size_t most_table_items(const Interpreter *in);

/* A list is shown whole. A sequence, which may be endless, is cut short with a line that says so.
 * `starts` is the size of the sample, or 0 if they are exact. */
void write_attractor_table(Interpreter *in, Value attractors, uint64_t starts, Writer *out);

void write_trajectory_table(Interpreter *in, const List *states, uint64_t transient, Writer *out);
void write_coordinates_table(Interpreter *in, Value coordinates, Writer *out);
void write_network_info(Context *ctx, const Network *network, Writer *out);

#endif
