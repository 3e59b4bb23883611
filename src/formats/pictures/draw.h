/* Pictures: of a system, with cycles as rings and their trees flowing in; and of named states. */
#ifndef FDDS_FORMATS_PICTURES_DRAW_H
#define FDDS_FORMATS_PICTURES_DRAW_H

#include "formats/pictures/state_grid.h"

/* For what a picture can do without: basins, or the number of attractors. */
enum { SECONDS_FOR_AN_EXTRA = 5 };

/* These give DOT, for picture_file.h. */
Writer system_as_dot(Context *ctx, const System *system);

/* With its states named: all of them if they are few, or else its attractors. */
Writer network_as_dot(Context *ctx, const Model *model);

typedef struct {
    size_t source, target;
    int sign; /* 1, -1, or 0 for both */
} Wire;

typedef struct {
    VECTOR(const Text *) names;
    VECTOR(Wire) wires;
} Wiring;

Writer wiring_as_dot(Context *ctx, const Wiring *wiring);

/* What stands between the quotes, so that a name stays text. */
void write_dot_label(Context *ctx, Writer *out, const Text *name);

/* Both may show fewer states of each panel than it keeps. */
Writer grid_as_dot(Context *ctx, StateGrid *grid, bool is_for_pixels);
void write_grid_as_html(Context *ctx, StateGrid *grid, Writer *out);

/* With box-drawing characters, for a terminal this wide. */
void draw_as_text(Context *ctx, const System *system, size_t columns, Writer *out);

#endif
