/* A gate's value in 512 states, and kernels that are compiled once for each instruction set. */
#ifndef FDDS_NETWORKS_TABLES_SLICES_H
#define FDDS_NETWORKS_TABLES_SLICES_H

#include "networks/circuits/circuit.h"

enum { BATCH_BITS = 9, BATCH = 1 << BATCH_BITS, SLICE_BYTES = BATCH / 8 };

typedef uint32_t Slice __attribute__((vector_size(SLICE_BYTES)));

#define INLINE static inline __attribute__((always_inline))
#define SIGNAL(slices, signal) ((slices)[(signal) / 2] ^ -((signal) % 2))

/* The first place after `memory` where slices may begin. */
static inline Slice *aligned_slices(char *memory) {
    return (Slice *)(memory + (SLICE_BYTES - (uintptr_t)memory % SLICE_BYTES));
}

/* The slices are by gate, and those of the bits are given. */
INLINE void run_gates_sliced(const Circuit *circuit, Slice *slices) {
    const Gate *gates = circuit->gates.items;
    for (size_t i = 0, count = circuit->gates.count; i < count; i++) {
        if (gates[i].kind == GATE_AND) {
            slices[i] = SIGNAL(slices, gates[i].left) & SIGNAL(slices, gates[i].right);
        } else if (gates[i].kind == GATE_XOR) {
            slices[i] = slices[gates[i].left / 2] ^ slices[gates[i].right / 2];
        }
    }
}

/* DEFINE(attribute, name) defines one kernel. This makes `kernels`, by Simd. */
/* clang-format off */
#ifdef __x86_64__
#define DEFINE_KERNELS(Kernel, DEFINE)                                                             \
    DEFINE(, run_portable)                                                                         \
    DEFINE(__attribute__((target("avx2"))), run_avx2)                                              \
    DEFINE(__attribute__((target("avx512f"))), run_avx512)                                         \
    static const Kernel kernels[] = {run_portable, run_avx2, run_avx512};
#else
#define DEFINE_KERNELS(Kernel, DEFINE)                                                             \
    DEFINE(, run_portable)                                                                         \
    static const Kernel kernels[] = {run_portable, run_portable, run_portable};
#endif
/* clang-format on */

#endif
