/* The attractors of a network, as [length, basin, states]. Each run finds them anew. */
#include "lang/sequences/generators.h"
#include "semiring/measures.h"

#include <inttypes.h>

typedef struct {
    Sequence sequence;
    AttractorRecipe recipe;
} AttractorSequence;

typedef struct {
    AttractorVisitor visitor;
    Interpreter *in;
    const AttractorRecipe *recipe;
    Model model;
    ItemVisitor *receiver; /* NULL to count them instead */
    int64_t count;
} Naming;

static void note_given_up(Naming *naming) {
    const Sampling *sampling = &naming->recipe->sampling;
    if (naming->visitor.given_up) {
        note(naming->in,
             "%" PRIu64 " of %" PRIu64 " starts closed no cycle within %" PRIu64
             " steps, and were given up; steps: allows more",
             naming->visitor.given_up, sampling->starts, sampling->most_steps);
    }
    naming->visitor.given_up = 0;
}

static bool name_attractor(Context *ctx, AttractorVisitor *self, Attractor attractor) {
    Naming *naming = (Naming *)self;
    note_given_up(naming);
    naming->count++;
    if (!naming->receiver) {
        return true;
    }
    const Value fields[] = {natural_value(NUM(attractor.length)),
                            num_is_zero(attractor.basin) ? NONE_VALUE
                                                         : natural_value(attractor.basin),
                            states_value(ctx, &naming->model, attractor.least, attractor.length)};
    const Location at = naming->in->at;
    const bool going = naming->receiver->visit(naming->in, naming->receiver,
                                               list_value(ctx, fields, COUNT_OF(fields)));
    naming->in->at = at;
    return going;
}

static bool run(Naming *naming) {
    Context *ctx = naming->in->ctx;
    const AttractorRecipe *recipe = naming->recipe;
    model_of_value(ctx, &naming->model, recipe->network);
    const Network *network = &naming->model.network;
    unsigned *tops = NEW_ARRAY(ctx, unsigned, network->variables.count);
    for (size_t i = 0; i < network->variables.count; i++) {
        tops[i] =
            network->variables.items[i].fixed == NOT_FIXED ? network->variables.items[i].top : 0;
    }
    Sampling sampling = recipe->sampling;
    sampling.tops = tops;
    const bool finished =
        each_attractor(ctx, &naming->model.circuit,
                       (AttractorQuery){recipe->ask, recipe->longest, &sampling}, &naming->visitor);
    note_given_up(naming);
    scratch_free(ctx, tops);
    model_close(ctx, &naming->model);
    return finished;
}

static const AttractorRecipe *recipe_of(const Sequence *sequence) {
    return &((const AttractorSequence *)sequence)->recipe;
}

static void trace_attractors(const Object *self) {
    mark_value(recipe_of((const Sequence *)self)->network);
}

static bool each(Interpreter *in, const Sequence *sequence, ItemVisitor *visitor) {
    return run(&(Naming){{name_attractor, 0}, in, recipe_of(sequence), .receiver = visitor});
}

static Value count(Interpreter *in, const Sequence *sequence) {
    Context *ctx = in->ctx;
    Naming naming = {{name_attractor, 0}, in, recipe_of(sequence), .receiver = NULL};
    if (naming.recipe->ask == ASK_SAMPLES) {
        run(&naming);
        return natural_value(NUM(naming.count));
    }
    model_of_value(ctx, &naming.model, naming.recipe->network);
    const System *cycles = naming.recipe->longest
                               ? short_cycles(ctx, &naming.model.circuit, naming.recipe->longest)
                               : ask_circuit(ctx, &naming.model.circuit, ASK_CYCLES);
    model_close(ctx, &naming.model);
    return natural_value(system_component_count(ctx, cycles));
}

static void write_option(const Printer *printer, const char *name, uint64_t value) {
    write_format(printer->ctx, printer->notation.out, ", %s: %" PRIu64, name, value);
}

static void write_recipe(const Printer *printer, const Sequence *sequence) {
    const AttractorRecipe *recipe = recipe_of(sequence);
    put_builtin_name(printer, "attractors");
    put(printer, "(");
    write_value(printer, recipe->network);
    if (recipe->longest) {
        write_option(printer, "longest", recipe->longest);
    }
    if (recipe->ask == ASK_SAMPLES) {
        write_option(printer, "samples", recipe->sampling.starts);
        write_option(printer, "seed", recipe->sampling.seed);
        write_option(printer, "steps", recipe->sampling.most_steps);
    } else if ((recipe->ask == ASK_ATTRACTORS) != (recipe->longest > 0)) {
        put(printer, recipe->longest ? ", basins: true" : ", basins: false");
    }
    put(printer, ")");
}

static void gather(Context *ctx, Contents *contents, const Sequence *sequence) {
    contents->needs_format_2 |=
        recipe_of(sequence)->longest || recipe_of(sequence)->ask == ASK_SAMPLES;
    gather_value(ctx, contents, recipe_of(sequence)->network);
}

Value attractor_sequence(Context *ctx, AttractorRecipe recipe) {
    static const Generator generator = {
        {trace_attractors, false}, each, write_recipe, .count = count, .gather = gather};
    const AttractorSequence made = {{.generator = &generator}, recipe};
    return sequence_value(ctx, &made.sequence, sizeof made);
}
