/* Counts the values of a circuit's bits that make `valid` true, by a search that splits the problem
 * and remembers its parts.
 *
 * The search gives one gate each value in turn, and follows what that implies (implications.h). A
 * gate with no value is open. A gate that has a value while both its inputs are open is a demand:
 * the bits have yet to bring that value about. Only the demands, and the open gates that they read,
 * still matter. Any other open bit is free, and doubles the count. The gates that matter fall into
 * pieces that share no open gate, so the counts of the pieces multiply. The count of a piece is
 * remembered for when it is met again. Gates are decided in an order that soon breaks the circuit
 * up (elimination.h).
 *
 * That takes time exponential in the number of gates that must be decided before a piece breaks,
 * which in a sparse circuit is far below its number of bits. In a deep and tangled one it is far
 * above: most values of the inner gates are brought about by no bits at all, and the search is slow
 * to find that out. So the search of a piece may take only as long as it would take to try all
 * values of its bits, 64 at once. If it has not ended by then, that is done instead. A piece of b
 * bits and g gates thus costs at most a small multiple of g 2^b / 64 operations on words. */
#include "networks/rings/counter.h"

#include "base/groups.h"
#include "networks/rings/elimination.h"
#include "networks/rings/implications.h"

#include <string.h>

/* A piece is stored as its length, and then gate * STATES + state for each of its gates in
 * increasing order. The state is 0, 1, VALUE_OPEN or STATE_NEGATED. That is all that its count
 * depends on, so it is also the key under which the count is remembered. */
enum { STATES = 4, STATE_NEGATED = 3 /* open, and the negation of its one open input */ };

/* Work is counted in evaluations of a gate on one word. To look at a gate in the search costs about
 * as much as WORK_PER_LOOK of those. */
enum { WORK_PER_LOOK = 8, WORK_PER_STEP = 16 * WORK_PER_LOOK };

typedef struct {
    uint64_t hash;
    size_t first; /* in `keys`, where its length comes first; 0 for an empty slot */
    Num count;
} Known;

typedef struct {
    Implications implications;
    uint32_t *ranks;
    uint32_t *groups, *places; /* by gate; `places` is 0 between calls */
    VECTOR(uint32_t) pieces;   /* a stack of them, each after its length */
    VECTOR(uint32_t) keys;
    Known *known;
    size_t capacity, known_count, most_bytes;
    uint64_t *words; /* by gate: its value for 64 values of the bits */
    size_t most_bits_tried;
    uint64_t work;
    uint64_t deadline; /* the work at which the search of some enclosing piece is given up */
    bool is_giving_up; /* the recursion is returning to that piece, and its counts mean nothing */
} Counter;

static unsigned value_of(const Counter *counter, Signal signal) {
    return counter->implications.values[signal];
}

/* Marks the gates of the piece that still matter in `places`, and joins those that read each other
 * in `groups`. Returns the number of its bits that have become free. */
static size_t find_groups(Counter *counter, const uint32_t *piece) {
    size_t free = 0;
    for (size_t i = 1; i <= piece[0]; i++) {
        counter->groups[piece[i] / STATES] = piece[i] / STATES;
    }
    for (size_t i = piece[0]; i; i--) {
        const uint32_t at = piece[i] / STATES;
        const Gate gate = counter->implications.gates[at];
        const bool is_open = value_of(counter, 2 * at) == VALUE_OPEN;
        if (gate.kind == GATE_BIT) {
            free += is_open && !counter->places[at];
            continue;
        }
        const bool open_reads[] = {value_of(counter, gate.left) == VALUE_OPEN,
                                   value_of(counter, gate.right) == VALUE_OPEN};
        counter->places[at] |= !is_open && open_reads[0] && open_reads[1];
        for (size_t k = 0; counter->places[at] && k < 2; k++) {
            const uint32_t read = (k ? gate.right : gate.left) / 2;
            if (open_reads[k]) {
                counter->places[read] = 1;
                join_groups(counter->groups, at, read);
            }
        }
    }
    return free;
}

static uint32_t state_of(const Counter *counter, uint32_t at) {
    const Gate gate = counter->implications.gates[at];
    const bool negates = gate.kind == GATE_XOR &&
                         (value_of(counter, gate.left) == 1 || value_of(counter, gate.right) == 1);
    return negates ? STATE_NEGATED : value_of(counter, 2 * at);
}

/* Pushes the pieces that the one at `first` has fallen into, and returns the number of its bits
 * that have become free. `places` holds in turn the marks, the size of each group, and where each
 * new piece begins. */
static size_t push_pieces(Context *ctx, Counter *counter, size_t first) {
    const size_t length = counter->pieces.items[first];
    count_steps(ctx, 1 + length / 16);
    vector_reserve(ctx, &counter->pieces, counter->pieces.count + 3 * length);
    uint32_t *stack = counter->pieces.items;
    const size_t free = find_groups(counter, stack + first);
    uint32_t *kept = stack + counter->pieces.count + 2 * length;
    size_t count = 0;
    for (size_t i = 1; i <= length; i++) {
        const uint32_t at = stack[first + i] / STATES;
        kept[count] = at;
        count += counter->places[at];
        counter->places[at] = 0;
    }
    for (size_t i = 0; i < count; i++) {
        counter->places[counter->groups[kept[i]] = group_of(counter->groups, kept[i])]++;
    }
    for (size_t i = 0; i < count; i++) {
        if (counter->groups[kept[i]] == kept[i]) {
            const uint32_t size = counter->places[kept[i]];
            counter->places[kept[i]] = (uint32_t)counter->pieces.count;
            stack[counter->pieces.count] = 0;
            counter->pieces.count += 1 + size;
        }
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t *piece = stack + counter->places[counter->groups[kept[i]]];
        piece[++piece[0]] = kept[i] * STATES + state_of(counter, kept[i]);
    }
    for (size_t i = 0; i < count; i++) {
        counter->places[kept[i]] = 0;
    }
    return free;
}

static Known *slot_of(const Counter *counter, uint64_t hash, const uint32_t *piece) {
    for (size_t at = hash;; at++) {
        Known *known = &counter->known[at & (counter->capacity - 1)];
        const uint32_t *key = counter->keys.items + known->first;
        if (!known->first || (piece && known->hash == hash && key[0] == piece[0] &&
                              memcmp(key + 1, piece + 1, piece[0] * sizeof *piece) == 0)) {
            return known;
        }
    }
}

/* When the table has taken its share of the budget, all that it holds is forgotten. */
static void remember(Context *ctx, Counter *counter, uint64_t hash, const uint32_t *piece,
                     Num count) {
    if (counter->keys.count * sizeof *piece + counter->capacity * sizeof(Known) >
        counter->most_bytes) {
        memset(counter->known, 0, counter->capacity * sizeof(Known));
        counter->known_count = 0;
        counter->keys.count = 1;
    }
    if (2 * ++counter->known_count > counter->capacity) {
        Known *old = counter->known;
        counter->known = NEW_ZEROED(ctx, Known, counter->capacity *= 2);
        for (size_t i = 0; i < counter->capacity / 2; i++) {
            if (old[i].first) {
                *slot_of(counter, old[i].hash, NULL) = old[i];
            }
        }
        scratch_free(ctx, old);
    }
    vector_reserve(ctx, &counter->keys, counter->keys.count + 1 + piece[0]);
    *slot_of(counter, hash, NULL) = (Known){hash, counter->keys.count, count};
    memcpy(counter->keys.items + counter->keys.count, piece, (1 + piece[0]) * sizeof *piece);
    counter->keys.count += 1 + piece[0];
}

/* Sets the words of the open bits to the `batch`th 64 of their values, and runs the gates. Returns
 * the values, as bits of a word, that meet every demand. */
static uint64_t try_batch(Counter *counter, const uint32_t *piece, uint64_t batch) {
    uint64_t *words = counter->words;
    uint64_t met = UINT64_MAX;
    for (size_t i = 1, bit = 0; met && i <= piece[0]; i++) {
        const uint32_t at = piece[i] / STATES;
        const Gate gate = counter->implications.gates[at];
        if (gate.kind == GATE_BIT) {
            words[at] = bit_of_each_number(bit++, batch);
            continue;
        }
        const uint64_t left = words[gate.left / 2] ^ -(uint64_t)(gate.left % 2);
        const uint64_t right = words[gate.right / 2] ^ -(uint64_t)(gate.right % 2);
        words[at] = gate.kind == GATE_AND ? left & right : left ^ right;
        if (piece[i] % STATES < VALUE_OPEN) {
            met &= piece[i] % STATES ? words[at] : ~words[at];
        }
    }
    return met;
}

static size_t bits_in(const Counter *counter, const uint32_t *piece) {
    size_t bits = 0;
    for (size_t i = 1; i <= piece[0]; i++) {
        bits += counter->implications.gates[piece[i] / STATES].kind == GATE_BIT;
    }
    return bits;
}

static uint64_t batches_for(size_t bits) {
    return UINT64_C(1) << (MAX(bits, BITS_WITHIN_A_WORD) - BITS_WITHIN_A_WORD);
}

/* A gate outside the piece that it reads has a value, and so is a constant here. */
static Num count_by_trying(Context *ctx, Counter *counter, const uint32_t *piece, size_t bits) {
    for (size_t i = 1; i <= piece[0]; i++) {
        const Gate gate = counter->implications.gates[piece[i] / STATES];
        if (gate.kind != GATE_BIT) {
            counter->words[gate.left / 2] = -(uint64_t)(value_of(counter, gate.left & ~1U) == 1);
            counter->words[gate.right / 2] = -(uint64_t)(value_of(counter, gate.right & ~1U) == 1);
        }
    }
    int64_t count = 0;
    for (uint64_t batch = 0; batch < batches_for(bits); batch++) {
        count += __builtin_popcountll(try_batch(counter, piece, batch));
        counter->work += piece[0];
        count_steps(ctx,
                    counter->work / WORK_PER_STEP - (counter->work - piece[0]) / WORK_PER_STEP);
    }
    const int64_t repeats = INT64_C(1) << (BITS_WITHIN_A_WORD - MIN(bits, BITS_WITHIN_A_WORD));
    ASSUME(count % repeats == 0);
    return NUM(count / repeats);
}

static Num count_piece(Context *ctx, Counter *counter, size_t first);

/* The count of the piece at `first`, among the values that make the signal true. */
static Num count_assuming(Context *ctx, Counter *counter, size_t first, Signal signal) {
    const size_t assigned = counter->implications.assigned;
    const size_t start = counter->pieces.count;
    const uint64_t work = (uint64_t)counter->pieces.items[first] * WORK_PER_LOOK;
    counter->is_giving_up |= counter->work + work > counter->deadline;
    Num count = ZERO;
    if (!counter->is_giving_up && assume(&counter->implications, signal)) {
        counter->work += work;
        const size_t free = push_pieces(ctx, counter, first);
        count = free < 62 ? NUM(INT64_C(1) << free) : num_power(ctx, NUM(2), NUM(free));
        for (size_t at = start, end = counter->pieces.count; at < end && !num_is_zero(count);
             at += 1 + counter->pieces.items[at]) {
            count = num_multiply(ctx, count, count_piece(ctx, counter, at));
        }
    }
    counter->pieces.count = start;
    retract(&counter->implications, assigned);
    return count;
}

static Num count_piece(Context *ctx, Counter *counter, size_t first) {
    const uint32_t *piece = counter->pieces.items + first;
    uint64_t hash = 0;
    uint32_t best = 0;
    for (size_t i = 1; i <= piece[0]; i++) {
        const uint32_t at = piece[i] / STATES;
        hash = hash_mix(hash, piece[i]);
        best =
            piece[i] % STATES >= VALUE_OPEN && (!best || counter->ranks[at] > counter->ranks[best])
                ? at
                : best;
    }
    const Known *known = slot_of(counter, hash, piece);
    if (known->first) {
        return known->count;
    }
    const size_t bits = bits_in(counter, piece);
    ASSUME(best && bits);
    check_stack(ctx);
    const uint64_t outer = counter->deadline;
    const uint64_t own = bits <= counter->most_bits_tried
                             ? counter->work + batches_for(bits) * piece[0]
                             : UINT64_MAX;
    counter->deadline = MIN(outer, own);
    const Num off = count_assuming(ctx, counter, first, 2 * best + 1);
    Num count = num_add(ctx, off, count_assuming(ctx, counter, first, 2 * best));
    counter->deadline = outer;
    piece = counter->pieces.items + first; /* the stack may have moved */
    if (counter->is_giving_up) {
        if (own >= outer) {
            return ZERO;
        }
        counter->is_giving_up = false;
        count = count_by_trying(ctx, counter, piece, bits);
    }
    remember(ctx, counter, hash, piece, count);
    return count;
}

Num count_valid(Context *ctx, const Circuit *circuit) {
    return count_valid_trying(ctx, circuit, MOST_BITS_TRIED);
}

Num count_valid_trying(Context *ctx, const Circuit *circuit, size_t most_bits) {
    ASSUME(most_bits <= MOST_BITS_TRIED);
    enum { FIRST_CAPACITY = 256, SHARES_OF_BUDGET = 6 };
    const size_t gates = circuit->gates.count;
    Counter counter = {
        implications_new(ctx, circuit),
        .groups = NEW_ARRAY(ctx, uint32_t, gates),
        .places = NEW_ZEROED(ctx, uint32_t, gates),
        .known = NEW_ZEROED(ctx, Known, FIRST_CAPACITY),
        .capacity = FIRST_CAPACITY,
        .most_bytes = MIN(memory_room(ctx) / SHARES_OF_BUDGET, ctx->thresholds.bytes_for_pieces),
        .words = NEW_ARRAY(ctx, uint64_t, gates),
        .most_bits_tried = most_bits,
        .deadline = UINT64_MAX};
    vector_push(ctx, &counter.keys, 0);
    vector_push(ctx, &counter.pieces, (uint32_t)gates - 1);
    for (uint32_t at = 1; at < gates; at++) {
        vector_push(ctx, &counter.pieces, at * STATES);
    }
    Num count = ZERO;
    if (assume(&counter.implications, circuit->valid)) {
        SignalVector mattering = {0};
        find_groups(&counter, counter.pieces.items);
        for (uint32_t at = 1; at < gates; at++) {
            if (counter.places[at]) {
                vector_push(ctx, &mattering, at);
            }
            counter.places[at] = 0;
        }
        counter.ranks = elimination_ranks(ctx, circuit, mattering.items, mattering.count);
        vector_free(ctx, &mattering);
        count = count_assuming(ctx, &counter, 0, SIGNAL_TRUE);
        ASSUME(!counter.is_giving_up);
    }
    implications_free(ctx, &counter.implications);
    scratch_free(ctx, counter.ranks);
    scratch_free(ctx, counter.groups);
    scratch_free(ctx, counter.places);
    scratch_free(ctx, counter.known);
    scratch_free(ctx, counter.words);
    vector_free(ctx, &counter.pieces);
    vector_free(ctx, &counter.keys);
    return count;
}
