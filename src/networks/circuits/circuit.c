/* Gates are shared by their inputs, and each comes after those that it reads. A gate keeps its
 * inputs in the order first given, so rules that are written out and read again make the same
 * gates. */
#include "networks/circuits/circuit.h"

enum { MOST_GATES = 1 << 29 };

static Signal gate(Context *ctx, Circuit *circuit, GateKind kind, Signal a, Signal b) {
    const IndexKey key = (IndexKey)kind << 62 | (IndexKey)MIN(a, b) << 31 | MAX(a, b);
    const size_t number = index_add(ctx, &circuit->numbers, key);
    if (number == MOST_GATES) {
        fail(ctx, STATUS_LIMIT, "the rules have more than %d operations", MOST_GATES);
    }
    if (number == circuit->gates.count) {
        vector_push(ctx, &circuit->gates, (Gate){kind, a, b});
    }
    return (Signal)number * 2;
}

void circuit_init(Context *ctx, Circuit *circuit) {
    *circuit = (Circuit){.valid = SIGNAL_TRUE};
    gate(ctx, circuit, GATE_FALSE, 0, 0);
}

void circuit_init_like(Context *ctx, Circuit *circuit, const Circuit *model) {
    circuit_init(ctx, circuit);
    circuit->is_restricted = model->is_restricted;
    for (size_t bit = 0; bit < circuit_bits(model); bit++) {
        circuit_add_bit(ctx, circuit);
        circuit->watches.items[bit] = model->watches.items[bit];
    }
}

void circuit_free(Context *ctx, Circuit *circuit) {
    vector_free(ctx, &circuit->gates);
    vector_free(ctx, &circuit->values);
    vector_free(ctx, &circuit->nexts);
    vector_free(ctx, &circuit->watches);
    index_free(ctx, &circuit->numbers);
}

Signal circuit_add_bit(Context *ctx, Circuit *circuit) {
    const Signal value = gate(ctx, circuit, GATE_BIT, 0, (Signal)circuit_bits(circuit));
    vector_push(ctx, &circuit->values, value);
    vector_push(ctx, &circuit->nexts, value);
    vector_push(ctx, &circuit->watches, 0);
    return value;
}

void circuit_add_gate(Context *ctx, Circuit *circuit, Gate copied) {
    if (copied.kind == GATE_BIT) {
        circuit_add_bit(ctx, circuit);
    } else {
        gate(ctx, circuit, copied.kind, copied.left, copied.right);
    }
}

Signal signal_and(Context *ctx, Circuit *circuit, Signal a, Signal b) {
    if (a == SIGNAL_FALSE || b == SIGNAL_FALSE || a == signal_not(b)) {
        return SIGNAL_FALSE;
    }
    if (a == SIGNAL_TRUE || b == SIGNAL_TRUE || a == b) {
        return MAX(a, b);
    }
    return gate(ctx, circuit, GATE_AND, a, b);
}

Signal signal_or(Context *ctx, Circuit *circuit, Signal a, Signal b) {
    return signal_not(signal_and(ctx, circuit, signal_not(a), signal_not(b)));
}

Signal signal_xor(Context *ctx, Circuit *circuit, Signal a, Signal b) {
    if (a / 2 == b / 2 || MIN(a, b) <= SIGNAL_TRUE) {
        return a ^ b;
    }
    return gate(ctx, circuit, GATE_XOR, a & ~1U, b & ~1U) ^ ((a ^ b) & 1);
}

Signal signal_choose(Context *ctx, Circuit *circuit, Signal test, Signal then, Signal otherwise) {
    if (then == signal_not(otherwise)) {
        return signal_xor(ctx, circuit, test, otherwise);
    }
    if (then == SIGNAL_TRUE || otherwise == SIGNAL_TRUE) {
        return signal_not(
            signal_choose(ctx, circuit, test, signal_not(then), signal_not(otherwise)));
    }
    const Signal first = signal_and(ctx, circuit, test, then);
    return signal_or(ctx, circuit, first, signal_and(ctx, circuit, signal_not(test), otherwise));
}

Signal signal_at_least(Context *ctx, Circuit *circuit, const Signal *signals, size_t count,
                       size_t threshold) {
    if (threshold > count) {
        return SIGNAL_FALSE;
    }
    Signal *reached = NEW_ZEROED(ctx, Signal, threshold + 1); /* at least k of those so far */
    reached[0] = SIGNAL_TRUE;
    for (size_t i = 0; i < count; i++) {
        tick_by(ctx, threshold);
        for (size_t k = threshold; k; k--) {
            reached[k] = signal_or(ctx, circuit, reached[k],
                                   signal_and(ctx, circuit, reached[k - 1], signals[i]));
        }
    }
    const Signal result = reached[threshold];
    scratch_free(ctx, reached);
    return result;
}

uint32_t *count_readers(Context *ctx, const Circuit *circuit, const Signal *signals, size_t count) {
    uint32_t *readers = NEW_ZEROED(ctx, uint32_t, circuit->gates.count);
    for (size_t i = 0; i < count; i++) {
        readers[signals[i] / 2]++;
    }
    tick_by(ctx, circuit->gates.count);
    for (size_t i = circuit->gates.count; i--;) {
        const Gate read = circuit->gates.items[i];
        if (readers[i] && (read.kind == GATE_AND || read.kind == GATE_XOR)) {
            readers[read.left / 2]++;
            readers[read.right / 2]++;
        }
    }
    return readers;
}

void circuit_copy(Context *ctx, Circuit *to, const Circuit *from, const Signal *bits,
                  Signal *signals, size_t count) {
    Signal *copies = count_readers(ctx, from, signals, count);
    copies[0] = SIGNAL_FALSE;
    for (size_t i = 1; i < from->gates.count; i++) {
        const Gate copied = from->gates.items[i];
        if (copied.kind == GATE_BIT) {
            copies[i] = bits[copied.right];
        } else if (copies[i]) {
            tick(ctx);
            const Signal left = copies[copied.left / 2] ^ copied.left % 2;
            const Signal right = copies[copied.right / 2] ^ copied.right % 2;
            copies[i] = (copied.kind == GATE_AND ? signal_and : signal_xor)(ctx, to, left, right);
        }
    }
    for (size_t i = 0; i < count; i++) {
        signals[i] = copies[signals[i] / 2] ^ signals[i] % 2;
    }
    scratch_free(ctx, copies);
}

void circuit_take_rules(Context *ctx, Circuit *to, const Circuit *from, const Signal *bits,
                        const Signal *nexts) {
    for (size_t bit = 0; bit < circuit_bits(to); bit++) {
        to->nexts.items[bit] = nexts[bit];
    }
    circuit_copy(ctx, to, from, bits, to->nexts.items, circuit_bits(to));
    to->valid = from->valid;
    circuit_copy(ctx, to, from, bits, &to->valid, 1);
}

void circuit_iterate(Context *ctx, Circuit *circuit, uint64_t steps) {
    if (steps == 1) {
        return;
    }
    Circuit step = *circuit;
    circuit_init_like(ctx, circuit, &step);
    circuit_take_rules(ctx, circuit, &step, circuit->values.items, step.nexts.items);
    while (--steps) {
        circuit_step(ctx, circuit, &step, circuit->nexts.items);
    }
    circuit_free(ctx, &step);
}

void circuit_step(Context *ctx, Circuit *to, const Circuit *circuit, Signal *state) {
    Signal *before = NEW_ARRAY(ctx, Signal, circuit_bits(circuit));
    for (size_t bit = 0; bit < circuit_bits(circuit); bit++) {
        before[bit] = state[bit];
        state[bit] = circuit->nexts.items[bit];
    }
    circuit_copy(ctx, to, circuit, before, state, circuit_bits(circuit));
    scratch_free(ctx, before);
}

size_t count_inputs(const Circuit *circuit) {
    size_t inputs = 0;
    for (size_t bit = 0; bit < circuit_bits(circuit); bit++) {
        inputs += circuit->nexts.items[bit] == circuit->values.items[bit];
    }
    return inputs;
}

void pack_circuit(Context *ctx, Packet *packet, const Circuit *circuit) {
    pack_word(ctx, packet, circuit->gates.count - 1);
    for (size_t i = 1; i < circuit->gates.count; i++) {
        pack_word(ctx, packet, circuit->gates.items[i].kind);
        pack_word(ctx, packet, circuit->gates.items[i].left);
        pack_word(ctx, packet, circuit->gates.items[i].right);
    }
    for (size_t bit = 0; bit < circuit_bits(circuit); bit++) {
        pack_word(ctx, packet, circuit->nexts.items[bit]);
        pack_word(ctx, packet, circuit->watches.items[bit]);
    }
    pack_word(ctx, packet, circuit->valid);
    pack_word(ctx, packet, circuit->is_restricted);
}

static Signal unpack_signal(Context *ctx, Packet *packet, const Circuit *circuit) {
    return (Signal)unpack_below(ctx, packet, 2 * circuit->gates.count);
}

void unpack_circuit(Context *ctx, Packet *packet, Circuit *circuit) {
    circuit_init(ctx, circuit);
    for (size_t left = unpack_count(ctx, packet); left--;) {
        const GateKind kind = (GateKind)unpack_below(ctx, packet, GATE_XOR + 1);
        const Signal first = unpack_signal(ctx, packet, circuit);
        const Signal second = unpack_signal(ctx, packet, circuit);
        if (kind == GATE_BIT) {
            circuit_add_bit(ctx, circuit);
        } else {
            gate(ctx, circuit, kind, first, second);
        }
    }
    for (size_t bit = 0; bit < circuit_bits(circuit); bit++) {
        circuit->nexts.items[bit] = unpack_signal(ctx, packet, circuit);
        circuit->watches.items[bit] = (uint32_t)unpack_below(ctx, packet, UINT32_MAX);
    }
    circuit->valid = unpack_signal(ctx, packet, circuit);
    circuit->is_restricted = unpack_below(ctx, packet, 2);
}

int compare_states(const uint64_t *a, const uint64_t *b, size_t words) {
    while (words > 1 && a[words - 1] == b[words - 1]) {
        words--;
    }
    return COMPARE(a[words - 1], b[words - 1]);
}
