/* Answers a question about a circuit from the same about its parts. Bits that do not read each
 * other make a product, and the values of an input make a sum. */
#ifndef FDDS_NETWORKS_SPLITTING_H
#define FDDS_NETWORKS_SPLITTING_H

#include "networks/circuits/circuit.h"
#include "semiring/enumerate.h"

/* Basins are held as a sum of cycles whose copies are the states that end at each length. */
typedef enum { ASK_CYCLES, ASK_BASINS, ASK_SYSTEM } Ask;

typedef struct {
    Ask ask;
    bool by_inputs; /* else diagrams take all inputs at once. Only for a child process */
    Shard shard;    /* of the values of the first inputs, by a power of two; the answers add up */
    uint64_t most_work; /* on the diagrams of any part; 0 for no limit */
} Method;

const System *answer_in_parts(Context *ctx, const Circuit *circuit, Method method);

/* The answer, from the whole system. */
const System *answer_from_system(Context *ctx, Ask ask, const System *system);

#endif
