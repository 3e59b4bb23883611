/* What `info` says of a network. */
#ifndef FDDS_LANG_REPORTS_NETWORK_INFO_H
#define FDDS_LANG_REPORTS_NETWORK_INFO_H

#include "base/writer.h"
#include "networks/circuits/network.h"

void write_network_info(Context *ctx, const Network *network, Writer *out);

#endif
