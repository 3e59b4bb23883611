/* A state is one column. Where the grid is narrow, its rows are folded into blocks side by side. */
#include "lang/reports/grid_text.h"

#include "lang/print/grid.h"
#include "lang/tables/views.h"

enum { BLOCK_GAP = 4, MOST_UNFOLDED = 12 };

typedef struct {
    StateGrid *grid;
    GridRows rows;
    size_t name_width, cell_width, label_width; /* in columns */
    size_t padding;                             /* that is owed before the next text of the line */
    Writer *out;
} Layout;

static size_t name_length(const Layout *layout, size_t position) {
    const Text *name = grid_variable(layout->grid, position)->name;
    return span_columns(span_of(name->chars));
}

static size_t panel_width(const Layout *layout, const Panel *panel) {
    return MAX(columns_of(layout->grid, panel) * layout->cell_width, layout->label_width);
}

/* A name may take half of the width. */
static bool choose_widths(Layout *layout, size_t width) {
    enum { MOST_IN_A_DIGIT = 9, WIDE_CELL = 4, TITLE_WIDTH = 10 };
    const StateGrid *grid = layout->grid;
    layout->cell_width = 1;
    for (size_t i = 0; i < layout->rows.count; i++) {
        const size_t position = layout->rows.items[i];
        layout->name_width = MIN(MAX(layout->name_width, name_length(layout, position)), width / 2);
        if (grid_variable(grid, position)->top > MOST_IN_A_DIGIT) {
            layout->cell_width = WIDE_CELL;
        }
    }
    layout->label_width =
        grid->is_trajectory ? TITLE_WIDTH : (size_t)snprintf(NULL, 0, "%zu", grid->count);
    return fit_panels(layout->grid, (width - layout->name_width) / layout->cell_width,
                      (layout->label_width + layout->cell_width - 1) / layout->cell_width);
}

/* Blanks wait until text follows them, so that no line ends in one. */
static void put_padded(Context *ctx, Layout *layout, Span text, size_t width) {
    if (text.length) {
        write_spaces(ctx, layout->out, layout->padding);
        write_span(ctx, layout->out, text);
        layout->padding = 0;
    }
    const size_t used = span_columns(text);
    layout->padding += width - MIN(used, width);
}

static void put_labels(Context *ctx, Layout *layout) {
    layout->padding += layout->name_width;
    for (size_t i = 0; i < layout->grid->count; i++) {
        const Panel *panel = &layout->grid->panels.items[i];
        layout->padding++;
        put_padded(ctx, layout, span_of(panel->title ? panel->title : num_brief(NUM(i + 1)).text),
                   panel_width(layout, panel));
    }
}

static void put_row(Context *ctx, Layout *layout, size_t position) {
    const StateGrid *grid = layout->grid;
    const Variable *variable = grid_variable(grid, position);
    Span name = span_of(variable->name->chars);
    if (name_length(layout, position) > layout->name_width) {
        put_padded(ctx, layout, take_fitting(&name, layout->name_width - 1, false),
                   layout->name_width - 1);
        put_padded(ctx, layout, span_of("…"), 1);
    } else {
        put_padded(ctx, layout, name, layout->name_width);
    }
    for (const Panel *panel = grid->panels.items; panel < grid->panels.items + grid->count;
         panel++) {
        layout->padding++;
        for (size_t k = 0; k < states_shown(grid, panel); k++) {
            const unsigned level = level_in(grid, panel, k, position);
            const NumText digits = num_brief(NUM(level));
            put_padded(ctx, layout,
                       span_of(!level               ? "·"
                               : variable->top == 1 ? "■"
                                                    : digits.text),
                       layout->cell_width);
        }
        put_padded(ctx, layout, span_of(is_cut(grid, panel) ? "…" : ""),
                   panel_width(layout, panel) - states_shown(grid, panel) * layout->cell_width);
    }
}

static void put_blocks(Context *ctx, Layout *layout, size_t width) {
    size_t block_width = layout->name_width + BLOCK_GAP;
    for (size_t i = 0; i < layout->grid->count; i++) {
        block_width += 1 + panel_width(layout, &layout->grid->panels.items[i]);
    }
    const size_t count = layout->rows.count;
    const size_t blocks =
        MAX(MIN((width + BLOCK_GAP) / block_width, (count + MOST_UNFOLDED - 1) / MOST_UNFOLDED), 1);
    const size_t height = (count + blocks - 1) / blocks;
    for (size_t line = 0; line <= height; line++) {
        for (size_t row = line ? line - 1 : 0; row < count; row += height) {
            if (line) {
                put_row(ctx, layout, layout->rows.items[row]);
            } else {
                put_labels(ctx, layout);
            }
            layout->padding += BLOCK_GAP;
        }
        layout->padding = 0;
        write_char(ctx, layout->out, '\n');
    }
}

static void write_legend(Context *ctx, const StateGrid *grid, size_t width, Writer *out) {
    const char *const header[] = {"attractor", "length", grid->starts ? "starts" : "basin",
                                  grid->starts ? "share (95% interval)" : "share"};
    const bool has_basins = !num_is_zero(grid->panels.items[0].basin);
    Grid legend = grid_new(ctx, header, has_basins ? COUNT_OF(header) : 2);
    for (size_t i = 0; i < grid->count; i++) {
        const Panel *panel = &grid->panels.items[i];
        write_word(ctx, &legend.text, i + 1);
        grid_end_cell(ctx, &legend);
        write_word(ctx, &legend.text, panel->length);
        grid_end_cell(ctx, &legend);
        if (has_basins) {
            write_string(ctx, &legend.text,
                         num_is_zero(panel->basin) ? "" : num_brief(panel->basin).text);
            grid_end_cell(ctx, &legend);
            if (grid->starts) {
                write_sampled_share(ctx, &legend.text, panel->basin, grid->whole,
                                    NUM(grid->given_up));
            } else if (!num_is_zero(panel->basin)) {
                write_share(ctx, &legend.text, panel->basin, grid->whole);
            }
            grid_end_cell(ctx, &legend);
        }
    }
    grid_finish(ctx, &legend, width, out);
}

/* States are told by what is on, so many that are off are only counted. */
static void write_steady(Context *ctx, const StateGrid *grid, bool on, size_t width, Writer *out) {
    Writer text = writer_in_memory(ctx, 0);
    Writer names = writer_in_memory(ctx, 0);
    const size_t count = write_steady_names(ctx, grid, on, &names);
    write_format(ctx, &text, "%s %s (%zu): ", on ? "On" : "Off", steady_words(grid), count);
    write_span(ctx, &text,
               on || span_columns(writer_contents(ctx, &names)) < width
                   ? writer_contents(ctx, &names)
                   : span_of("all that are not named here"));
    size_t indent = 0;
    for (Span rest = writer_contents(ctx, &text); count && rest.length; indent = 2) {
        write_spaces(ctx, out, indent);
        write_span(ctx, out, take_fitting(&rest, width - indent, false));
        write_char(ctx, out, '\n');
    }
    writer_free(ctx, &names);
    writer_free(ctx, &text);
}

/* False when the panels are too wide. */
static bool write_report(Context *ctx, StateGrid *grid, size_t width, bool advises, Writer *out) {
    Layout layout = {grid, grid_rows(ctx, grid, false), .out = out};
    const bool fits = choose_widths(&layout, width);
    Writer title = writer_in_memory(ctx, 0);
    write_grid_title(ctx, grid, &title);
    write_string(ctx, &title, is_partial(grid) && advises ? "; draw and save show more." : ".");
    write_paragraph(ctx, out, writer_contents(ctx, &title), 0, width);
    writer_free(ctx, &title);
    if (grid->count && !grid->is_trajectory) {
        write_legend(ctx, grid, width, out);
    }
    if (!grid->is_chosen) {
        write_steady(ctx, grid, true, width, out);
        write_steady(ctx, grid, false, width, out);
    }
    if (layout.rows.count) {
        put_blocks(ctx, &layout, width);
    }
    vector_free(ctx, &layout.rows);
    return fits;
}

bool fits_screen(const Interpreter *in, const Writer *text) {
    enum { LINES_OF_PROMPTS = 2 };
    size_t lines = LINES_OF_PROMPTS;
    for (size_t i = 0; i < text->buffer.count; i++) {
        lines += text->buffer.items[i] == '\n';
    }
    return lines <= in->settings.rows;
}

void write_grid_text(Interpreter *in, Located given, GridChoice choice, bool fits_height,
                     Writer *out) {
    enum { USUAL_WIDTH = 100, LEAST_WIDTH = 24 };
    Context *ctx = in->ctx;
    const size_t width =
        in->settings.columns ? MAX(in->settings.columns, LEAST_WIDTH) : USUAL_WIDTH;
    NamedStates states;
    named_states_open(in, &states, given);
    StateGrid grid;
    choice.most_attractors = MIN(choice.most_attractors, width / 2);
    fill_grid(&states, &grid, choice, width);
    for (bool done = false; !done; grid.count--) {
        Writer report = writer_in_memory(ctx, 0);
        grid.most_states = width;
        done = write_report(ctx, &grid, width, fits_height, &report) &&
               (!fits_height || fits_screen(in, &report));
        done |= !can_drop_a_panel(&grid);
        if (done) {
            write_span(ctx, out, writer_contents(ctx, &report));
        }
        writer_free(ctx, &report);
    }
    grid_close(ctx, &grid);
    named_states_close(&states);
}
