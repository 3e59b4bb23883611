/* The text in which a network is a value. Equal texts are equal networks, and writing what was read
 * from such a text gives it again. */
#ifndef FDDS_FORMATS_NETWORKS_NATIVE_H
#define FDDS_FORMATS_NETWORKS_NATIVE_H

#include "base/writer.h"
#include "networks/circuits/network.h"

/* Of the variables that are `kept`, which read no others; with NULL, of all. */
const Text *network_text(Context *ctx, const Network *network, const bool *kept);
void network_of_text(Context *ctx, const Text *text, Network *network);

/* Between backquotes, unless it is plain. */
void write_variable_name(Context *ctx, Writer *out, const Text *name);

#endif
