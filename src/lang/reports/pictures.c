/* Chooses the picture by the kind of the value. */
#include "lang/reports/pictures.h"

#include "formats/pictures/draw.h"
#include "formats/pictures/picture_file.h"
#include "lang/print/figures.h"
#include "lang/print/results.h"
#include "lang/reports/wiring.h"
#include "lang/tables/views.h"

enum { MOST_STATES_DRAWN = 96 }; /* of one attractor */

const System *need_drawable_system(Interpreter *in, Located given) {
    if (has_items(given.value)) {
        fail_at(in, given.at,
                "draw takes a system, a network, its regulations, attractors or a trajectory, and "
                "this is %s",
                kind_name(given.value.kind));
    }
    return need_system(in, given.at, given.value);
}

Writer value_as_dot(Interpreter *in, Located given, const char *format, GridChoice choice) {
    Context *ctx = in->ctx;
    if (is_wiring(given.value)) {
        return wiring_picture(ctx, given.value);
    }
    if (!has_grid(given.value) && given.value.kind != VALUE_NETWORK) {
        return system_as_dot(ctx, need_drawable_system(in, given));
    }
    NamedStates states;
    named_states_open(in, &states, given);
    Writer dot;
    if (given.value.kind == VALUE_NETWORK) {
        dot = network_as_dot(ctx, &states.model);
    } else {
        StateGrid grid;
        fill_grid(&states, &grid, choice, MOST_STATES_DRAWN);
        dot = grid_as_dot(ctx, &grid, span_is(span_of(format), "png"));
        grid_close(ctx, &grid);
    }
    named_states_close(&states);
    return dot;
}

typedef struct {
    Task task;
    Span dot;
    Writer svg;
} Rendering;

static void render(Context *ctx, Task *task) {
    Rendering *rendering = (Rendering *)task;
    rendering->svg = writer_in_memory(ctx, 0);
    render_picture(ctx, rendering->dot, "svg", &rendering->svg);
}

bool show_picture(Interpreter *in, Located given, GridChoice choice) {
    Context *ctx = in->ctx;
    Writer dot = value_as_dot(in, given, "svg", choice);
    Rendering rendering = {{render}, .dot = writer_contents(ctx, &dot)};
    const Status status = protect(ctx, &rendering.task);
    writer_free(ctx, &dot);
    if (status == STATUS_OK) {
        show_figure(in, FIGURE_SVG, &rendering.svg, span_of(value_brief(in, given.value).text));
    } else if (status == STATUS_ERROR) {
        note(in, "%s", ctx->message);
    } else {
        fail_again(ctx, status);
    }
    return status == STATUS_OK;
}

bool write_as_html(Interpreter *in, Located given, Writer *out) {
    if (!has_grid(given.value)) {
        if (heading_of(given.value).type) {
            write_table_as_html(in, given, out);
        }
        return heading_of(given.value).type != NULL;
    }
    NamedStates states;
    named_states_open(in, &states, given);
    StateGrid grid;
    fill_grid(&states, &grid, USUAL_GRID, MOST_STATES_DRAWN);
    write_grid_as_html(in->ctx, &grid, out);
    grid_close(in->ctx, &grid);
    named_states_close(&states);
    return true;
}
