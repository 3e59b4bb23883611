/* Only the header has text. The columns that place a state come first, and then its levels. */
#include "lang/reports/sheets.h"

#include "lang/reports/named_states.h"
#include "lang/reports/outcomes.h"
#include "lang/reports/sheet_cells.h"
#include "lang/reports/wiring.h"
#include "networks/circuits/stepper.h"
#include "numbers/transfer.h"
#include "semiring/tables/coordinates.h"

#include <string.h>

typedef struct {
    AttractorVisitor visitor;
    const Model *model;
    Writer *out;
    char separator;
    Stepper stepper;
    uint64_t attractors;
} Sheet;

static void end_cell(Context *ctx, const Sheet *sheet, bool ends_row) {
    write_char(ctx, sheet->out, (char)(ends_row ? '\n' : sheet->separator));
}

static void write_names(Context *ctx, const Sheet *sheet, const char *suffix, bool ends_row) {
    const size_t count = sheet->model->network.variables.count;
    for (size_t i = 0; i < count; i++) {
        write_name_cell(ctx, sheet->out, shown_variable(sheet->model, i)->name, suffix);
        end_cell(ctx, sheet, ends_row && i + 1 == count);
    }
}

static void write_heading(Context *ctx, const Sheet *sheet, const char *heading) {
    write_own_heading(ctx, sheet->out, heading, &sheet->model->network.numbers);
    end_cell(ctx, sheet, false);
}

static void write_cell(Context *ctx, const Sheet *sheet, uint64_t number) {
    write_word(ctx, sheet->out, number);
    end_cell(ctx, sheet, false);
}

static void write_levels(Context *ctx, const Sheet *sheet, bool ends_row) {
    const Model *model = sheet->model;
    const size_t count = model->network.variables.count;
    tick_by(ctx, count);
    for (size_t i = 0; i < count; i++) {
        write_word(ctx, sheet->out, model->levels[model->order[i]]);
        end_cell(ctx, sheet, ends_row && i + 1 == count);
    }
}

/* Of the stepper's own state. */
static void write_and_step(Context *ctx, Sheet *sheet) {
    state_to_levels(&sheet->model->network, sheet->stepper.spare, sheet->model->levels);
    write_levels(ctx, sheet, true);
    step_state(ctx, &sheet->stepper, sheet->stepper.spare);
}

static bool write_attractor(Context *ctx, AttractorVisitor *self, Attractor attractor) {
    Sheet *sheet = (Sheet *)self;
    sheet->attractors++;
    memcpy(sheet->stepper.spare, attractor.least, sheet->stepper.words * sizeof *attractor.least);
    for (uint64_t step = 0; step < attractor.length; step++) {
        write_cell(ctx, sheet, sheet->attractors);
        write_cell(ctx, sheet, attractor.length);
        if (!num_is_zero(attractor.basin)) {
            write_number(ctx, sheet->out, attractor.basin);
        }
        end_cell(ctx, sheet, false);
        write_cell(ctx, sheet, step);
        write_and_step(ctx, sheet);
    }
    return true;
}

static void write_attractors(Context *ctx, Sheet *sheet, const NamedStates *states) {
    write_heading(ctx, sheet, "attractor");
    write_heading(ctx, sheet, "length");
    write_heading(ctx, sheet,
                  as_attractors(states->attractors)->sampling.starts ? "starts" : "basin");
    write_heading(ctx, sheet, "step");
    write_names(ctx, sheet, "", true);
    each_named_attractor(states, &sheet->visitor);
}

static void write_trajectory(Context *ctx, Sheet *sheet, const NamedStates *states) {
    write_heading(ctx, sheet, "step");
    write_heading(ctx, sheet, "on_cycle");
    write_names(ctx, sheet, "", true);
    uint64_t transient;
    uint64_t *start = trajectory_start(states, &transient);
    memcpy(sheet->stepper.spare, start, sheet->stepper.words * sizeof *start);
    scratch_free(ctx, start);
    for (uint64_t step = 0; step < states->given.value.list->count; step++) {
        write_cell(ctx, sheet, step);
        write_cell(ctx, sheet, step >= transient);
        write_and_step(ctx, sheet);
    }
}

static void write_coordinates(Context *ctx, Sheet *sheet, const NamedStates *states) {
    const Coordinates *all = as_coordinates(states->given.value);
    const List *factors = all->factors.list;
    SystemVector systems = {0};
    for (size_t i = 0; i < factors->count; i++) {
        char heading[32];
        snprintf(heading, sizeof heading, "factor_%zu", i + 1);
        write_heading(ctx, sheet, heading);
        vector_push(ctx, &systems, as_system(ctx, factors->items[i]));
    }
    write_names(ctx, sheet, "", true);
    for (State number = 0; number < all->count; number++) {
        State tuple = all->tuples[number];
        for (size_t i = 0; i < systems.count; i++) {
            write_cell(ctx, sheet, take_coordinate(&tuple, systems.items[i]));
        }
        set_numbered_state(sheet->model, number);
        write_levels(ctx, sheet, true);
    }
    vector_free(ctx, &systems);
}

static void write_transitions(Context *ctx, Sheet *sheet, const NamedStates *states) {
    Table successors = model_successors(ctx, &states->model, sizeof(State));
    write_names(ctx, sheet, "(t)", false);
    write_names(ctx, sheet, "(t+1)", true);
    for (State number = 0; number < successors.count; number++) {
        set_numbered_state(sheet->model, number);
        write_levels(ctx, sheet, false);
        set_numbered_state(sheet->model, successors.items[number]);
        write_levels(ctx, sheet, true);
        report_progress(ctx, "writing states", number, successors.count);
    }
    report_progress(ctx, NULL, 0, 0);
    vector_free(ctx, &successors);
}

static void write_named_states(Interpreter *in, Located given, char separator, Writer *out) {
    static void (*const writers[])(Context *, Sheet *, const NamedStates *) = {
        [STATES_OF_ATTRACTORS] = write_attractors,
        [STATES_OF_TRAJECTORY] = write_trajectory,
        [STATES_OF_COORDINATES] = write_coordinates,
        [STATES_OF_NETWORK] = write_transitions};
    NamedStates states;
    named_states_open(in, &states, given);
    ASSUME(states.type != STATES_NONE && states.type < COUNT_OF(writers));
    if (!states.model.network.variables.count) {
        fail_at(in, given.at, "the network has no variable, so its table would have no column");
    }
    Sheet sheet = {{write_attractor, 0},
                   &states.model,
                   out,
                   separator,
                   stepper_new(in->ctx, &states.model.circuit),
                   0};
    writers[states.type](in->ctx, &sheet, &states);
    stepper_free(in->ctx, &sheet.stepper);
    named_states_close(&states);
}

void write_state_sheet(Interpreter *in, Located given, char separator, Writer *out) {
    const StatesType type = states_type(given.value);
    if (type == STATES_OF_OUTCOMES) {
        write_outcome_sheet(in->ctx, given.value, separator, out);
    } else if (type == STATES_OF_REGULATIONS) {
        write_wiring_sheet(in->ctx, given.value, separator, out);
    } else {
        write_named_states(in, given, separator, out);
    }
}
