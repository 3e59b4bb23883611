/* A choice of the states to start from, by the values of some bits. */
#ifndef FDDS_NETWORKS_CIRCUITS_STARTS_H
#define FDDS_NETWORKS_CIRCUITS_STARTS_H

#include "networks/circuits/circuit.h"

/* Both are states, or both are NULL for all starts. Some valid code must have these values. */
typedef struct {
    const uint64_t *chosen, *values;
} Starts;

static inline bool is_chosen(Starts starts, size_t bit) {
    return starts.chosen && state_bit(starts.chosen, bit);
}

/* Makes a circuit whose valid codes reach just the cycles that the starts do. It returns h, where
 * each basin is 2^h times as large: a chosen bit that never changes becomes a constant that no rule
 * reads, and may then start anywhere. So a choice of inputs alone leaves nothing restricted. */
size_t restrict_to_starts(Context *ctx, const Circuit *circuit, Starts starts, Circuit *restricted);

#endif
