/* The attractors of a network, as [length, basin, states]. Each run finds them anew. */
#include "lang/reports/state_tables.h"
#include "semiring/measures.h"

#include <inttypes.h>

typedef struct {
    Sequence sequence;
    NetworkRecipe recipe;
} AttractorSequence;

static const NetworkRecipe *recipe_of(const Sequence *sequence) {
    return &((const AttractorSequence *)sequence)->recipe;
}

static Heading heading(const Sequence *sequence) {
    return (Heading){&attractor_table, {.kind = VALUE_SEQUENCE, .sequence = sequence}, NONE_VALUE};
}

/* Says how many starts were given up before it passes the first attractor on. */
typedef struct {
    AttractorVisitor visitor;
    Interpreter *in;
    const Sampling *sampling;
    AttractorVisitor *receiver;
} Noting;

static void note_once(Noting *noting) {
    note_given_up(noting->in, noting->sampling, noting->visitor.given_up);
    noting->receiver->given_up += noting->visitor.given_up;
    noting->visitor.given_up = 0;
}

static bool note_and_pass_on(Context *ctx, AttractorVisitor *self, Attractor attractor) {
    Noting *noting = (Noting *)self;
    note_once(noting);
    return noting->receiver->visit(ctx, noting->receiver, attractor);
}

bool run_attractor_recipe(Interpreter *in, const NetworkRecipe *recipe, const Model *model,
                          AttractorVisitor *visitor) {
    Noting noting = {{note_and_pass_on, 0}, in, &recipe->sampling, visitor};
    const bool finished = list_recipe(in->ctx, recipe, model, &noting.visitor);
    note_once(&noting);
    return finished;
}

typedef struct {
    AttractorVisitor visitor;
    Interpreter *in;
    const Sequence *sequence;
    ItemVisitor *receiver; /* NULL to count them instead */
    Model model;
    int64_t count;
} Naming;

static bool name_attractor(Context *ctx, AttractorVisitor *self, Attractor attractor) {
    Naming *naming = (Naming *)self;
    naming->count++;
    if (!naming->receiver) {
        return true;
    }
    const Value states = states_value(ctx, &naming->model, attractor.least, attractor.length);
    const Value fields[] = {natural_value(NUM(attractor.length)),
                            num_is_zero(attractor.basin) ? NONE_VALUE
                                                         : natural_value(attractor.basin),
                            with_heading(ctx, states,
                                         (Heading){&cycle_table, heading(naming->sequence).source,
                                                   natural_value(NUM(self->given_up))})};
    const Location at = naming->in->at;
    const bool going = naming->receiver->visit(naming->in, naming->receiver,
                                               list_value(ctx, fields, COUNT_OF(fields)));
    naming->in->at = at;
    return going;
}

static bool run(Naming *naming) {
    const NetworkRecipe *recipe = recipe_of(naming->sequence);
    model_of_value(naming->in->ctx, &naming->model, recipe->network);
    const bool finished =
        run_attractor_recipe(naming->in, recipe, &naming->model, &naming->visitor);
    model_close(naming->in->ctx, &naming->model);
    return finished;
}

static void trace_attractors(const Object *self) {
    mark_value(recipe_of((const Sequence *)self)->network);
    MARK(recipe_of((const Sequence *)self)->start);
}

static bool each(Interpreter *in, const Sequence *sequence, ItemVisitor *visitor) {
    return run(&(Naming){{name_attractor, 0}, in, sequence, .receiver = visitor});
}

static Value count(Interpreter *in, const Sequence *sequence) {
    Context *ctx = in->ctx;
    const NetworkRecipe *recipe = recipe_of(sequence);
    Naming naming = {{name_attractor, 0}, in, sequence, .receiver = NULL};
    if (recipe->ask == ASK_SAMPLES) {
        run(&naming);
        return natural_value(NUM(naming.count));
    }
    model_of_value(ctx, &naming.model, recipe->network);
    NetworkRecipe counting = *recipe;
    counting.ask = ASK_CYCLES;
    const System *cycles = ask_recipe(ctx, &counting, &naming.model, NULL);
    model_close(ctx, &naming.model);
    return natural_value(system_component_count(ctx, cycles));
}

static void write_option(const Printer *printer, const char *name, uint64_t value) {
    write_format(printer->ctx, printer->notation.out, ", %s: %" PRIu64, name, value);
}

static void write_recipe(const Printer *printer, const Sequence *sequence) {
    const NetworkRecipe *recipe = recipe_of(sequence);
    put_builtin_name(printer, "attractors");
    put(printer, "(");
    write_value(printer, recipe->network);
    if (recipe->start) {
        put(printer, ", start: ");
        write_value(printer, text_value(recipe->start));
    }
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

static const Generator generator = {
    {trace_attractors, false}, each, write_recipe, .count = count, .heading = heading};

const NetworkRecipe *as_attractors(Value value) {
    return value.kind == VALUE_SEQUENCE && value.sequence->generator == &generator
               ? recipe_of(value.sequence)
               : NULL;
}

Value attractor_sequence(Context *ctx, NetworkRecipe recipe) {
    const AttractorSequence made = {{.generator = &generator}, recipe};
    return sequence_value(ctx, &made.sequence, sizeof made);
}
