/* A network's wiring as papers print it: an arrow raises, a bar lowers, and a dot does both. The
 * heads tell them apart without the colours. */
#include "formats/graphs/graph.h"
#include "formats/pictures/draw.h"

/* Ranks take minutes to lay out beyond this, so springs do it instead. */
enum { MOST_WIRES_IN_RANKS = 400 };

Writer wiring_as_dot(Context *ctx, const Wiring *wiring) {
    static const char *const styles[] = {"color=\"#c0392b\", arrowhead=tee",
                                         "color=\"#34608a\", arrowhead=dot",
                                         "color=\"#2e8b57\", arrowhead=normal"};
    Writer out = writer_in_memory(ctx, 0);
    write_format(ctx, &out,
                 "digraph {\n  " DOT_SUMMARY_MARK "=true; pad=0.2; size=\"36,36\"; %s;\n"
                 "  node [shape=box, style=\"filled,rounded\", color=\"#34608a\", width=0.3, "
                 "height=0.5, fontname=Helvetica, fontsize=12];\n  edge [arrowsize=0.8];\n",
                 wiring->wires.count > MOST_WIRES_IN_RANKS
                     ? "layout=sfdp; overlap=false; sep=\"+6\"; outputorder=edgesfirst"
                     : "nodesep=0.45; ranksep=0.4");
    size_t *heads = NEW_ZEROED(ctx, size_t, wiring->names.count);
    size_t *tails = NEW_ZEROED(ctx, size_t, wiring->names.count);
    for (size_t i = 0; i < wiring->wires.count; i++) {
        heads[wiring->wires.items[i].target]++;
        tails[wiring->wires.items[i].source]++;
    }
    for (size_t i = 0; i < wiring->names.count; i++) {
        /* Of an inch. Wires aim at the centre, so a larger box keeps their ends further apart. */
        const size_t hundredths = MIN(MAX(50, 18 * (heads[i] + tails[i])), 300);
        write_format(ctx, &out, "  %zu [label=\"", i);
        write_dot_label(ctx, &out, wiring->names.items[i]);
        write_format(ctx, &out, "\", fillcolor=\"%s\", width=%zu.%02zu];\n",
                     heads[i] ? "#d6e4f0" : "white", hundredths / 100, hundredths % 100);
    }
    scratch_free(ctx, tails);
    scratch_free(ctx, heads);
    for (size_t i = 0; i < wiring->wires.count; i++) {
        const Wire wire = wiring->wires.items[i];
        tick(ctx);
        write_format(ctx, &out, "  %zu -> %zu [%s];\n", wire.source, wire.target,
                     styles[wire.sign + 1]);
    }
    write_string(ctx, &out, "}\n");
    return out;
}
