/* The states of a network with their coordinates, as [state, tuple]. The tuples are found once, and
 * a state is named only when it is asked for. */
#include "semiring/tables/coordinates.h"
#include "lang/reports/state_tables.h"

#include <string.h>

Value tuple_value(Context *ctx, const List *factors, State tuple) {
    ValueVector items = {0};
    for (size_t i = 0; i < factors->count; i++) {
        const State coordinate = take_coordinate(&tuple, as_system(ctx, factors->items[i]));
        vector_push(ctx, &items, natural_value(NUM(coordinate)));
    }
    return list_finish(ctx, &items);
}

static void trace(const Object *self) {
    mark_value(((const Coordinates *)self)->network);
    mark_value(((const Coordinates *)self)->factors);
}

static Value named_item(Context *ctx, const Coordinates *all, const Model *model, State number) {
    set_numbered_state(model, number);
    const Value state = levels_value(ctx, model);
    return pair_value(ctx, state, tuple_value(ctx, all->factors.list, all->tuples[number]));
}

static bool each(Interpreter *in, const Sequence *sequence, ItemVisitor *visitor) {
    const Coordinates *all = (const Coordinates *)sequence;
    Model model;
    model_of_value(in->ctx, &model, all->network);
    Region region = region_open(in->ctx);
    bool going = true;
    for (State number = 0; going && number < all->count; number++) {
        tick(in->ctx);
        region_reclaim(in->ctx, &region);
        going = visitor->visit(in, visitor, named_item(in->ctx, all, &model, number));
    }
    model_close(in->ctx, &model);
    return going;
}

static Value count(Interpreter *in, const Sequence *sequence) {
    (void)in;
    return natural_value(NUM(((const Coordinates *)sequence)->count));
}

static Value item(Interpreter *in, const Sequence *sequence, Num index) {
    const Coordinates *all = (const Coordinates *)sequence;
    Model model;
    model_of_value(in->ctx, &model, all->network);
    const Value found = named_item(in->ctx, all, &model, (State)num_small(index));
    model_close(in->ctx, &model);
    return found;
}

static void write_recipe(const Printer *printer, const Sequence *sequence) {
    put_builtin_name(printer, "coordinates");
    put(printer, "(");
    write_value(printer, ((const Coordinates *)sequence)->network);
    put(printer, ", ");
    write_value(printer, ((const Coordinates *)sequence)->factors);
    put(printer, ")");
}

static Heading heading(const Sequence *sequence) {
    const Coordinates *all = (const Coordinates *)sequence;
    return (Heading){&coordinate_table, all->network, all->factors};
}

/* A later release may pair the states in another way, so these are saved as a list. */
static const Generator generator = {{trace, false},     each,         write_recipe,
                                    .count = count,     .item = item, .heading = heading,
                                    .is_fleeting = true};

const Coordinates *as_coordinates(Value value) {
    return value.kind == VALUE_SEQUENCE && value.sequence->generator == &generator
               ? (const Coordinates *)value.sequence
               : NULL;
}

Value coordinates_sequence(Context *ctx, Value network, Value factors, const Table *tuples) {
    const size_t bytes = tuples->count * sizeof(State);
    Coordinates *made = (Coordinates *)heap_new(ctx, &generator.type, sizeof *made + bytes);
    made->sequence.generator = &generator;
    made->network = network;
    made->factors = factors;
    made->count = tuples->count;
    memcpy(made->tuples, tuples->items, bytes);
    return (Value){.kind = VALUE_SEQUENCE, .sequence = &made->sequence};
}
