/* A panel keeps only its first states, but goes through all to know what never changes. */
#include "formats/pictures/state_grid.h"

#include "networks/circuits/stepper.h"

#include <inttypes.h>
#include <string.h>

static void trace_grid(const Root *root) {
    const StateGrid *grid = (const StateGrid *)root;
    mark_number(grid->whole);
    mark_number(grid->total);
    for (size_t i = 0; i < grid->panels.count; i++) {
        mark_number(grid->panels.items[i].basin);
    }
}

void grid_open(Context *ctx, StateGrid *grid, const Model *model, Positions chosen,
               size_t most_states) {
    *grid = (StateGrid){.model = model,
                        .variables = chosen,
                        .is_chosen = chosen.count > 0,
                        .most_states = most_states,
                        .whole = ZERO,
                        .total = NUM(-1)};
    for (size_t i = 0; !grid->is_chosen && i < model->network.variables.count; i++) {
        vector_push(ctx, &grid->variables, model->order[i]);
    }
    root_push(ctx, &grid->root, trace_grid);
}

void grid_close(Context *ctx, StateGrid *grid) {
    root_pop(ctx, &grid->root);
    for (size_t i = 0; i < grid->panels.count; i++) {
        scratch_free(ctx, grid->panels.items[i].levels);
        scratch_free(ctx, grid->panels.items[i].steady);
    }
    vector_free(ctx, &grid->panels);
    vector_free(ctx, &grid->variables);
}

void add_panel(Context *ctx, StateGrid *grid, Attractor states, const char *title) {
    const Model *model = grid->model;
    const size_t variables = grid->variables.count;
    const size_t kept = MIN(states.length, grid->most_states);
    const Panel panel = {states.length,
                         states.basin,
                         title,
                         kept,
                         NEW_ARRAY(ctx, uint8_t, kept * variables),
                         NEW_ARRAY(ctx, int, variables)};
    Stepper stepper = stepper_new(ctx, &model->circuit);
    memcpy(stepper.spare, states.least, stepper.words * sizeof *states.least);
    for (uint64_t k = 0; k < states.length; k++) {
        state_to_levels(&model->network, stepper.spare, model->levels);
        for (size_t i = 0; i < variables; i++) {
            const int level = (int)model->levels[grid->variables.items[i]];
            panel.steady[i] = !k || panel.steady[i] == level ? level : VARIES;
            if (k < kept) {
                panel.levels[k * variables + i] = (uint8_t)level;
            }
        }
        step_state(ctx, &stepper, stepper.spare);
    }
    stepper_free(ctx, &stepper);
    vector_push(ctx, &grid->panels, panel);
    grid->count = grid->panels.count;
}

bool fit_panels(StateGrid *grid, size_t columns, size_t narrowest) {
    enum { FEWEST_STATES = 8 };
    const size_t fewest = can_drop_a_panel(grid) ? FEWEST_STATES : 1;
    for (;; grid->most_states--) {
        size_t needed = 0;
        for (size_t i = 0; i < grid->count; i++) {
            needed += 1 + MAX(columns_of(grid, &grid->panels.items[i]), narrowest);
        }
        if (needed <= columns || grid->most_states <= fewest) {
            return needed <= columns;
        }
    }
}

int steady_level(const StateGrid *grid, size_t variable) {
    int level = VARIES;
    for (size_t i = 0; i < grid->count; i++) {
        const int own = grid->panels.items[i].steady[variable];
        level = !i || level == own ? own : VARIES;
    }
    return level;
}

GridRows grid_rows(Context *ctx, const StateGrid *grid, bool with_steady) {
    GridRows rows = {0};
    for (size_t i = 0; grid->count && i < grid->variables.count; i++) {
        if (with_steady || grid->is_chosen || steady_level(grid, i) == VARIES) {
            vector_push(ctx, &rows, i);
        }
    }
    return rows;
}

size_t write_steady_names(Context *ctx, const StateGrid *grid, bool on, Writer *out) {
    size_t count = 0;
    for (size_t i = 0; i < grid->variables.count; i++) {
        const int level = steady_level(grid, i);
        if (on ? level > 0 : level == 0) {
            const Variable *variable = grid_variable(grid, i);
            write_format(ctx, out, "%s%s", count++ ? ", " : "", variable->name->chars);
            if (level > 1) {
                write_format(ctx, out, ":%d", level);
            }
            write_string(ctx, out, fixed_mark(variable));
        }
    }
    return count;
}

void write_grid_title(Context *ctx, const StateGrid *grid, Writer *out) {
    if (grid->is_trajectory) {
        uint64_t states = 0;
        for (size_t i = 0; i < grid->count; i++) {
            states += grid->panels.items[i].length;
        }
        write_format(ctx, out, "A trajectory of %" PRIu64 " state%s", states,
                     states == 1 ? "" : "s");
        return;
    }
    write_word(ctx, out, grid->count);
    if (is_partial(grid)) {
        write_format(ctx, out, " of %s",
                     num_sign(grid->total) < 0 ? "the" : num_brief(grid->total).text);
    }
    write_string(ctx, out, grid->longest == 1 ? " fixed point" : " attractor");
    write_string(ctx, out, num_is_one(grid->total) ? "" : "s");
    if (grid->longest > 1) {
        write_format(ctx, out, " of length at most %" PRIu64, grid->longest);
    }
    if (grid->starts) {
        write_format(ctx, out, " reached from %" PRIu64 " random start%s (an estimate)",
                     grid->starts, grid->starts == 1 ? "" : "s");
    }
    if (grid->given_up) {
        write_format(ctx, out, ", with %" PRIu64 " given up", grid->given_up);
    }
    if (grid->start) {
        enum { MOST_SPELLED = 60 };
        write_format(ctx, out, ", starting at %s",
                     text_length(grid->start) > MOST_SPELLED ? "chosen levels"
                                                             : grid->start->chars);
    }
}

/* With one decimal, or two digits where that takes more. No float is used, since a basin may be too
 * large for one, and a host's locale may have another point. */
void write_share(Context *ctx, Writer *out, Num part, Num whole) {
    enum { MOST_DECIMALS = 7 };
    Num scaled = num_multiply(ctx, part, NUM(1000));
    int decimals = 1;
    for (; num_less(num_divide(ctx, scaled, whole), NUM(10)); decimals++) {
        scaled = num_multiply(ctx, scaled, NUM(10));
    }
    int64_t digits = (num_small(num_divide(ctx, num_add(ctx, scaled, scaled), whole)) + 1) / 2;
    if (decimals > 1 && digits == 100) {
        digits = 10;
        decimals--;
    }
    if (digits >= 1000) {
        write_string(ctx, out, num_less(part, whole) ? ">99.9%" : "100%");
    } else if (decimals > 1 && decimals <= MOST_DECIMALS) {
        write_format(ctx, out, "0.%0*d%%", decimals, (int)digits);
    } else {
        write_format(ctx, out, "%d.%d", (int)digits / 10, (int)digits % 10);
        write_format(ctx, out, decimals == 1 ? "%%" : "e-%d%%", decimals - 1);
    }
}
