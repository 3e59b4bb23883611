/* A list's origin says which network it is of. Only its first state is read; the others follow. */
#include "lang/reports/named_states.h"

#include "formats/pictures/draw.h"
#include "lang/reports/outcomes.h"
#include "lang/reports/state_text.h"
#include "lang/reports/wiring.h"
#include "networks/circuits/stepper.h"

enum { FIELD_LENGTH, FIELD_BASIN, FIELD_STATES, FIELD_COUNT };

/* The sequence that a [length, basin, states] came from, or none. */
static Value source_of_attractor(Value value) {
    const bool fits = value.kind == VALUE_LIST && value.list->count == FIELD_COUNT &&
                      value.list->items[FIELD_LENGTH].kind == VALUE_NATURAL;
    const Value origin = fits ? origin_of(value.list->items[FIELD_STATES]) : NONE_VALUE;
    return as_attractors(origin) ? origin : NONE_VALUE;
}

static Value source_of_attractors(Value value) {
    if (value.kind != VALUE_LIST) {
        return as_attractors(value) ? value : NONE_VALUE;
    }
    if (!value.list->count) {
        return origin_of(value);
    }
    return source_of_attractor(value.list->items[0].kind == VALUE_LIST ? value.list->items[0]
                                                                       : value);
}

StatesType states_type(Value value) {
    if (value.kind == VALUE_NETWORK || as_coordinates(value)) {
        return value.kind == VALUE_NETWORK ? STATES_OF_NETWORK : STATES_OF_COORDINATES;
    }
    if (are_outcomes(value) || are_regulations(value)) {
        return are_outcomes(value) ? STATES_OF_OUTCOMES : STATES_OF_REGULATIONS;
    }
    if (source_of_attractors(value).kind != VALUE_NONE) {
        return STATES_OF_ATTRACTORS;
    }
    return origin_of(value).kind != VALUE_NONE ? STATES_OF_TRAJECTORY : STATES_NONE;
}

Num whole_of_basins(Context *ctx, Value value) {
    if (states_type(value) == STATES_OF_ATTRACTORS) {
        return count_starts(ctx, as_attractors(source_of_attractors(value)));
    }
    return are_outcomes(value) ? starts_of_outcomes(value) : ZERO;
}

void named_states_open(Interpreter *in, NamedStates *states, Located given) {
    *states = (NamedStates){in, given, states_type(given.value),
                            .attractors = source_of_attractors(given.value)};
    Value source = states->type == STATES_OF_ATTRACTORS   ? states->attractors
                   : states->type == STATES_OF_TRAJECTORY ? origin_of(given.value)
                                                          : given.value;
    if (source.kind == VALUE_SEQUENCE) {
        source = as_attractors(source) ? as_attractors(source)->network
                                       : as_coordinates(source)->network;
    }
    model_of_value(in->ctx, &states->model, source);
}

void named_states_close(NamedStates *states) {
    model_close(states->in->ctx, &states->model);
}

static bool visit_listed(const NamedStates *states, Value item, AttractorVisitor *visitor) {
    Interpreter *in = states->in;
    const NetworkRecipe *first = as_attractors(states->attractors);
    const NetworkRecipe *own = as_attractors(source_of_attractor(item));
    if (!own || !values_equal(own->network, first->network) || own->start != first->start ||
        own->sampling.starts != first->sampling.starts) {
        fail_at(in, states->given.at,
                "the items must all be attractors of one network and one start, and all exact or "
                "all of "
                "one sample");
    }
    const Value *fields = item.list->items;
    const List *cycle = fields[FIELD_STATES].list;
    uint64_t *state = read_state(in, &states->model, (Located){cycle->items[0], states->given.at});
    const Num basin = fields[FIELD_BASIN].kind == VALUE_NATURAL ? fields[FIELD_BASIN].number : ZERO;
    const bool going = visitor->visit(in->ctx, visitor, (Attractor){cycle->count, basin, state});
    scratch_free(in->ctx, state);
    return going;
}

bool each_named_attractor(const NamedStates *states, AttractorVisitor *visitor) {
    const Value value = states->given.value;
    if (value.kind == VALUE_SEQUENCE) {
        return run_attractor_recipe(states->in, as_attractors(value), &states->model, visitor);
    }
    if (source_of_attractor(value).kind != VALUE_NONE) {
        return visit_listed(states, value, visitor);
    }
    bool going = true;
    for (size_t i = 0; going && i < value.list->count; i++) {
        going = visit_listed(states, value.list->items[i], visitor);
    }
    return going;
}

uint64_t *trajectory_start(const NamedStates *states, uint64_t *transient) {
    Context *ctx = states->in->ctx;
    const List *list = states->given.value.list;
    uint64_t *state =
        read_state(states->in, &states->model, (Located){list->items[0], states->given.at});
    Stepper stepper = stepper_new(ctx, &states->model.circuit);
    const Orbit orbit = measure_orbit(ctx, &stepper, state);
    *transient = MIN(orbit.transient, list->count);
    stepper_free(ctx, &stepper);
    return state;
}

static void add_trajectory(Context *ctx, const NamedStates *states, StateGrid *grid) {
    uint64_t transient;
    uint64_t *state = trajectory_start(states, &transient);
    const List *list = states->given.value.list;
    grid->is_trajectory = true;
    if (transient) {
        add_panel(ctx, grid, (Attractor){transient, ZERO, state}, "transient");
    }
    scratch_free(ctx, state);
    if (transient < list->count) {
        state = read_state(states->in, &states->model,
                           (Located){list->items[transient], states->given.at});
        add_panel(ctx, grid, (Attractor){list->count - transient, ZERO, state}, "cycle");
        scratch_free(ctx, state);
    }
}

typedef struct {
    AttractorVisitor visitor;
    Task counting;
    const NamedStates *states;
    StateGrid *grid;
    size_t most, seen;
} Filling;

/* A sample is complete before its first attractor comes, so it is counted to its end. */
static bool add_attractor(Context *ctx, AttractorVisitor *self, Attractor attractor) {
    Filling *filling = (Filling *)self;
    if (filling->seen++ < filling->most) {
        add_panel(ctx, filling->grid, attractor, NULL);
    }
    return filling->seen <= filling->most || filling->grid->starts;
}

static void count_attractors(Context *ctx, Task *task) {
    (void)ctx;
    const Filling *filling = OWNER(Filling, counting, task);
    const NamedStates *states = filling->states;
    filling->grid->total = count_items(states->in, states->given.at, states->attractors).number;
}

void fill_grid(const NamedStates *states, StateGrid *grid, GridChoice choice, size_t most_states) {
    Context *ctx = states->in->ctx;
    grid_open(ctx, grid, &states->model,
              choice.variables
                  ? read_variables(states->in, &states->model.network, *choice.variables)
                  : (Positions){0},
              most_states);
    if (states->type == STATES_OF_TRAJECTORY) {
        add_trajectory(ctx, states, grid);
        return;
    }
    grid->longest = as_attractors(states->attractors)->longest;
    grid->starts = as_attractors(states->attractors)->sampling.starts;
    grid->start = as_attractors(states->attractors)->start;
    grid->whole = count_starts(ctx, as_attractors(states->attractors));
    Filling filling = {
        {add_attractor, 0}, {count_attractors}, states, grid, choice.most_attractors, 0};
    if (each_named_attractor(states, &filling.visitor) &&
        states->given.value.kind == VALUE_SEQUENCE) {
        grid->total = NUM(filling.seen);
    } else {
        ends_within_seconds(ctx, &filling.counting, SECONDS_FOR_AN_EXTRA);
    }
}
