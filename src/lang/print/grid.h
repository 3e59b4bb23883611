/* Tables of text, whose cells wrap to fit a terminal. */
#ifndef FDDS_LANG_PRINT_GRID_H
#define FDDS_LANG_PRINT_GRID_H

#include "base/writer.h"

/* The first row is the header. Write a cell's text to `text`, then end it. */
typedef struct {
    size_t columns;
    Writer text;
    VECTOR(size_t) ends;
} Grid;

Grid grid_new(Context *ctx, const char *const *header, size_t columns);
void grid_end_cell(Context *ctx, Grid *grid);
void grid_free(Context *ctx, Grid *grid);

/* Within `width` columns unless that is 0. Frees the grid. */
void grid_finish(Context *ctx, Grid *grid, size_t width, Writer *out);

void write_html_table(Context *ctx, const Grid *grid, Writer *out);

/* Writes words as lines of at most `width` columns, or of 100 when that is 0. */
void write_paragraph(Context *ctx, Writer *out, Span words, size_t indent, size_t width);

#endif
