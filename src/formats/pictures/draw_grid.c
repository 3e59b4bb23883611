/* A grid of levels as a table. Graphviz's labels are a part of HTML, so one markup serves pictures
 * and notebooks. The shades differ in lightness alone, which survives printing in grey. */
#include "formats/graphs/graph.h"
#include "formats/pictures/draw.h"

enum {
    MOST_WITH_STEADY = 32, /* variables; with more, those that never change go below the grid */
    ROWS_IN_A_BLOCK = 40,
    MOST_BLOCKS = 4,
    MOST_ROWS = 480,
    MOST_COLUMNS = 160,
    MOST_COLUMNS_IN_HTML = 60,
    CELL_POINTS = 13,
    NARROWEST_PANEL = 3, /* in cells, which holds a share */
    LEAST_LINE = 80      /* of a caption, in characters */
};

typedef struct {
    Context *ctx;
    const StateGrid *grid;
    Writer *out;
    bool is_for_graphviz;
    size_t sections;
} Markup;

static void put(const Markup *markup, const char *text) {
    write_string(markup->ctx, markup->out, text);
}

/* A name stays text, though Graphviz has escapes after a backslash. */
static void put_text(const Markup *markup, Span text) {
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.chars[i];
        if (c == '&' || c == '<' || c == '>') {
            put(markup, c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;");
        } else if (c == '\\' && markup->is_for_graphviz) {
            put(markup, "\\\\");
        } else {
            write_char(markup->ctx, markup->out, (char)((unsigned char)c < ' ' ? ' ' : c));
        }
    }
}

static void open_table(const Markup *markup, int spacing) {
    write_format(markup->ctx, markup->out,
                 "<table border=\"0\" cellspacing=\"%d\" cellpadding=\"0\">", spacing);
}

/* Sections stand one below the other. In one table, Graphviz would stretch each to the widest. */
static void open_section(Markup *markup, int spacing) {
    if (markup->is_for_graphviz && markup->sections) {
        write_format(markup->ctx, markup->out, "  %zu -> %zu;\n", markup->sections - 1,
                     markup->sections);
    }
    if (markup->is_for_graphviz) {
        write_format(markup->ctx, markup->out, "  %zu [label=<", markup->sections++);
    }
    open_table(markup, spacing);
}

static void close_section(const Markup *markup) {
    put(markup, markup->is_for_graphviz ? "</table>>];\n" : "</table>\n");
}

static void put_level(const Markup *markup, unsigned level, unsigned top, size_t points) {
    static const int palest[] = {0xbd, 0xd7, 0xee};
    static const int darkest[] = {0x17, 0x3f, 0x6b};
    static const int off[] = {0xe8, 0xea, 0xed};
    const double depth = (level - 0.5) / (top - 0.5);
    put(markup, "<td bgcolor=\"#");
    for (size_t i = 0; i < COUNT_OF(off); i++) {
        const double shade = level ? palest[i] + (darkest[i] - palest[i]) * depth : off[i];
        write_format(markup->ctx, markup->out, "%02x", (unsigned)shade);
    }
    write_format(markup->ctx, markup->out, "\" width=\"%zu\" height=\"%d\">", points, CELL_POINTS);
    if (top > 1 || !markup->is_for_graphviz) {
        write_format(markup->ctx, markup->out, "<font point-size=\"8\" color=\"%s\">%u</font>",
                     2 * level > top ? "white" : "black", level);
    }
    put(markup, "</td>");
}

typedef enum { HEAD_NAME, HEAD_LENGTH, HEAD_SHARE } Head;

static void put_head(const Markup *markup, Head head) {
    static const char *const labels[] = {"attractor", "length", "basin"};
    const StateGrid *grid = markup->grid;
    write_format(markup->ctx, markup->out, "<tr><td align=\"right\"><i>%s </i></td>",
                 head == HEAD_NAME && grid->is_trajectory ? ""
                 : head == HEAD_SHARE && grid->starts     ? "starts"
                                                          : labels[head]);
    for (size_t i = 0; i < grid->count; i++) {
        const Panel *panel = &grid->panels.items[i];
        write_format(markup->ctx, markup->out, "<td width=\"4\"></td><td colspan=\"%zu\"%s>",
                     columns_of(grid, panel),
                     markup->is_for_graphviz ? "" : " style=\"text-align: center\"");
        if (head == HEAD_NAME && panel->title) {
            put(markup, panel->title);
        } else if (head != HEAD_SHARE) {
            write_word(markup->ctx, markup->out, head == HEAD_NAME ? i + 1 : panel->length);
        } else if (!num_is_zero(panel->basin)) {
            Writer share = writer_in_memory(markup->ctx, 0);
            write_share(markup->ctx, &share, panel->basin, grid->whole);
            put_text(markup, writer_contents(markup->ctx, &share));
            writer_free(markup->ctx, &share);
        }
        put(markup, "</td>");
    }
    put(markup, "</tr>\n");
}

static void put_row(const Markup *markup, size_t position) {
    const StateGrid *grid = markup->grid;
    const Variable *variable = grid_variable(grid, position);
    put(markup, "<tr><td align=\"right\">");
    put_text(markup, span_of(variable->name->chars));
    put(markup, fixed_mark(variable));
    put(markup, " </td>");
    for (const Panel *panel = grid->panels.items; panel < grid->panels.items + grid->count;
         panel++) {
        const size_t shown = states_shown(grid, panel);
        put(markup, "<td></td>");
        for (size_t k = 0; k < shown; k++) {
            put_level(markup, level_in(grid, panel, k, position), variable->top,
                      markup->is_for_graphviz && shown < NARROWEST_PANEL
                          ? (size_t)NARROWEST_PANEL * CELL_POINTS / shown
                          : CELL_POINTS);
        }
        put(markup, is_cut(grid, panel) ? "<td>…</td>" : "");
    }
    put(markup, "</tr>\n");
}

static void put_block(const Markup *markup, const size_t *rows, size_t count) {
    put_head(markup, HEAD_NAME);
    put_head(markup, HEAD_LENGTH);
    if (!num_is_zero(markup->grid->panels.items[0].basin)) {
        put_head(markup, HEAD_SHARE);
    }
    for (size_t i = 0; i < count; i++) {
        put_row(markup, rows[i]);
    }
}

/* Returns the width in cells. A narrow picture with many rows is folded into blocks, side by
 * side. */
static size_t put_blocks(Markup *markup, const size_t *rows, size_t count) {
    enum { NAME_CELLS = 7 };
    const StateGrid *grid = markup->grid;
    size_t width = NAME_CELLS;
    for (size_t i = 0; i < grid->count; i++) {
        width += MAX(columns_of(grid, &grid->panels.items[i]), NARROWEST_PANEL);
    }
    size_t blocks = 1;
    while (markup->is_for_graphviz && blocks < MOST_BLOCKS &&
           count / blocks > MAX(ROWS_IN_A_BLOCK, 2 * blocks * width)) {
        blocks++;
    }
    open_section(markup, 1);
    if (blocks == 1) {
        put_block(markup, rows, count);
    } else {
        const size_t height = (count + blocks - 1) / blocks;
        put(markup, "<tr>");
        for (size_t first = 0; first < count; first += height) {
            put(markup, first ? "<td width=\"14\"></td><td>" : "<td>");
            open_table(markup, 1);
            put_block(markup, rows + first, MIN(height, count - first));
            for (size_t i = count; i < first + height; i++) {
                write_format(markup->ctx, markup->out, "<tr><td height=\"%d\"></td></tr>",
                             CELL_POINTS);
            }
            put(markup, "</table></td>");
        }
        put(markup, "</tr>");
    }
    close_section(markup);
    return blocks * width;
}

static void put_key(Markup *markup, const GridRows *rows) {
    const StateGrid *grid = markup->grid;
    bool has_levels = false;
    bool has_steps = false;
    for (size_t i = 0; i < rows->count; i++) {
        has_levels |= grid_variable(grid, rows->items[i])->top > 1;
    }
    for (size_t i = 0; i < grid->count; i++) {
        has_steps |= grid->panels.items[i].length > 1;
    }
    open_section(markup, 2);
    put(markup, "<tr>");
    put_level(markup, 1, 1, CELL_POINTS);
    put(markup, has_levels ? "<td>on, or highest level   </td>" : "<td>on   </td>");
    put_level(markup, 0, 1, CELL_POINTS);
    put(markup, has_steps ? "<td>off      time →</td></tr>" : "<td>off</td></tr>");
    close_section(markup);
}

static void open_line(const Markup *markup) {
    put(markup, markup->is_for_graphviz ? "<tr><td align=\"left\">"
                                        : "<tr><td style=\"text-align: left\">");
}

static void put_steady_names(const Markup *markup, bool on, size_t line) {
    enum { MOST_NAMED = 200 };
    Context *ctx = markup->ctx;
    Writer names = writer_in_memory(ctx, 0);
    const size_t count = write_steady_names(ctx, markup->grid, on, &names);
    open_line(markup);
    write_format(ctx, markup->out, "<b>%s %s (%zu)</b></td></tr>\n", on ? "On" : "Off",
                 steady_words(markup->grid), count);
    for (Span rest = writer_contents(ctx, &names); count <= MOST_NAMED && rest.length;) {
        open_line(markup);
        put_text(markup, take_fitting(&rest, markup->is_for_graphviz ? line : SIZE_MAX, false));
        put(markup, "</td></tr>\n");
    }
    writer_free(ctx, &names);
}

/* Where nothing varies, as in one fixed point, a grid of all the variables is the only picture. */
static void put_grid(Markup *markup) {
    Context *ctx = markup->ctx;
    const StateGrid *grid = markup->grid;
    const size_t variables = grid->variables.count;
    GridRows rows = grid_rows(ctx, grid, variables <= MOST_WITH_STEADY);
    if (!rows.count && markup->is_for_graphviz && variables <= MOST_ROWS) {
        rows = grid_rows(ctx, grid, true);
    }
    open_section(markup, 0);
    open_line(markup);
    put(markup, "<b>");
    Writer title = writer_in_memory(ctx, 0);
    write_grid_title(ctx, grid, &title);
    put_text(markup, writer_contents(ctx, &title));
    writer_free(ctx, &title);
    if (rows.count > MOST_ROWS) {
        write_format(ctx, markup->out, ", in %d of the %zu variables that change", MOST_ROWS,
                     rows.count);
    }
    put(markup, "</b></td></tr>");
    close_section(markup);
    const size_t width =
        grid->count ? put_blocks(markup, rows.items, MIN(rows.count, MOST_ROWS)) : 0;
    if (rows.count && markup->is_for_graphviz) {
        put_key(markup, &rows);
    }
    if (grid->count && rows.count < variables) {
        open_section(markup, 2);
        put_steady_names(markup, true, MAX(LEAST_LINE, 5 * width / 2));
        put_steady_names(markup, false, MAX(LEAST_LINE, 5 * width / 2));
        close_section(markup);
    }
    vector_free(ctx, &rows);
}

Writer grid_as_dot(Context *ctx, StateGrid *grid, bool is_for_pixels) {
    fit_panels(grid, MOST_COLUMNS, NARROWEST_PANEL);
    Writer dot = writer_in_memory(ctx, 0);
    write_format(ctx, &dot,
                 "digraph {\n  " DOT_SUMMARY_MARK "=true; pad=0.1; ranksep=0.08;%s\n"
                 "  node [shape=plain, fontname=Helvetica, fontsize=10];\n  edge [style=invis];\n",
                 is_for_pixels ? " dpi=300; size=\"16,16\";" : "");
    put_grid(&(Markup){ctx, grid, &dot, true, 0});
    write_string(ctx, &dot, "}\n");
    return dot;
}

/* The classes keep a notebook from taking names for LaTeX. */
void write_grid_as_html(Context *ctx, StateGrid *grid, Writer *out) {
    fit_panels(grid, MOST_COLUMNS_IN_HTML, 1);
    write_string(ctx, out, "<div class=\"tex2jax_ignore mathjax_ignore\">\n");
    put_grid(&(Markup){ctx, grid, out, false, 0});
    write_string(ctx, out, "</div>\n");
}
