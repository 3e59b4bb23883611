/* Built-in functions on the states of a labelled system. Their tables are those that networks have.
 */
#include "lang/builtins/labels.h"

#include "lang/print/results.h"
#include "lang/reports/state_tables.h"
#include "lang/values/network.h"
#include "semiring/tables/orbits.h"

typedef struct {
    Task task;
    const Formula *formula;
    const System *system;
} Building;

static void build(Context *ctx, Task *task) {
    Building *building = (Building *)task;
    building->system = formula_system(ctx, building->formula);
}

Value formula_result(const Call *call, const Formula *formula) {
    Context *ctx = call->in->ctx;
    if (wants_labels(call) || call->recipe_will_do) {
        return labelled_by_formula(ctx, formula);
    }
    Building building = {{build}, formula, NULL};
    if (!ends_within_limits(ctx, &building.task)) {
        fail(ctx, STATUS_LIMIT,
             "%.600s; with labels: true, `trajectory` and `successor` follow a state without "
             "building the whole system",
             ctx->message);
    }
    return system_value(ctx, building.system);
}

Value labelled_by_numbers(Context *ctx, const Table *successors, Value last) {
    ValueVector names = {0};
    for (size_t i = 0; i < successors->count; i++) {
        tick(ctx);
        vector_push(ctx, &names,
                    i + 1 == successors->count && last.kind != VALUE_NONE ? last
                                                                          : natural_value(NUM(i)));
    }
    return labelled_by_list(ctx, successors, list_finish(ctx, &names).list);
}

Value labelled_by_network(Context *ctx, Network network) {
    Model model;
    model_open(ctx, &model, network);
    Table successors =
        model_successors(ctx, &model, TABLE_BYTES_PER_STATE + sizeof(List) + 2 * sizeof(Value));
    ValueVector names = {0};
    for (State state = 0; state < successors.count; state++) {
        tick(ctx);
        set_numbered_state(&model, state);
        const Value name = levels_value(ctx, &model);
        vector_push(ctx, &names, name);
    }
    const Value labelled = labelled_by_list(ctx, &successors, list_finish(ctx, &names).list);
    vector_free(ctx, &successors);
    model_close(ctx, &model);
    return labelled;
}

Value state_in(Context *ctx, Value system, State state) {
    return system.kind == VALUE_LABELLED ? name_of_state(ctx, system.labelled, NUM(state))
                                         : natural_value(NUM(state));
}

static const Labelled *labelled_argument(const Call *call) {
    const Located subject = call->arguments[0];
    if (is_system(subject.value) && !is_about_labelled(call)) {
        fail_at(call->in, subject.at,
                "the states of this system have no names; to keep them, add labels: true to the "
                "call that makes it, as in map(1, 0, labels: true)");
    }
    if (!is_about_labelled(call)) {
        wrong_kind(call->in, subject.at, "a labelled system", subject.value);
    }
    if (call->option_count) {
        fail_at(call->in, call->arguments[call->count].at,
                "this option is for a network, not a labelled system");
    }
    return subject.value.labelled;
}

static Num state_argument(const Call *call) {
    const Labelled *labelled = labelled_argument(call);
    Context *ctx = call->in->ctx;
    const Located given = call->arguments[1];
    const Num state = state_of_name(ctx, labelled, as_item(call->in, given.at, given.value));
    if (num_sign(state) < 0) {
        fail_at(call->in, given.at, "the system has no state %s%s%s",
                value_brief(call->in, given.value).text,
                num_is_zero(labelled->size) ? "" : "; its first is ",
                num_is_zero(labelled->size)
                    ? ""
                    : value_brief(call->in, name_of_state(ctx, labelled, ZERO)).text);
    }
    return state;
}

static Value successor(Context *ctx, const Call *call) {
    const Num state = state_argument(call);
    const Labelled *labelled = labelled_argument(call);
    return name_of_state(ctx, labelled, next_state(ctx, labelled, state));
}

static Value states(Context *ctx, const Call *call) {
    const Labelled *labelled = labelled_argument(call);
    const size_t count = require_states(ctx, labelled->size, 2 * sizeof(Value));
    ValueVector names = {0};
    while (names.count < count) {
        tick(ctx);
        const Value name = name_of_state(ctx, labelled, NUM(names.count));
        vector_push(ctx, &names, name);
    }
    return list_finish(ctx, &names);
}

/* The states are kept anyway, so one pass finds the first that repeats. */
Value labelled_trajectory(Context *ctx, const Call *call) {
    Value state = natural_value(state_argument(call));
    const Labelled *labelled = labelled_argument(call);
    Index seen = {0};
    HeldValues path;
    hold_values(ctx, &path);
    Region region = region_open(ctx);
    while (index_add(ctx, &seen, value_key(state)) == path.items.count) {
        vector_push(ctx, &path.items, state);
        report_progress(ctx, "following the state", path.items.count, 0);
        tick(ctx);
        region_reclaim(ctx, &region);
        state = natural_value(next_state(ctx, labelled, state.number));
    }
    const size_t transient = index_find(&seen, value_key(state));
    index_free(ctx, &seen);
    root_pop(ctx, &path.root);
    for (size_t i = 0; i < path.items.count; i++) {
        tick(ctx);
        path.items.items[i] = name_of_state(ctx, labelled, path.items.items[i].number);
    }
    const Value cycle = list_value(ctx, path.items.items + transient, path.items.count - transient);
    return with_heading(ctx, list_finish(ctx, &path.items),
                        (Heading){&labelled_trajectory_table, call->arguments[0].value, cycle});
}

Value labelled_attractors(Context *ctx, const Call *call) {
    const Labelled *labelled = labelled_argument(call);
    Table successors = table_of_labelled(ctx, labelled);
    Basins basins = basins_of_table(ctx, &successors);
    ValueVector rows = {0};
    for (size_t i = 0; i < basins.count; i++) {
        const Basin basin = basins.items[i];
        ValueVector cycle = {0};
        for (State state = basin.least; cycle.count < basin.length;
             state = successors.items[state]) {
            tick(ctx);
            const Value name = name_of_state(ctx, labelled, NUM(state));
            vector_push(ctx, &cycle, name);
        }
        const Value fields[] = {natural_value(NUM(basin.length)), natural_value(NUM(basin.size)),
                                list_finish(ctx, &cycle)};
        const Value row = list_value(ctx, fields, COUNT_OF(fields));
        vector_push(ctx, &rows, row);
    }
    vector_free(ctx, &basins);
    vector_free(ctx, &successors);
    return with_heading(ctx, list_finish(ctx, &rows),
                        (Heading){&labelled_attractor_table, call->arguments[0].value, NONE_VALUE});
}

static const Builtin members[] = {
    {"successor", successor, 2, 2, "successor(G, x)",
     "The state that follows x in a labelled system, which is a system whose states have names. "
     "`map`, `load`, `polynomial_map`, `affine` and `power_map` make one when given `labels: "
     "true`. It can be used wherever a system can, and `*`, `+`, `trajectory`, `attractors`, "
     "`coordinates`, `isomorphism`, `draw` and `save` keep its names.",
     .types = "G: system, x: value -> value",
     .example =
         "fdds> successor(polynomial_map(X^2 + 1, 10^12 + 39, labels: true), 10^7)\n999999996140"},
    {"states", states, 1, 1, "states(G)",
     "The names of the states of a labelled system, as a list.",
     .types = "G: system -> list[value]",
     .example = "fdds> states(map(a -> b, b -> b, labels: true)*map([0], labels: true))\n[[\"a\", "
                "0], [\"b\", 0]]"},
};

const BuiltinGroup label_group = {"Labelled systems", members, COUNT_OF(members)};
