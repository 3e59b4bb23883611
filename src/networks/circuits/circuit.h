/* A function from bits to as many bits, as shared gates. Every method for dynamics takes one. */
#ifndef FDDS_NETWORKS_CIRCUITS_CIRCUIT_H
#define FDDS_NETWORKS_CIRCUITS_CIRCUIT_H

#include "base/index.h"
#include "jobs/packet.h"

/* A gate's number times two, plus one when negated. Gate 0 is false. */
typedef uint32_t Signal;
enum { SIGNAL_FALSE, SIGNAL_TRUE };

typedef enum { GATE_FALSE, GATE_BIT, GATE_AND, GATE_XOR } GateKind;

typedef struct {
    GateKind kind;
    Signal left, right; /* of earlier gates; for a bit, `right` is its number */
} Gate;

typedef VECTOR(Signal) SignalVector;

typedef struct {
    VECTOR(Gate) gates;
    Index numbers;
    SignalVector values, nexts; /* by bit */
    /* A code is any value of the bits, and `valid` says which codes are states. The successor of
     * any code is a state. If it `is_restricted`, `valid` has only the chosen starts instead, and
     * a step may lead out of those. */
    Signal valid;
    bool is_restricted;
    VECTOR(uint32_t) watches; /* by bit: its place among those that are watched, from 1; or 0 */
} Circuit;

void circuit_init(Context *ctx, Circuit *circuit);
/* With the same bits, which keep their values, and of which every code is valid. */
void circuit_init_like(Context *ctx, Circuit *circuit, const Circuit *model);
void circuit_free(Context *ctx, Circuit *circuit);

/* Returns the value of a new bit, which keeps it until it is given another `next`. */
Signal circuit_add_bit(Context *ctx, Circuit *circuit);

/* The next gate of another circuit, whose earlier ones this has already. */
void circuit_add_gate(Context *ctx, Circuit *circuit, Gate copied);

static inline size_t circuit_bits(const Circuit *circuit) {
    return circuit->values.count;
}

static inline Signal signal_not(Signal a) {
    return a ^ 1;
}

Signal signal_and(Context *ctx, Circuit *circuit, Signal a, Signal b);
Signal signal_or(Context *ctx, Circuit *circuit, Signal a, Signal b);
Signal signal_xor(Context *ctx, Circuit *circuit, Signal a, Signal b);
Signal signal_choose(Context *ctx, Circuit *circuit, Signal test, Signal then, Signal otherwise);

/* True when at least `threshold` of the signals are. */
Signal signal_at_least(Context *ctx, Circuit *circuit, const Signal *signals, size_t count,
                       size_t threshold);

/* By gate: how many of the signals, and of the gates that they need, read it. The caller frees
 * it. */
uint32_t *count_readers(Context *ctx, const Circuit *circuit, const Signal *signals, size_t count);

/* Replaces signals of `from` by the same in `to`, where bit i has the value `bits[i]`. */
void circuit_copy(Context *ctx, Circuit *to, const Circuit *from, const Signal *bits,
                  Signal *signals, size_t count);

/* Gives a circuit the rules and the valid codes of another in that way. `nexts` stands for the
 * other's own. */
void circuit_take_rules(Context *ctx, Circuit *to, const Circuit *from, const Signal *bits,
                        const Signal *nexts);

/* Replaces a state, as signals of `to`, by its successor. */
void circuit_step(Context *ctx, Circuit *to, const Circuit *circuit, Signal *state);
/* Makes it take so many steps at once, at least one. */
void circuit_iterate(Context *ctx, Circuit *circuit, uint64_t steps);

/* The bits that keep their value. */
size_t count_inputs(const Circuit *circuit);

void pack_circuit(Context *ctx, Packet *packet, const Circuit *circuit);
void unpack_circuit(Context *ctx, Packet *packet, Circuit *circuit);

/* A state is this many words, with bit 0 the lowest of the first. */
static inline size_t state_words(size_t bits) {
    return bits / 64 + 1;
}

static inline bool state_bit(const uint64_t *state, size_t bit) {
    return state[bit / 64] >> bit % 64 & 1;
}

static inline void set_state_bit(uint64_t *state, size_t bit, bool value) {
    state[bit / 64] = (state[bit / 64] & ~(UINT64_C(1) << bit % 64)) | (uint64_t)value << bit % 64;
}

/* As numbers. */
int compare_states(const uint64_t *a, const uint64_t *b, size_t words);

/* A word runs a circuit on 64 inputs at once, which differ in this many bits. */
enum { BITS_WITHIN_A_WORD = 6 };

/* One bit of each of the 64 numbers from 64 * `word` on. */
static inline uint64_t bit_of_each_number(size_t bit, uint64_t word) {
    static const uint64_t low_bits[BITS_WITHIN_A_WORD] = {0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC,
                                                          0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00,
                                                          0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};
    return bit < BITS_WITHIN_A_WORD ? low_bits[bit] : -(word >> (bit - BITS_WITHIN_A_WORD) & 1);
}

#endif
