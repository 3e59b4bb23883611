/* Follows each state until it meets a known basin or closes a new cycle. */
#include "networks/tables/attractor_table.h"

#include "base/sort.h"
#include "networks/tables/state_table.h"

static const uint32_t ON_PATH = UINT32_MAX;

static uint32_t state_at(const StateTable *table, State position) {
    return table->states ? table->states[position] : position;
}

static TabledAttractor cycle_through(Context *ctx, const StateTable *table, State member) {
    TabledAttractor attractor = {0, 1, state_at(table, member)};
    for (State at = table->successors[member]; at != member; at = table->successors[at]) {
        tick(ctx);
        attractor.least = MIN(attractor.least, state_at(table, at));
        attractor.length++;
    }
    return attractor;
}

static int largest_first(Context *ctx, const TabledAttractor *a, const TabledAttractor *b) {
    (void)ctx;
    return a->basin != b->basin ? COMPARE(b->basin, a->basin) : COMPARE(a->least, b->least);
}

static int shortest_first(Context *ctx, const TabledAttractor *a, const TabledAttractor *b) {
    (void)ctx;
    return a->length != b->length ? COMPARE(a->length, b->length) : COMPARE(a->least, b->least);
}

DEFINE_SORT(sort_by_basin, TabledAttractor, largest_first)
DEFINE_SORT(sort_by_length, TabledAttractor, shortest_first)

AttractorTable attractors_by_table(Context *ctx, const Circuit *circuit, bool by_basin) {
    StateTable table = state_table_new(ctx, circuit, 2 * sizeof(State));
    AttractorTable attractors = {0};
    uint32_t *basin_of =
        NEW_ZEROED(ctx, uint32_t, table.count); /* an attractor's number plus one */
    for (State start = 0; start < table.count; start++) {
        State end = start;
        for (; !basin_of[end]; end = table.successors[end]) {
            tick(ctx);
            basin_of[end] = ON_PATH;
        }
        uint32_t basin = basin_of[end];
        if (basin == ON_PATH) {
            vector_push(ctx, &attractors, cycle_through(ctx, &table, end));
            basin = (uint32_t)attractors.count;
        }
        ASSUME(basin <= attractors.count && attractors.items);
        for (State at = start; basin_of[at] == ON_PATH; at = table.successors[at]) {
            basin_of[at] = basin;
            attractors.items[basin - 1].basin +=
                1 + (table.extra_leaves ? table.extra_leaves[at] : 0);
        }
    }
    if (table.sink != NOT_FOUND && attractors.count) {
        attractors.items[basin_of[table.sink] - 1] = attractors.items[--attractors.count];
    }
    scratch_free(ctx, basin_of);
    state_table_free(ctx, &table);
    (by_basin ? sort_by_basin : sort_by_length)(ctx, attractors.items, attractors.count);
    return attractors;
}
