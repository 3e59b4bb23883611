/* Readers of Boolean networks and reaction systems. */
#ifndef FDDS_FORMATS_NETWORKS_H
#define FDDS_FORMATS_NETWORKS_H

#include "formats/text/document.h"
#include "networks/network.h"

/* Reads any of the formats into a new network, applies the options that fix variables, notes the
 * inputs and refuses a network that is too large. */
void read_network(Context *ctx, const Document *document, Format format, Network *network);

bool is_bnet_header(Span line);
void read_bnet(Context *ctx, const Document *document, Network *network);
void read_booleannet(Context *ctx, const Document *document, Network *network);
void read_aeon(Context *ctx, const Document *document, Network *network);
void read_reactions(Context *ctx, const Document *document, Network *network);

#endif
