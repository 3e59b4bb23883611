/* Smaller gates for the same rules. Tools write a rule of twenty regulators as thousands of terms,
 * where its diagram has a hundred nodes. */
#ifndef FDDS_NETWORKS_DIAGRAMS_COMPACTION_H
#define FDDS_NETWORKS_DIAGRAMS_COMPACTION_H

#include "networks/circuits/circuit.h"

/* It has the same bits. The caller frees it. */
Circuit compacted(Context *ctx, const Circuit *circuit);

#endif
