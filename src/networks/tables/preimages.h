/* Counts the predecessors of every state of a network, on all cores, without a table of all
 * states. */
#ifndef FDDS_NETWORKS_PREIMAGES_H
#define FDDS_NETWORKS_PREIMAGES_H

#include "networks/circuits/circuit.h"

typedef struct {
    uint32_t state;
    uint32_t position; /* free for the caller's use */
    uint64_t count;    /* 0 in an empty slot */
} Preimage;

/* A hash table of the states that have a predecessor. */
typedef struct {
    Preimage *slots;
    size_t capacity, count;
} Preimages;

/* The state's slot, or the empty one where it belongs. */
static inline Preimage *preimage_slot(const Preimages *table, uint32_t state) {
    size_t at = (state * UINT64_C(0x9E3779B97F4A7C15)) >> 32;
    for (;; at++) {
        Preimage *slot = &table->slots[at & (table->capacity - 1)];
        if (slot->state == state || !slot->count) {
            return slot;
        }
    }
}

/* False, with nothing to free, when so many states have a predecessor that a full table is
 * smaller. */
bool count_preimages(Context *ctx, const Circuit *circuit, Preimages *result);

#endif
