/* The options that say which starts a question about a network follows, and how far. */
#include "formats/networks/settings.h"
#include "lang/builtins/networks.h"

/* A knock-out wins over a start, so that one start serves a scan of mutants. */
static const Text *start_option(const Call *call, Value subject) {
    Interpreter *in = call->in;
    Context *ctx = in->ctx;
    const Located *option = find_option(call, "start");
    if (!option) {
        return NULL;
    }
    const Text *given = need_text(in, option->at, option->value);
    Network network = network_of_value(ctx, subject);
    in->at = option->at;
    int *levels = levels_of_settings(ctx, NULL, &network, span_of(given->chars), LEVELS_TO_START);
    in->at = call->at;
    Writer kept = writer_in_memory(ctx, 0);
    for (size_t i = 0; i < network.variables.count; i++) {
        const Variable *variable = &network.variables.items[i];
        if (levels[i] != NOT_FIXED && variable->fixed == NOT_FIXED) {
            write_string(ctx, &kept, kept.buffer.count ? ", " : "");
            write_variable_name(ctx, &kept, variable->name);
            write_format(ctx, &kept, " = %d", levels[i]);
        } else if (levels[i] != NOT_FIXED && levels[i] != variable->fixed) {
            note(in, "%.100s is fixed at %d, so it does not start at %d", variable->name->chars,
                 variable->fixed, levels[i]);
        }
    }
    const Text *start = kept.buffer.count ? text_of(ctx, writer_contents(ctx, &kept).chars) : NULL;
    writer_free(ctx, &kept);
    scratch_free(ctx, levels);
    network_free(ctx, &network);
    return start;
}

static Sampling sampling_options(const Call *call) {
    const Located *seed = find_option(call, "seed");
    const uint64_t steps = count_option(call, "steps", NUM_SMALL_MAX);
    Sampling sampling = {count_option(call, "samples", NUM_SMALL_MAX), 1,
                         .most_steps = steps ? steps : USUAL_SAMPLE_STEPS};
    if (!sampling.starts && (seed || steps)) {
        fail_at(call->in, call->at, "seed: and steps: go with samples:, such as samples: 1000");
    }
    if (seed) {
        NumView view;
        sampling.seed =
            mpz_getlimbn(num_view(&view, need_natural(call->in, seed->at, seed->value)), 0);
    }
    return sampling;
}

NetworkRecipe recipe_of_call(const Call *call, Value network, Ask ask) {
    NetworkRecipe recipe = {network, ask, .longest = count_option(call, "longest", NUM_SMALL_MAX)};
    recipe.sampling = sampling_options(call);
    recipe.start = start_option(call, network);
    return recipe;
}
