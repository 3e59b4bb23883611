/* The states are listed, run through the circuit, and found again in a hash table. */
#include "networks/diagrams/listing.h"

#include "networks/circuits/stepper.h"
#include "semiring/table.h"

#include <string.h>

typedef struct {
    Diagrams *dd;
    size_t words, count;
    uint64_t *states; /* with the one being made after the last */
    const Tree **below;
} Listing;

bool can_list(const Symbolic *symbolic, double states) {
    enum { BYTES_BESIDE_A_STATE = 96 };
    const size_t each = state_words(symbolic->bits) * sizeof(uint64_t) + BYTES_BESIDE_A_STATE;
    return states < INT32_MAX && states * (double)each < (double)memory_room(symbolic->dd.ctx);
}

static void list_states(Listing *listing, Dd set, Dd below, uint32_t level) {
    const Diagrams *dd = listing->dd;
    for (; level < dd->variables; level += 2) {
        const uint32_t variable = dd->variable_at[level];
        const DdNode node = dd_at(dd, set);
        const DdNode trees = dd_at(dd, below);
        const Dd sets[] = {node.variable == variable ? node.low : set,
                           node.variable == variable ? node.high : set};
        const Dd belows[] = {trees.variable == variable ? trees.low : below,
                             trees.variable == variable ? trees.high : below};
        if (sets[0] && sets[1]) {
            set_state_bit(listing->states + listing->count * listing->words, variable / 2, false);
            list_states(listing, sets[0], belows[0], level + 2);
        }
        const bool on = sets[1];
        set_state_bit(listing->states + listing->count * listing->words, variable / 2, on);
        set = sets[on];
        below = belows[on];
    }
    uint64_t *state = listing->states + listing->count * listing->words;
    memcpy(state + listing->words, state, listing->words * sizeof *state);
    listing->below[listing->count++] = dd_at(dd, below).value;
    tick_by(dd->ctx, 8);
}

static size_t hash_state(const uint64_t *state, size_t words) {
    uint64_t hash = 0;
    for (size_t i = 0; i < words; i++) {
        hash = hash_mix(hash, state[i]);
    }
    return hash_mix(hash, 0);
}

static void find_successors(const Listing *listing, const Circuit *circuit, State *successors) {
    Context *ctx = listing->dd->ctx;
    const size_t words = listing->words;
    size_t mask = 1;
    while (mask < 2 * listing->count) {
        mask = 2 * mask + 1;
    }
    State *slots = NEW_ZEROED(ctx, State, mask + 1); /* positions plus one */
    for (size_t i = 0; i < listing->count; i++) {
        size_t at = hash_state(listing->states + i * words, words);
        while (slots[at & mask]) {
            at++;
        }
        slots[at & mask] = (State)i + 1;
        tick_by(ctx, 4);
    }
    Stepper stepper = stepper_new(ctx, circuit);
    uint64_t *batch = NEW_ZEROED(ctx, uint64_t, STEPPED_AT_ONCE * words);
    for (size_t first = 0; first < listing->count; first += STEPPED_AT_ONCE) {
        const size_t count = MIN(STEPPED_AT_ONCE, listing->count - first);
        memcpy(batch, listing->states + first * words, count * words * sizeof *batch);
        step_states(ctx, &stepper, batch);
        for (size_t i = 0; i < count; i++) {
            __builtin_prefetch(&slots[hash_state(batch + i * words, words) & mask]);
        }
        for (size_t i = 0; i < count; i++) {
            size_t at = hash_state(batch + i * words, words);
            while (compare_states(listing->states + (slots[at & mask] - 1) * words,
                                  batch + i * words, words)) {
                at++;
            }
            successors[first + i] = slots[at & mask] - 1;
        }
        report_progress(ctx, "running the network", first, listing->count);
    }
    scratch_free(ctx, batch);
    stepper_free(ctx, &stepper);
    scratch_free(ctx, slots);
}

const System *system_of_set(Symbolic *symbolic, Dd set, Dd below) {
    Diagrams *dd = &symbolic->dd;
    Context *ctx = dd->ctx;
    const size_t count = (size_t)dd_estimate(dd, set);
    const size_t words = state_words(symbolic->bits);
    Listing listing = {dd, words, 0, NEW_ZEROED(ctx, uint64_t, (count + 1) * words),
                       NEW_ARRAY(ctx, const Tree *, count)};
    list_states(&listing, set, below, 0);
    State *successors = NEW_ARRAY(ctx, State, count);
    find_successors(&listing, symbolic->circuit, successors);
    scratch_free(ctx, listing.states);
    const System *system =
        system_from_table(ctx, successors, count, &(Extras){.subtrees = listing.below});
    scratch_free(ctx, successors);
    scratch_free(ctx, listing.below);
    return system;
}
