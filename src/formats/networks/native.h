/* The text in which a network is a value. Equal texts are equal networks, and writing what was read
 * from such a text gives it again. */
#ifndef FDDS_FORMATS_NETWORKS_NATIVE_H
#define FDDS_FORMATS_NETWORKS_NATIVE_H

#include "formats/networks/names.h"
#include "formats/text/document.h"

/* Of the variables that are `kept`, which read no others; with NULL, of all. */
const Text *network_text(Context *ctx, const Network *network, const bool *kept);
void network_of_text(Context *ctx, const Text *text, Network *network);
/* The same, changed by more statements. With `may_add`, they need not declare a new variable. */
void edit_in_notation(Context *ctx, const Text *text, const Document *edit, bool may_add,
                      Network *network);

/* That text and then the initial levels and the ids of its variables, which make no difference to
 * the dynamics. */
const Text *network_text_in_full(Context *ctx, const Text *text, const Network *network,
                                 const bool *kept);

#endif
