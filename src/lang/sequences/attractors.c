/* The attractors of a network, as [length, basin, states]. Each run finds them anew. */
#include "lang/sequences/generators.h"
#include "networks/dynamics.h"
#include "semiring/measures.h"

typedef struct {
    AttractorVisitor visitor;
    Interpreter *in;
    const Model *model;
    ItemVisitor *receiver;
} Naming;

static bool name_attractor(Context *ctx, AttractorVisitor *self, Attractor attractor) {
    const Naming *naming = (const Naming *)self;
    const Value fields[] = {natural_value(NUM(attractor.length)),
                            num_is_zero(attractor.basin) ? NONE_VALUE
                                                         : natural_value(attractor.basin),
                            states_value(ctx, naming->model, attractor.least, attractor.length)};
    const Location at = naming->in->at;
    const bool going = naming->receiver->visit(naming->in, naming->receiver,
                                               list_value(ctx, fields, COUNT_OF(fields)));
    naming->in->at = at;
    return going;
}

typedef struct {
    Sequence sequence;
    Value network;
    bool with_basins;
} AttractorSequence;

static void trace_attractors(const Object *self) {
    mark_value(((const AttractorSequence *)self)->network);
}

static bool each(Interpreter *in, const Sequence *sequence, ItemVisitor *visitor) {
    const AttractorSequence *recipe = (const AttractorSequence *)sequence;
    Model model;
    model_of_value(in->ctx, &model, recipe->network);
    Naming naming = {{name_attractor}, in, &model, visitor};
    const bool finished =
        each_attractor(in->ctx, &model.circuit, recipe->with_basins, &naming.visitor);
    model_close(in->ctx, &model);
    return finished;
}

static Value count(Interpreter *in, const Sequence *sequence) {
    Model model;
    model_of_value(in->ctx, &model, ((const AttractorSequence *)sequence)->network);
    const System *cycles = ask_circuit(in->ctx, &model.circuit, ASK_CYCLES);
    model_close(in->ctx, &model);
    return natural_value(system_component_count(in->ctx, cycles));
}

static void write_recipe(const Printer *printer, const Sequence *sequence) {
    const AttractorSequence *recipe = (const AttractorSequence *)sequence;
    put_builtin_name(printer, "attractors");
    put(printer, "(");
    write_value(printer, recipe->network);
    put(printer, recipe->with_basins ? ")" : ", basins: false)");
}

static void gather(Context *ctx, Contents *contents, const Sequence *sequence) {
    gather_value(ctx, contents, ((const AttractorSequence *)sequence)->network);
}

Value attractor_sequence(Context *ctx, Value network, bool with_basins) {
    static const Generator generator = {
        {trace_attractors, false}, each, write_recipe, .count = count, .gather = gather};
    const AttractorSequence recipe = {{.generator = &generator}, network, with_basins};
    return sequence_value(ctx, &recipe.sequence, sizeof recipe);
}
