/* A state is a box with the variables that are on. Boxes differ in size, so Graphviz lays them out.
 */
#include "formats/graphs/graph.h"
#include "formats/pictures/draw.h"
#include "formats/pictures/picture_file.h"
#include "networks/circuits/stepper.h"
#include "networks/dynamics.h"

#include <string.h>

enum {
    MOST_WHOLE = 64,
    MOST_BITS_WITH_BASINS = 24,
    MOST_ATTRACTORS = 12,
    MOST_ON_A_RING = 16,
    BOX_WIDTH = 24,
    CAPTION_WIDTH = 48
};

#define PERIODIC_BOX "fillcolor=\"#f5d5d1\", color=\"#c0392b\""
#define PERIODIC_ARROW "color=\"#c0392b\", penwidth=1.6"

typedef struct {
    AttractorVisitor visitor;
    const Network *network;
    Stepper stepper;
    size_t *order;
    unsigned *levels, *steady; /* by variable; `steady` is 0 for one that changes along the cycle */
    Writer out;
    size_t drawn;
} Drawing;

/* A name stays text: Graphviz gives a meaning to these three. */
static void write_name(Context *ctx, Writer *out, const Text *name) {
    for (const char *c = name->chars; *c; c++) {
        write_string(ctx, out, *c == '"' || *c == '\\' ? "\\" : "");
        write_span(ctx, out, *c == '&' ? span_of("&amp;") : (Span){c, 1});
    }
}

/* Those with a level, but for any that has one in `hidden`. */
static void write_names(Context *ctx, Drawing *drawing, const unsigned *levels,
                        const unsigned *hidden, size_t width) {
    size_t column = 0;
    for (size_t i = 0; i < drawing->network->variables.count; i++) {
        const size_t at = drawing->order[i];
        const Text *name = drawing->network->variables.items[at].name;
        if (levels[at] && !(hidden && hidden[at])) {
            const bool breaks = column && column + text_length(name) > width;
            write_string(ctx, &drawing->out, breaks ? ",\\n" : column ? ", " : "");
            write_name(ctx, &drawing->out, name);
            if (levels[at] > 1) {
                write_format(ctx, &drawing->out, ":%u", levels[at]);
            }
            column = (breaks ? 0 : column) + text_length(name) + 2;
        }
    }
    write_string(ctx, &drawing->out, column ? "" : "∅");
}

/* Counts through the levels of the variables that are not fixed. False after the last state. */
static bool next_levels(const Network *network, unsigned *levels) {
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[i];
        if (variable->fixed == NOT_FIXED) {
            levels[i] = (levels[i] + 1) % (variable->top + 1);
            if (levels[i]) {
                return true;
            }
        }
    }
    return false;
}

static void draw_states(Context *ctx, Drawing *drawing) {
    uint64_t state = 0;
    state_to_levels(drawing->network, &state, drawing->levels);
    do {
        levels_to_state(drawing->network, drawing->levels, &state);
        const bool periodic = !measure_orbit(ctx, &drawing->stepper, &state).transient;
        uint64_t next = state;
        step_state(ctx, &drawing->stepper, &next);
        write_format(ctx, &drawing->out, "  %u [label=\"", (unsigned)state);
        write_names(ctx, drawing, drawing->levels, NULL, BOX_WIDTH);
        write_format(ctx, &drawing->out, "\"%s];\n  %u -> %u%s;\n",
                     periodic ? ", " PERIODIC_BOX : "", (unsigned)state, (unsigned)next,
                     periodic ? " [" PERIODIC_ARROW "]" : "");
    } while (next_levels(drawing->network, drawing->levels));
}

static void write_caption(Context *ctx, Drawing *drawing, Attractor attractor) {
    uint64_t *state =
        memcpy(drawing->stepper.spare, attractor.least, drawing->stepper.words * sizeof *state);
    state_to_levels(drawing->network, state, drawing->steady);
    for (uint64_t k = 0; k < attractor.length; k++) {
        step_state(ctx, &drawing->stepper, state);
        state_to_levels(drawing->network, state, drawing->levels);
        for (size_t i = 0; i < drawing->network->variables.count; i++) {
            drawing->steady[i] *= attractor.length > 1 && drawing->steady[i] == drawing->levels[i];
        }
    }
    write_format(ctx, &drawing->out, "    label=\"length %s",
                 num_brief(NUM(attractor.length)).text);
    if (!num_is_zero(attractor.basin)) {
        write_format(ctx, &drawing->out, ", basin %s", num_brief(attractor.basin).text);
    }
    if (attractor.length > 1) {
        write_string(ctx, &drawing->out, "\\non throughout: ");
        write_names(ctx, drawing, drawing->steady, NULL, CAPTION_WIDTH);
    }
    write_string(ctx, &drawing->out, "\";\n");
}

static bool draw_attractor(Context *ctx, AttractorVisitor *self, Attractor attractor) {
    Drawing *drawing = (Drawing *)self;
    if (drawing->drawn == MOST_ATTRACTORS) {
        return false;
    }
    const size_t number = drawing->drawn++;
    write_format(ctx, &drawing->out, "  subgraph cluster%zu {\n", number);
    write_caption(ctx, drawing, attractor);
    const size_t boxes = MIN(attractor.length, MOST_ON_A_RING);
    for (size_t k = 0; k < boxes; k++) {
        write_format(ctx, &drawing->out, "    s%zu_%zu [" PERIODIC_BOX ", label=\"", number, k);
        if (k + 1 == boxes && boxes < attractor.length) {
            write_format(ctx, &drawing->out, "+%s states",
                         num_brief(NUM(attractor.length - k)).text);
        } else {
            write_names(ctx, drawing, drawing->levels, drawing->steady, CAPTION_WIDTH);
        }
        write_format(ctx, &drawing->out, "\"];\n    s%zu_%zu -> s%zu_%zu [" PERIODIC_ARROW "];\n",
                     number, k, number, (k + 1) % boxes);
        step_state(ctx, &drawing->stepper, drawing->stepper.spare);
        state_to_levels(drawing->network, drawing->stepper.spare, drawing->levels);
    }
    write_string(ctx, &drawing->out, "  }\n");
    return true;
}

static void draw_attractors(Context *ctx, Drawing *drawing, const Circuit *circuit) {
    const bool with_basins = circuit_bits(circuit) <= MOST_BITS_WITH_BASINS;
    write_string(ctx, &drawing->out,
                 "  " DOT_SUMMARY_MARK "=true; packmode=\"array_t4\"; color=\"#b8c2cc\";\n");
    if (!each_attractor(
            ctx, circuit,
            (AttractorQuery){with_basins ? ASK_ATTRACTORS_WITH_BASINS : ASK_ATTRACTORS, 0, NULL},
            &drawing->visitor)) {
        write_format(ctx, &drawing->out, "  label=\"the %d %s; there are more\";\n",
                     MOST_ATTRACTORS,
                     with_basins ? "attractors with the largest basins" : "shortest attractors");
    }
}

void draw_network_to_file(Context *ctx, const Network *network, const char *path) {
    picture_format(ctx, path);
    Circuit circuit;
    network_compile(ctx, network, &circuit);
    Drawing drawing = {{draw_attractor, 0},
                       network,
                       stepper_new(ctx, &circuit),
                       display_order(ctx, network),
                       NEW_ARRAY(ctx, unsigned, network->variables.count),
                       NEW_ARRAY(ctx, unsigned, network->variables.count),
                       writer_in_memory(ctx, 0),
                       0};
    write_string(
        ctx, &drawing.out,
        "digraph {\n"
        "  graph [pad=0.2, size=\"24,24\", nodesep=0.2, ranksep=0.35, fontname=Helvetica, "
        "fontsize=12];\n"
        "  node [shape=box, style=\"filled,rounded\", fillcolor=\"#d6e4f0\", color=\"#34608a\", "
        "width=0.3, height=0.3, fontname=Helvetica, fontsize=11];\n"
        "  edge [color=\"#6b7b8c\", arrowsize=0.7];\n");
    if (num_less(NUM(MOST_WHOLE), network_size(ctx, network))) {
        draw_attractors(ctx, &drawing, &circuit);
    } else {
        write_string(ctx, &drawing.out, "  rankdir=LR;\n");
        draw_states(ctx, &drawing);
    }
    write_string(ctx, &drawing.out, "}\n");
    save_picture(ctx, &drawing.out, path);
    scratch_free(ctx, drawing.steady);
    scratch_free(ctx, drawing.levels);
    scratch_free(ctx, drawing.order);
    stepper_free(ctx, &drawing.stepper);
    circuit_free(ctx, &circuit);
}
