/* `attractors`, `outcomes` and `trajectory`. As statements they show a table, or a grid where that
 * fits better. */
#include "lang/builtins/networks.h"
#include "lang/print/figures.h"
#include "lang/print/results.h"
#include "lang/reports/grid_text.h"
#include "lang/reports/outcomes.h"
#include "lang/reports/pictures.h"
#include "lang/reports/state_tables.h"
#include "lang/reports/state_text.h"
#include "networks/circuits/stepper.h"

static NetworkRecipe attractor_recipe(const Call *call, Value network) {
    const Choice basins = choice_option(call, "basins");
    NetworkRecipe recipe = recipe_of_call(call, network, ASK_SAMPLES);
    if (recipe.sampling.starts && basins != CHOICE_UNSET) {
        fail_at(call->in, call->at,
                "a sample counts starts in place of basins, so basins: does not apply");
    }
    const bool with_basins = basins == CHOICE_UNSET ? !recipe.longest : basins == CHOICE_YES;
    recipe.ask = recipe.sampling.starts ? ASK_SAMPLES
                 : with_basins          ? ASK_ATTRACTORS_WITH_BASINS
                                        : ASK_ATTRACTORS;
    return recipe;
}

/* A table says so itself. */
static void note_estimate(Interpreter *in, const NetworkRecipe *recipe, const char *words) {
    if (recipe->sampling.starts && !in->running.loops && !in->running.scope) {
        note(in, "%s", words);
    }
}

static bool is_at_terminal(const Call *call) {
    const Settings *settings = &call->in->settings;
    return call->as_statement && !settings->json && settings->interactive && settings->columns;
}

/* Where a state might not fit on a line beside the table's other columns. */
static bool wants_grid(const Call *call, Value network) {
    enum { OTHER_COLUMNS = 20 };
    if (!is_at_terminal(call)) {
        return false;
    }
    const FrozenNetwork *parsed = network.network->parsed;
    size_t width = OTHER_COLUMNS;
    for (size_t i = 0; i < parsed->count; i++) {
        width += span_columns(span_of(parsed->variables[i].name->chars)) + 2;
    }
    return width > call->in->settings.columns;
}

static Value grid_report(Context *ctx, const Call *call, Value states) {
    Writer report = writer_in_memory(ctx, 0);
    if (call->in->page) {
        write_as_html(call->in, (Located){states, call->at}, &report);
        show_figure(call->in, FIGURE_HTML, &report, span_of(value_brief(call->in, states).text));
        return NONE_VALUE;
    }
    write_grid_text(call->in, (Located){states, call->at}, USUAL_GRID, true, &report);
    return report_value(ctx, &report);
}

/* Frees the table, which gives way to a grid if it is taller than the terminal. */
static Value table_or_grid(Context *ctx, const Call *call, Writer *table, Value states) {
    if (is_at_terminal(call) && !call->in->page && !fits_screen(call->in, table)) {
        writer_free(ctx, table);
        return grid_report(ctx, call, states);
    }
    return report_value(ctx, table);
}

Value attractors_of_argument(Context *ctx, const Call *call) {
    Interpreter *in = call->in;
    const Located subject = call->arguments[0];
    if (is_system(subject.value)) {
        fail_at(in, subject.at,
                "a system has no names for its states; give the network's file, as in "
                "attractors(\"model.bnet\")");
    }
    const bool is_ready = is_about_network(call) && !call->option_count;
    const NetworkRecipe recipe =
        attractor_recipe(call, is_ready ? subject.value : network_of_call(ctx, call));
    const Value found = attractor_sequence(ctx, recipe);
    if (wants_grid(call, recipe.network)) {
        return grid_report(ctx, call, found);
    }
    if (!call->as_statement || in->settings.json) {
        note_estimate(
            in, &recipe,
            "these attractors are an estimate, with a number of random starts in place of "
            "each basin");
        return found;
    }
    Writer report = writer_in_memory(ctx, 0);
    write_attractor_table(in, found, recipe.sampling.starts, &report);
    return table_or_grid(ctx, call, &report, found);
}

Value outcomes_of_argument(Context *ctx, const Call *call) {
    Interpreter *in = call->in;
    Model model;
    model_open(ctx, &model, network_argument(call));
    Positions read_outs = read_variables(in, &model.network, call->arguments[1]);
    const NetworkRecipe recipe = recipe_of_call(call, call->arguments[0].value, ASK_OUTCOMES);
    const Value found = find_outcomes(in, &recipe, &model, &read_outs);
    vector_free(ctx, &read_outs);
    model_close(ctx, &model);
    if (!call->as_statement || in->settings.json) {
        note_estimate(in, &recipe, "these outcomes are an estimate, from random starts");
        return found;
    }
    Writer report = writer_in_memory(ctx, 0);
    write_outcome_table(in, found, &report);
    return report_value(ctx, &report);
}

Value trajectory_of_argument(Context *ctx, const Call *call) {
    Model model;
    model_open(ctx, &model, network_argument(call));
    uint64_t *state = read_state(call->in, &model, call->arguments[1]);
    Stepper stepper = stepper_new(ctx, &model.circuit);
    const Orbit orbit = measure_orbit(ctx, &stepper, state);
    const Value states =
        with_origin(ctx, states_value(ctx, &model, state, orbit.transient + orbit.length),
                    call->arguments[0].value);
    stepper_free(ctx, &stepper);
    scratch_free(ctx, state);
    model_close(ctx, &model);
    if (wants_grid(call, call->arguments[0].value)) {
        return grid_report(ctx, call, states);
    }
    if (!call->as_statement || call->in->settings.json) {
        return states;
    }
    Writer report = writer_in_memory(ctx, 0);
    write_trajectory_table(call->in, states.list, orbit.transient, &report);
    return table_or_grid(ctx, call, &report, states);
}
