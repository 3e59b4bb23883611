/* Finds cycles and basins by peeling the table. A state with no predecessor left is removed, and
 * adds itself and all that flowed into it to the count of its successor. A state on a cycle always
 * has a predecessor left, and every other is removed in the end. So what remains is the cycles, and
 * the counts along each add up to its basin. It takes linear time, and 12 bytes for each state. */
#include "networks/tables/cycle_table.h"

#include "networks/tables/state_table.h"

#include <math.h>

typedef struct {
    uint32_t waiting; /* predecessors not yet peeled */
    uint32_t behind;  /* states that lead here, so far */
} Inflow;

enum { BYTES_PER_STATE = sizeof(State) + sizeof(Inflow), LOOKAHEAD = 16 };

/* Removing a state may free its successor. That is followed at once only if the scan has passed it.
 * One that lies ahead is left to the scan, which can prefetch what it needs. */
static void peel(Context *ctx, const StateTable *table, Inflow *inflows) {
    const State *successors = table->successors;
    const size_t last = table->count - 1;
    for (size_t state = 0; state <= last; state++) {
        tick(ctx);
        __builtin_prefetch(&inflows[successors[MIN(state + LOOKAHEAD, last)]], 1);
        inflows[successors[state]].waiting++;
        inflows[state].behind = table->extra_leaves ? (uint32_t)table->extra_leaves[state] : 0;
    }
    for (size_t scanned = 0; scanned <= last; scanned++) {
        const State ahead = successors[MIN(scanned + LOOKAHEAD, last)];
        __builtin_prefetch(&inflows[ahead], 1);
        __builtin_prefetch(&successors[ahead]);
        for (size_t state = scanned; state <= scanned && !inflows[state].waiting;
             state = successors[state]) {
            tick(ctx);
            inflows[successors[state]].behind += inflows[state].behind + 1;
            inflows[successors[state]].waiting--;
        }
    }
}

const System *cycles_by_table(Context *ctx, const Circuit *circuit, bool as_basins) {
    StateTable table = state_table_new(ctx, circuit, BYTES_PER_STATE);
    Inflow *inflows = NEW_ZEROED(ctx, Inflow, table.count);
    peel(ctx, &table, inflows);
    Bag cycles = {0};
    for (size_t start = 0; start < table.count; start++) {
        int64_t length = 0;
        int64_t basin = 0;
        for (size_t state = start; inflows[state].waiting; state = table.successors[state]) {
            tick(ctx);
            inflows[state].waiting = 0;
            basin += (int64_t)inflows[state].behind + 1;
            length++;
        }
        if (length && start != table.sink) {
            bag_add(ctx, &cycles, (Term){NUM(length), ctx->plain, as_basins ? NUM(basin) : ONE});
        }
    }
    scratch_free(ctx, inflows);
    state_table_free(ctx, &table);
    return bag_finish(ctx, &cycles);
}

/* Beside the states, there are copies of the circuit, and up to 2^17 distinct lengths. */
double bytes_for_cycles_by_table(const Circuit *circuit) {
    enum { BYTES_PER_GATE = 1 << 10, OTHER_BYTES = 32 << 20 };
    return ldexp(BYTES_PER_STATE, (int)circuit_bits(circuit)) +
           (double)circuit->gates.count * (double)BYTES_PER_GATE + (double)OTHER_BYTES;
}
