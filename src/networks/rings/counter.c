/* A gate is given each value in turn. What then matters is the gates whose value their inputs do
 * not yet imply, and the open gates that those read. They fall into pieces whose counts multiply,
 * and a piece that was met before is not counted again. */
#include "networks/rings/counter.h"

#include "base/groups.h"
#include "networks/rings/elimination.h"
#include "networks/rings/implications.h"

#include <string.h>

/* A piece is its gates in increasing order, each times this plus its state. */
enum { STATES = 4, STATE_NEGATED = 3 /* open, and the negation of its one open input */ };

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
} Counter;

static unsigned value_of(const Counter *counter, Signal signal) {
    return counter->implications.values[signal];
}

/* Marks what matters in `places`, and joins it into groups. Returns the bits that no longer do. */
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

/* Pushes the pieces that the one at `first` has fallen into. */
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

/* When the table has taken its share of the budget, it begins again. */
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

static Num count_piece(Context *ctx, Counter *counter, size_t first);

static Num count_assuming(Context *ctx, Counter *counter, size_t first, Signal signal) {
    const size_t assigned = counter->implications.assigned;
    const size_t start = counter->pieces.count;
    Num count = ZERO;
    if (assume(&counter->implications, signal)) {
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
    check_stack(ctx);
    const Num off = count_assuming(ctx, counter, first, 2 * best + 1);
    const Num count = num_add(ctx, off, count_assuming(ctx, counter, first, 2 * best));
    remember(ctx, counter, hash, counter->pieces.items + first, count);
    return count;
}

Num count_valid(Context *ctx, const Circuit *circuit) {
    enum { FIRST_CAPACITY = 256, SHARES_OF_BUDGET = 6 };
    const size_t gates = circuit->gates.count;
    Counter counter = {
        implications_new(ctx, circuit),
        .groups = NEW_ARRAY(ctx, uint32_t, gates),
        .places = NEW_ZEROED(ctx, uint32_t, gates),
        .known = NEW_ZEROED(ctx, Known, FIRST_CAPACITY),
        .capacity = FIRST_CAPACITY,
        .most_bytes = MIN(memory_room(ctx) / SHARES_OF_BUDGET, ctx->thresholds.bytes_for_pieces)};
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
    }
    implications_free(ctx, &counter.implications);
    scratch_free(ctx, counter.ranks);
    scratch_free(ctx, counter.groups);
    scratch_free(ctx, counter.places);
    scratch_free(ctx, counter.known);
    vector_free(ctx, &counter.pieces);
    vector_free(ctx, &counter.keys);
    return count;
}
