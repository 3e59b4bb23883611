/* One kernel, compiled for each instruction set. All give the same successors. */
#include "networks/tables/bitslice.h"

#include <string.h>

enum { WORD_BITS = 32, LANE_BITS = 4, LANES = 1 << LANE_BITS, ALIGNMENT = 64 };

/* State number 16 * j + lane of a batch is bit j of that lane. */
typedef uint32_t Slice __attribute__((vector_size(ALIGNMENT)));

typedef void (*Kernel)(const Evaluator *evaluator, const uint32_t *states, uint32_t first,
                       uint32_t *successors);

struct Evaluator {
    const Circuit *circuit;
    Kernel kernel;
    Slice *gates;
    size_t bits;
    Signal values[MOST_TABLE_BITS], nexts[MOST_TABLE_BITS];
};

#define INLINE static inline __attribute__((always_inline))

/* Transposes the 32 x 32 matrix of bits in each lane, by swapping ever smaller blocks. */
INLINE void transpose(Slice rows[WORD_BITS]) {
    uint32_t mask = 0x0000FFFF;
#pragma GCC unroll 5
    for (unsigned span = WORD_BITS / 2; span; span /= 2, mask ^= mask << span) {
#pragma GCC unroll 16
        for (unsigned pair = 0; pair < WORD_BITS / 2; pair++) {
            const unsigned row = pair / span * 2 * span + pair % span;
            const Slice swapped = ((rows[row] >> span) ^ rows[row + span]) & mask;
            rows[row] ^= swapped << span;
            rows[row + span] ^= swapped;
        }
    }
}

INLINE void slice_range(Slice rows[WORD_BITS], uint32_t first) {
    static const uint32_t patterns[] = {0xAAAAAAAA, 0xCCCCCCCC, 0xF0F0F0F0, 0xFF00FF00, 0xFFFF0000};
    const Slice lanes = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    for (unsigned bit = 0; bit < WORD_BITS; bit++) {
        rows[bit] = -(((lanes + first) >> bit) & 1);
    }
    for (unsigned bit = LANE_BITS; bit < BATCH_BITS; bit++) {
        rows[bit] |= patterns[bit - LANE_BITS];
    }
}

#define SIGNAL(gates, signal) ((gates)[(signal) / 2] ^ -((signal) % 2))

INLINE void run_batch(const Evaluator *evaluator, const uint32_t *states, uint32_t first,
                      uint32_t *successors) {
    Slice rows[WORD_BITS];
    if (states) {
        memcpy(rows, states, sizeof rows);
        transpose(rows);
    } else {
        slice_range(rows, first);
    }
    Slice *slices = evaluator->gates;
    for (size_t bit = 0; bit < evaluator->bits; bit++) {
        slices[evaluator->values[bit] / 2] = rows[bit];
    }
    const Gate *gates = evaluator->circuit->gates.items;
    for (size_t i = 0, count = evaluator->circuit->gates.count; i < count; i++) {
        if (gates[i].kind == GATE_AND) {
            slices[i] = SIGNAL(slices, gates[i].left) & SIGNAL(slices, gates[i].right);
        } else if (gates[i].kind == GATE_XOR) {
            slices[i] = slices[gates[i].left / 2] ^ slices[gates[i].right / 2];
        }
    }
    for (size_t bit = 0; bit < WORD_BITS; bit++) {
        rows[bit] = SIGNAL(slices, evaluator->nexts[bit]);
    }
    transpose(rows);
    memcpy(successors, rows, sizeof rows);
}

/* The same code, compiled once for each instruction set. */
#define DEFINE_KERNEL(name)                                                                        \
    static void name(const Evaluator *evaluator, const uint32_t *states, uint32_t first,           \
                     uint32_t *successors) {                                                       \
        run_batch(evaluator, states, first, successors);                                           \
    }

DEFINE_KERNEL(run_portable)

#ifdef __x86_64__
__attribute__((target("avx2"))) DEFINE_KERNEL(run_avx2) __attribute__((target("avx512f")))
DEFINE_KERNEL(run_avx512)

    static const Kernel kernels[] = {
        [SIMD_PORTABLE] = run_portable, [SIMD_AVX2] = run_avx2, [SIMD_AVX512] = run_avx512};
#else
static const Kernel kernels[] = {run_portable, run_portable, run_portable};
#endif

Evaluator *evaluator_new(Context *ctx, const Circuit *circuit) {
    Evaluator *evaluator =
        scratch_zeroed(ctx, 1, sizeof(Evaluator) + (circuit->gates.count + 2) * sizeof(Slice));
    char *after = (char *)(evaluator + 1);
    evaluator->gates = (Slice *)(after + (ALIGNMENT - (uintptr_t)after % ALIGNMENT));
    evaluator->circuit = circuit;
    evaluator->kernel = kernels[ctx->limits.simd];
    evaluator->bits = circuit_bits(circuit);
    for (size_t bit = 0; bit < evaluator->bits; bit++) {
        evaluator->values[bit] = circuit->values.items[bit];
        evaluator->nexts[bit] = circuit->nexts.items[bit];
    }
    return evaluator;
}

void evaluate_range(Evaluator *evaluator, uint32_t first, uint32_t successors[BATCH]) {
    evaluator->kernel(evaluator, NULL, first, successors);
}

void evaluate_states(Evaluator *evaluator, uint32_t states[BATCH]) {
    evaluator->kernel(evaluator, states, 0, states);
}
