/* The dynamics of a circuit of any size, by whichever method gets there. No result depends on which
 * does, or on the number of threads. */
#ifndef FDDS_NETWORKS_DYNAMICS_H
#define FDDS_NETWORKS_DYNAMICS_H

#include "networks/circuits/network.h"
#include "networks/splitting.h"

/* Up to this many bits, a table of all states is always the quickest way to the whole system. */
enum { MOST_BITS_TABLED_AT_ONCE = 24 };

const System *ask_circuit(Context *ctx, const Circuit *circuit, Ask ask);
const System *ask_network(Context *ctx, const Network *network, Ask ask);

/* The work that diagrams get before a slower but surer method is started. */
uint64_t trial_work(const Circuit *circuit);

#endif
