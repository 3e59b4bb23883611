/* The text in which a network is a value. Equal texts are equal networks, and writing what was read
 * from such a text gives it again. */
#ifndef FDDS_FORMATS_NETWORKS_NATIVE_H
#define FDDS_FORMATS_NETWORKS_NATIVE_H

#include "formats/networks/names.h"

/* Of the variables that are `kept`, which read no others; with NULL, of all. */
const Text *network_text(Context *ctx, const Network *network, const bool *kept);
void network_of_text(Context *ctx, const Text *text, Network *network);

/* That text and then the ids of its variables, which make no difference to the dynamics. */
const Text *network_text_with_ids(Context *ctx, const Text *text, const Network *network,
                                  const bool *kept);

#endif
