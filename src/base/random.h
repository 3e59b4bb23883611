/* SplitMix64. Scripts depend on what random(states, seed) gives, so this must never change. */
#ifndef FDDS_BASE_RANDOM_H
#define FDDS_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_word(Random *random) {
    uint64_t z = random->state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ (z >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94D049BB133111EB);
    return z ^ (z >> 31);
}

/* The high word of word * bound, whose bias is below 2^-32. */
static inline uint32_t random_below(Random *random, uint32_t bound) {
    const uint64_t word = random_word(random);
    return (uint32_t)(((word >> 32) * bound + (((word & UINT32_MAX) * bound) >> 32)) >> 32);
}

#endif
