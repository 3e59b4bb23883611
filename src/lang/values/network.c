/* A network prints as the call that makes it. */
#include "lang/values/network.h"

#include "lang/values/list.h"
#include "lang/values/printer.h"
#include "networks/circuits/stepper.h"

#include <string.h>

void model_open(Context *ctx, Model *model, Network network) {
    model->network = network;
    network_compile(ctx, &model->network, &model->circuit);
    model->order = display_order(ctx, &model->network);
    model->levels = NEW_ARRAY(ctx, unsigned, network.variables.count);
}

void model_of_value(Context *ctx, Model *model, Value value) {
    Network network;
    network_of_text(ctx, value.text, &network);
    model_open(ctx, model, network);
}

void model_close(Context *ctx, Model *model) {
    network_free(ctx, &model->network);
    circuit_free(ctx, &model->circuit);
    scratch_free(ctx, model->order);
    scratch_free(ctx, model->levels);
}

Value state_value(Context *ctx, const Model *model, const uint64_t *state) {
    state_to_levels(&model->network, state, model->levels);
    ValueVector names = {0};
    for (size_t i = 0; i < model->network.variables.count; i++) {
        const Text *name = model->network.variables.items[model->order[i]].name;
        const unsigned level = model->levels[model->order[i]];
        if (level > 1) {
            Writer leveled = writer_in_memory(ctx, 0);
            write_string(ctx, &leveled, name->chars);
            write_format(ctx, &leveled, ":%u", level);
            name = text_of(ctx, writer_contents(ctx, &leveled).chars);
            writer_free(ctx, &leveled);
        }
        if (level) {
            vector_push(ctx, &names, text_value(name));
        }
    }
    return list_finish(ctx, &names);
}

Value states_value(Context *ctx, const Model *model, const uint64_t *first, uint64_t count) {
    memory_require(ctx, (double)count * (double)(sizeof(List) + 2 * sizeof(Value)));
    Stepper stepper = stepper_new(ctx, &model->circuit);
    memcpy(stepper.spare, first, stepper.words * sizeof *first);
    ValueVector states = {0};
    for (uint64_t k = 0; k < count; k++) {
        vector_push(ctx, &states, state_value(ctx, model, stepper.spare));
        step_state(ctx, &stepper, stepper.spare);
    }
    stepper_free(ctx, &stepper);
    return list_finish(ctx, &states);
}

static void write_network(const Printer *printer, Value value) {
    if (!printer->notation.latex) {
        put_builtin_name(printer, "network");
        put(printer, "(rules: ");
    }
    write_value(printer, text_value(value.text));
    put(printer, printer->notation.latex ? "" : ")");
}

static void describe(const Printer *printer, Value value) {
    Network network;
    network_of_text(printer->ctx, value.text, &network);
    write_format(printer->ctx, printer->notation.out, "a network of %zu variables",
                 network.variables.count);
    network_free(printer->ctx, &network);
}

const Kind network_kind = {"a network",
                           "network",
                           "; system(N) is the system of a network N",
                           .trace = trace_object,
                           .write = write_network,
                           .describe = describe};
