/* Fits the columns to the width, and wraps cells rather than cutting them. */
#include "lang/print/grid.h"

#include "formats/text/xml.h"

enum { GUTTER = 2, LEAST_WIDTH = 4, USUAL_WIDTH = 100 };

Grid grid_new(Context *ctx, const char *const *header, size_t columns) {
    Grid grid = {.columns = columns, .text = writer_in_memory(ctx, 0)};
    for (size_t i = 0; i < columns; i++) {
        write_string(ctx, &grid.text, header[i]);
        grid_end_cell(ctx, &grid);
    }
    return grid;
}

void grid_end_cell(Context *ctx, Grid *grid) {
    vector_push(ctx, &grid->ends, grid->text.buffer.count);
}

static Span cell(const Grid *grid, size_t number) {
    const size_t start = number ? grid->ends.items[number - 1] : 0;
    return (Span){grid->text.buffer.items + start, grid->ends.items[number] - start};
}

void write_paragraph(Context *ctx, Writer *out, Span words, size_t indent, size_t width) {
    width = width ? MIN(MAX(width, indent + 20), USUAL_WIDTH) : USUAL_WIDTH;
    while (words.length) {
        write_spaces(ctx, out, indent);
        write_span(ctx, out, take_fitting(&words, width - indent, false));
        write_char(ctx, out, '\n');
    }
}

/* The widest columns give way first. */
static void fit_widths(const Grid *grid, size_t width, size_t *widths) {
    size_t total = GUTTER * (grid->columns - 1);
    for (size_t i = 0; i < grid->ends.count; i++) {
        const Span text = cell(grid, i);
        const size_t needed = MIN(span_columns(text), width ? width : SIZE_MAX);
        widths[i % grid->columns] = MAX(widths[i % grid->columns], needed);
    }
    for (size_t column = 0; column < grid->columns; column++) {
        total += widths[column];
    }
    for (; width && total > width; total--) {
        size_t widest = 0;
        for (size_t column = 1; column < grid->columns; column++) {
            widest = widths[column] > widths[widest] ? column : widest;
        }
        if (widths[widest] <= LEAST_WIDTH) {
            return;
        }
        widths[widest]--;
    }
}

static void write_row(Context *ctx, const Grid *grid, size_t first, const size_t *widths,
                      Writer *out) {
    Span *rests = NEW_ARRAY(ctx, Span, grid->columns);
    for (size_t column = 0; column < grid->columns; column++) {
        rests[column] = cell(grid, first + column);
    }
    for (bool more = true; more;) {
        more = false;
        size_t padding = 0;
        for (size_t column = 0; column < grid->columns; column++) {
            const Span piece = take_fitting(&rests[column], widths[column], true);
            if (piece.length) {
                write_spaces(ctx, out, padding);
                write_span(ctx, out, piece);
                padding = 0;
            }
            padding += widths[column] + GUTTER - span_columns(piece);
            more = more || rests[column].length;
        }
        write_char(ctx, out, '\n');
    }
    scratch_free(ctx, rests);
}

void grid_finish(Context *ctx, Grid *grid, size_t width, Writer *out) {
    size_t *widths = NEW_ZEROED(ctx, size_t, grid->columns);
    fit_widths(grid, width, widths);
    for (size_t first = 0; first < grid->ends.count; first += grid->columns) {
        write_row(ctx, grid, first, widths, out);
        for (size_t column = 0; first == 0 && column < grid->columns; column++) {
            for (size_t i = 0; i < widths[column]; i++) {
                write_char(ctx, out, '-');
            }
            write_string(ctx, out, column + 1 < grid->columns ? "  " : "\n");
        }
    }
    scratch_free(ctx, widths);
    grid_free(ctx, grid);
}

void grid_free(Context *ctx, Grid *grid) {
    writer_free(ctx, &grid->text);
    vector_free(ctx, &grid->ends);
}

/* The classes keep a notebook from taking a cell for LaTeX. */
void write_html_table(Context *ctx, const Grid *grid, Writer *out) {
    write_string(ctx, out, "<table class=\"tex2jax_ignore mathjax_ignore\">\n");
    for (size_t first = 0; first < grid->ends.count; first += grid->columns) {
        const char *tag = first ? "td" : "th";
        write_string(ctx, out, first ? "<tr>" : "<thead><tr>");
        for (size_t column = 0; column < grid->columns; column++) {
            const Span text = cell(grid, first + column);
            write_format(ctx, out, "<%s style=\"text-align: left\">", tag);
            write_xml_text(ctx, out, text_new(ctx, text.chars, text.length)->chars);
            write_format(ctx, out, "</%s>", tag);
        }
        write_string(ctx, out, first ? "</tr>\n" : "</tr></thead>\n");
    }
    write_string(ctx, out, "</table>\n");
}
