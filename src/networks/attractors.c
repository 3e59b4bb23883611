/* Follows each state until it meets a known basin or closes a new cycle. */
#include "networks/attractors.h"

#include "base/sort.h"
#include "networks/tables/dynamics.h"

static const uint32_t ON_PATH = UINT32_MAX;

static uint32_t state_at(const Dynamics *dynamics, State position) {
    return dynamics->states ? dynamics->states[position] : position;
}

static void add_cycle(Context *ctx, Attractors *attractors, const Dynamics *dynamics,
                      State member) {
    State least = member;
    for (State at = dynamics->successors[member]; at != member; at = dynamics->successors[at]) {
        least = state_at(dynamics, at) < state_at(dynamics, least) ? at : least;
    }
    Attractor attractor = {0, state_at(dynamics, least), attractors->states.count, 0};
    for (State at = least; !attractor.length || at != least; at = dynamics->successors[at]) {
        tick(ctx);
        vector_push(ctx, &attractors->states, state_at(dynamics, at));
        attractor.length++;
    }
    vector_push(ctx, &attractors->list, attractor);
}

static int largest_basin_first(Context *ctx, const Attractor *a, const Attractor *b) {
    (void)ctx;
    return a->basin != b->basin ? COMPARE(b->basin, a->basin) : COMPARE(a->least, b->least);
}

DEFINE_SORT(sort_attractors, Attractor, largest_basin_first)

Attractors network_attractors(Context *ctx, const Network *network) {
    Dynamics dynamics = network_dynamics(ctx, network);
    Attractors attractors = {0};
    uint32_t *basin_of =
        NEW_ZEROED(ctx, uint32_t, dynamics.count); /* an attractor's number plus one */
    for (State start = 0; start < dynamics.count; start++) {
        State end = start;
        for (; !basin_of[end]; end = dynamics.successors[end]) {
            tick(ctx);
            basin_of[end] = ON_PATH;
        }
        uint32_t basin = basin_of[end];
        if (basin == ON_PATH) {
            add_cycle(ctx, &attractors, &dynamics, end);
            basin = (uint32_t)attractors.list.count;
        }
        ASSUME(basin <= attractors.list.count && attractors.list.items);
        for (State at = start; basin_of[at] == ON_PATH; at = dynamics.successors[at]) {
            basin_of[at] = basin;
            attractors.list.items[basin - 1].basin +=
                1 + (dynamics.extra_leaves ? dynamics.extra_leaves[at] : 0);
        }
    }
    scratch_free(ctx, basin_of);
    dynamics_free(ctx, &dynamics);
    sort_attractors(ctx, attractors.list.items, attractors.list.count);
    return attractors;
}

void attractors_free(Context *ctx, Attractors *attractors) {
    vector_free(ctx, &attractors->list);
    vector_free(ctx, &attractors->states);
}
