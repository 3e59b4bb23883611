/* Writes a Boolean network as BoolNet reads it. */
#ifndef FDDS_FORMATS_NETWORKS_BNET_WRITER_H
#define FDDS_FORMATS_NETWORKS_BNET_WRITER_H

#include "base/writer.h"
#include "networks/circuits/network.h"

void write_bnet(Context *ctx, Writer *out, const Network *network);

#endif
