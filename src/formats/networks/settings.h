/* What every reader of networks shares: fixing variables, and listing the inputs. */
#ifndef FDDS_FORMATS_NETWORKS_SETTINGS_H
#define FDDS_FORMATS_NETWORKS_SETTINGS_H

#include "formats/text/format.h"

#define NETWORK_OPTIONS "fix inputs"

/* Reads into a new network, applies the options that fix variables, notes the inputs and refuses a
 * network that is too large. */
void read_network(Context *ctx, const Document *document, const Format *format, Network *network);

#endif
