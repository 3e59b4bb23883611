/* Writing a network as SBML-qual. */
#ifndef FDDS_FORMATS_NETWORKS_SBML_WRITER_H
#define FDDS_FORMATS_NETWORKS_SBML_WRITER_H

#include "base/writer.h"
#include "networks/circuits/network.h"

void write_sbml(Context *ctx, Writer *out, const Network *network);

#endif
