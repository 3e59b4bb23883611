/* Graphviz has no layout that keeps a cycle round and its trees outside it, so the positions are
 * worked out here: each component on concentric circles, each subtree in a wedge of its own. */
#include "formats/graphs/graph.h"
#include "formats/pictures/draw.h"
#include "formats/pictures/sketch.h"
#include "numbers/transfer.h"

#include <math.h>
#include <stdio.h>

static const double HALF_TURN = 3.14159265358979323846;

/* In points. */
static const double STATE_SPACING = 20, LABEL_SPACING = 48, LEVEL_STEP = 36, LABEL_STEP = 66;
static const double FIGURE_GAP = 28, CAPTION_HEIGHT = 26, CAPTION_WIDTH = 220;

enum { MOST_DEPTH = 40 };

typedef struct {
    double weight;      /* its share of the circle */
    double start, span; /* its wedge, in radians */
    double x, y;
} Place;

typedef struct {
    double left, right, bottom, top;
} Box;

typedef struct {
    const Sketch *sketch;
    Place *places;
    Box *boxes; /* by figure */
} Layout;

static bool has_label(const Mark *mark) {
    return mark->kind == MARK_STUB || mark->kind == MARK_GAP || !num_is_one(mark->number);
}

static double room_for(const Mark *mark) {
    return has_label(mark) ? LABEL_SPACING : STATE_SPACING;
}

/* The ring's states share the circle by weight, but not so unevenly that it stops looking round. */
static void share_ring(const Layout *layout, Figure figure) {
    Place *ring = layout->places + figure.first;
    double total = 0;
    for (size_t k = 0; k < figure.length; k++) {
        total += ring[k].weight;
    }
    const double least = total / (double)figure.length;
    total = 0;
    for (size_t k = 0; k < figure.length; k++) {
        total += fmax(ring[k].weight, least);
    }
    double start = HALF_TURN / 2 - HALF_TURN * fmax(ring[0].weight, least) / total;
    for (size_t k = 0; k < figure.length; k++) {
        ring[k].start = start;
        ring[k].span = 2 * HALF_TURN * fmax(ring[k].weight, least) / total;
        start += ring[k].span;
    }
}

static void share_wedges(const Layout *layout) {
    const Sketch *sketch = layout->sketch;
    Place *places = layout->places;
    for (size_t at = sketch->marks.count; at--;) {
        const Mark *mark = &sketch->marks.items[at];
        places[at].weight = fmax(places[at].weight, room_for(mark) / sqrt(MAX(mark->depth, 1)));
        if (mark->parent) {
            places[mark->parent - 1].weight += places[at].weight;
        }
    }
    for (size_t i = 0; i < sketch->figures.count; i++) {
        share_ring(layout, sketch->figures.items[i]);
    }
    for (size_t at = 0; at < sketch->marks.count; at++) {
        const Mark *mark = &sketch->marks.items[at];
        const bool centre = !mark->parent && sketch->figures.items[mark->figure].length == 1;
        double total = 0;
        for (size_t child = mark->first_child; child;
             child = sketch->marks.items[child - 1].next_sibling) {
            total += places[child - 1].weight;
        }
        /* Children stay on their parent's side, and clear of a fixed point's loop. */
        const double span =
            fmin(places[at].span, centre ? 1.7 * HALF_TURN : fmin(1.1 * HALF_TURN, total / 30));
        double start = centre ? HALF_TURN / 2 + (2 * HALF_TURN - span) / 2
                              : places[at].start + (places[at].span - span) / 2;
        for (size_t child = mark->first_child; child;
             child = sketch->marks.items[child - 1].next_sibling) {
            places[child - 1].start = start;
            places[child - 1].span = span * places[child - 1].weight / total;
            start += places[child - 1].span;
        }
    }
}

/* Each level is as far out as its most crowded wedge needs. */
static void place_figure(const Layout *layout, size_t figure) {
    const Sketch *sketch = layout->sketch;
    double radii[MOST_DEPTH + 2] = {0};
    bool labelled[MOST_DEPTH + 2] = {false};
    for (size_t at = 0; at < sketch->marks.count; at++) {
        const Mark *mark = &sketch->marks.items[at];
        if (mark->figure == figure) {
            const double room = mark->parent ? room_for(mark) : room_for(mark) + LEVEL_STEP / 2;
            radii[mark->depth] = fmax(radii[mark->depth], room / fmin(layout->places[at].span, 2));
            labelled[mark->depth] |= has_label(mark);
        }
    }
    radii[0] = sketch->figures.items[figure].length == 1 ? 0 : radii[0];
    for (size_t depth = 1; depth < COUNT_OF(radii); depth++) {
        radii[depth] = fmax(radii[depth],
                            radii[depth - 1] +
                                (labelled[depth] || labelled[depth - 1] ? LABEL_STEP : LEVEL_STEP));
    }
    const double half_caption = sketch->whole ? 0 : CAPTION_WIDTH / 2;
    Box box = {-half_caption, half_caption, 0, LEVEL_STEP};
    for (size_t at = 0; at < sketch->marks.count; at++) {
        const Mark *mark = &sketch->marks.items[at];
        Place *place = &layout->places[at];
        if (mark->figure == figure) {
            place->x = -radii[mark->depth] * cos(place->start + place->span / 2);
            place->y = radii[mark->depth] * sin(place->start + place->span / 2);
            const double margin = room_for(mark) * 0.6;
            box = (Box){fmin(box.left, place->x - margin), fmax(box.right, place->x + margin),
                        fmin(box.bottom, place->y - margin), fmax(box.top, place->y + margin)};
        }
    }
    box.bottom -= sketch->whole ? 0 : CAPTION_HEIGHT;
    layout->boxes[figure] = box;
}

/* Moves the figures into rows that make a page somewhat wider than tall. */
static void arrange_figures(const Layout *layout) {
    const Sketch *sketch = layout->sketch;
    double area = 0;
    for (size_t i = 0; i < sketch->figures.count; i++) {
        const Box box = layout->boxes[i];
        area += (box.right - box.left + FIGURE_GAP) * (box.top - box.bottom + FIGURE_GAP);
    }
    double x = 0;
    double y = 0;
    double row_height = 0;
    for (size_t i = 0; i < sketch->figures.count; i++) {
        Box *box = &layout->boxes[i];
        if (x > 0 && x + (box->right - box->left) / 2 > 1.2 * sqrt(area)) {
            x = 0;
            y -= row_height + FIGURE_GAP;
            row_height = 0;
        }
        const double dx = x - box->left;
        const double dy = y - box->top;
        for (size_t at = 0; at < sketch->marks.count; at++) {
            if (sketch->marks.items[at].figure == i) {
                layout->places[at].x += dx;
                layout->places[at].y += dy;
            }
        }
        *box = (Box){x, box->right + dx, box->bottom + dy, y};
        x = box->right + FIGURE_GAP;
        row_height = fmax(row_height, box->top - box->bottom);
    }
}

/* Long numbers would overlap their neighbours. */
static void write_count(Context *ctx, Writer *out, Num count) {
    if (num_less(count, NUM(10000000))) {
        write_number(ctx, out, count);
    } else {
        const double magnitude = num_log2(count) * log10(2) + 1e-9;
        write_format(ctx, out, "≈%.0fe%.0f", floor(pow(10, magnitude - floor(magnitude))),
                     floor(magnitude));
    }
}

static void write_mark(Context *ctx, const Layout *layout, size_t at, Writer *out) {
    const Mark *mark = &layout->sketch->marks.items[at];
    write_format(ctx, out, "  %zu [pos=\"%.0f,%.0f\"", at, layout->places[at].x,
                 layout->places[at].y);
    if (has_label(mark)) {
        write_string(ctx, out,
                     ", shape=box, fixedsize=false, width=0, height=0, margin=\"0.04,0.02\", ");
        write_string(ctx, out,
                     mark->kind == MARK_TRANSIENT ? "style=\"filled,rounded\", label=\"×"
                                                  : "style=dashed, label=\"+");
        write_count(ctx, out, mark->number);
        write_char(ctx, out, '"');
    } else if (mark->kind == MARK_PERIODIC) {
        write_string(ctx, out, ", width=0.2, fillcolor=\"#c0392b\", color=\"#7b241c\"");
    }
    write_string(ctx, out, "];\n");
    if (mark->parent) {
        write_format(ctx, out, "  %zu -> %zu;\n", at, mark->parent - 1);
        return;
    }
    const Figure figure = layout->sketch->figures.items[mark->figure];
    write_format(ctx, out, "  %zu -> %zu [color=\"#c0392b\", penwidth=1.6%s];\n", at,
                 figure.first + (at - figure.first + 1) % figure.length,
                 figure.length == 1 ? ", tailport=nw, headport=ne" : "");
}

static void write_caption(Context *ctx, const Layout *layout, size_t i, Writer *out) {
    const Term term = layout->sketch->figures.items[i].term;
    const Box box = layout->boxes[i];
    write_format(ctx, out,
                 "  caption%zu [pos=\"%.0f,%.0f\", shape=plain, style=\"\", fixedsize=false, "
                 "fontsize=15, label=\"length ",
                 i, (box.left + box.right) / 2, box.bottom + CAPTION_HEIGHT / 3);
    write_count(ctx, out, term.length);
    write_string(ctx, out, ", size ");
    write_count(ctx, out, term_size(ctx, (Term){term.length, term.necklace, ONE}));
    if (!num_is_one(term.count)) {
        write_string(ctx, out, "  ×");
        write_count(ctx, out, term.count);
    }
    write_string(ctx, out, "\"];\n");
}

static void write_dot(Context *ctx, const Layout *layout, Writer *out) {
    const Sketch *sketch = layout->sketch;
    write_string(ctx, out,
                 "digraph {\n"
                 "  graph [layout=nop, splines=line, pad=0.2, size=\"24,24\", fontname=Helvetica, "
                 "outputorder=edgesfirst];\n"
                 "  node [label=\"\", shape=circle, fixedsize=true, width=0.13, style=filled, "
                 "fillcolor=\"#d6e4f0\", color=\"#34608a\", fontname=Helvetica, fontsize=12];\n"
                 "  edge [color=\"#6b7b8c\", arrowsize=0.55];\n");
    if (!sketch->whole) {
        write_string(ctx, out,
                     "  " DOT_SUMMARY_MARK
                     "=true;\n  label=\"\\n×n: that many copies     +n: that many more states, or "
                     "on a ring periodic states with their trees");
        if (!num_is_zero(sketch->other_components)) {
            write_format(ctx, out, "\\nnot shown: %s more components, with %s states",
                         num_brief(sketch->other_components).text,
                         num_brief(sketch->other_states).text);
        }
        write_string(ctx, out, "\";\n");
    }
    for (size_t at = 0; at < sketch->marks.count; at++) {
        write_mark(ctx, layout, at, out);
    }
    for (size_t i = 0; !sketch->whole && i < sketch->figures.count; i++) {
        write_caption(ctx, layout, i, out);
    }
    write_string(ctx, out, "}\n");
}

Writer system_as_dot(Context *ctx, const System *system) {
    const SketchLimits limits = {.whole_states = 128,
                                 .marks = 130,
                                 .figures = 12,
                                 .ring = 16,
                                 .depth = num_less(NUM(128), system->size) ? 12 : MOST_DEPTH};
    Sketch sketch = sketch_system(ctx, system, limits);
    const Layout layout = {&sketch, NEW_ZEROED(ctx, Place, sketch.marks.count),
                           NEW_ZEROED(ctx, Box, sketch.figures.count)};
    share_wedges(&layout);
    for (size_t i = 0; i < sketch.figures.count; i++) {
        place_figure(&layout, i);
    }
    arrange_figures(&layout);
    Writer dot = writer_in_memory(ctx, 0);
    write_dot(ctx, &layout, &dot);

    scratch_free(ctx, layout.boxes);
    scratch_free(ctx, layout.places);
    sketch_free(ctx, &sketch);
    return dot;
}
