/* Keeps a table of the image alone where that is small, and else of all states. */
#include "networks/tables/dynamics.h"

#include "networks/tables/bitslice.h"
#include "networks/tables/preimages.h"

#include <math.h>

void require_variables(Context *ctx, Num variables, const char *advice) {
    if (num_less(NUM(MOST_VARIABLES), variables)) {
        char needed[BYTES_TEXT_CAPACITY];
        const NumText count = num_brief(variables);
        fail(ctx, STATUS_LIMIT,
             "%s variables make 2^%s states, a table of %s, and the limit is %d variables%s",
             count.text, count.text,
             format_bytes(needed, exp2(num_to_double(variables)) * sizeof(State)), MOST_VARIABLES,
             advice);
    }
}

static State *whole_batches(Context *ctx, size_t states) {
    return NEW_ZEROED(ctx, State, (states + BATCH - 1) / BATCH * BATCH);
}

static Dynamics on_all_states(Context *ctx, const Network *network, Evaluator *evaluator) {
    const size_t count =
        require_states(ctx, NUM(INT64_C(1) << network_state_bits(network)), TABLE_BYTES_PER_STATE);
    const Dynamics dynamics = {count, NULL, whole_batches(ctx, count), NULL};
    for (size_t first = 0; first < count; first += BATCH) {
        tick_by(ctx, BATCH + network->gates.count);
        evaluate_range(evaluator, (uint32_t)first, dynamics.successors + first);
    }
    return dynamics;
}

static Dynamics on_image(Context *ctx, const Network *network, Evaluator *evaluator,
                         const Preimages *image) {
    const Dynamics dynamics = {image->count, NEW_ARRAY(ctx, uint32_t, image->count),
                               whole_batches(ctx, image->count),
                               NEW_ARRAY(ctx, uint64_t, image->count)};
    uint32_t position = 0;
    for (size_t i = 0; i < image->capacity; i++) {
        tick(ctx);
        if (image->slots[i].count) {
            dynamics.states[position] = dynamics.successors[position] = image->slots[i].state;
            dynamics.extra_leaves[position] = image->slots[i].count;
            image->slots[i].position = position++;
        }
    }
    for (size_t first = 0; first < image->count; first += BATCH) {
        tick_by(ctx, BATCH + network->gates.count);
        evaluate_states(evaluator, dynamics.successors + first);
    }
    for (size_t i = 0; i < image->count; i++) {
        tick(ctx);
        dynamics.successors[i] = preimage_slot(image, dynamics.successors[i])->position;
        dynamics.extra_leaves[dynamics.successors[i]]--;
    }
    return dynamics;
}

Dynamics network_dynamics(Context *ctx, const Network *network) {
    require_variables(ctx, NUM(network_state_bits(network)), "");
    Preimages image = {0};
    const bool sparse = count_preimages(ctx, network, &image);
    Evaluator *evaluator = evaluator_new(ctx, network);
    const Dynamics dynamics =
        sparse ? on_image(ctx, network, evaluator, &image) : on_all_states(ctx, network, evaluator);
    scratch_free(ctx, evaluator);
    scratch_free(ctx, image.slots);
    report_progress(ctx, NULL, 0, 0);
    return dynamics;
}

void dynamics_free(Context *ctx, Dynamics *dynamics) {
    scratch_free(ctx, dynamics->states);
    scratch_free(ctx, dynamics->successors);
    scratch_free(ctx, dynamics->extra_leaves);
}

const System *network_system(Context *ctx, const Network *network) {
    Dynamics dynamics = network_dynamics(ctx, network);
    const System *system =
        system_from_table(ctx, dynamics.successors, dynamics.count, dynamics.extra_leaves);
    dynamics_free(ctx, &dynamics);
    return system;
}
