/* A state's number has a digit for each variable that is not fixed, so no number is skipped. */
#include "networks/circuits/model.h"

#include "networks/circuits/stepper.h"

void model_open(Context *ctx, Model *model, Network network) {
    model->network = network;
    network_compile(ctx, &model->network, &model->circuit);
    model->order = display_order(ctx, &model->network);
    model->levels = NEW_ARRAY(ctx, unsigned, network.variables.count);
}

void model_close(Context *ctx, Model *model) {
    network_free(ctx, &model->network);
    circuit_free(ctx, &model->circuit);
    scratch_free(ctx, model->order);
    scratch_free(ctx, model->levels);
}

static unsigned radix_of(const Variable *variable) {
    return variable->fixed == NOT_FIXED ? variable->top + 1 : 1;
}

void set_numbered_state(const Model *model, State number) {
    for (size_t i = model->network.variables.count; i--;) {
        const Variable *variable = shown_variable(model, i);
        model->levels[model->order[i]] =
            variable->fixed == NOT_FIXED ? number % radix_of(variable) : (unsigned)variable->fixed;
        number /= radix_of(variable);
    }
}

static State number_of_state(const Model *model) {
    State number = 0;
    for (size_t i = 0; i < model->network.variables.count; i++) {
        const unsigned radix = radix_of(shown_variable(model, i));
        number = radix > 1 ? number * radix + model->levels[model->order[i]] : number;
    }
    return number;
}

/* So few states have at most 64 bits, even with three levels in two. */
Table model_successors(Context *ctx, const Model *model, double bytes_each) {
    const size_t count = require_states(ctx, network_size(ctx, &model->network), bytes_each);
    Stepper stepper = stepper_new(ctx, &model->circuit);
    ASSUME(stepper.words == 1);
    Table table = {0};
    vector_reserve(ctx, &table, count);
    while (table.count < count) {
        const size_t batch = MIN(STEPPED_AT_ONCE, count - table.count);
        uint64_t states[STEPPED_AT_ONCE] = {0};
        for (size_t i = 0; i < batch; i++) {
            set_numbered_state(model, (State)(table.count + i));
            levels_to_state(&model->network, model->levels, &states[i]);
        }
        step_states(ctx, &stepper, states);
        for (size_t i = 0; i < batch; i++) {
            state_to_levels(&model->network, &states[i], model->levels);
            vector_push(ctx, &table, number_of_state(model));
        }
        tick_by(ctx, batch * model->network.variables.count);
        report_progress(ctx, "going through states", table.count, count);
    }
    report_progress(ctx, NULL, 0, 0);
    stepper_free(ctx, &stepper);
    return table;
}
