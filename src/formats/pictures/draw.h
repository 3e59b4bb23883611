/* Pictures of a system: cycles as rings, with their trees flowing in. */
#ifndef FDDS_FORMATS_PICTURES_DRAW_H
#define FDDS_FORMATS_PICTURES_DRAW_H

#include "base/writer.h"
#include "networks/circuits/network.h"
#include "semiring/system.h"

/* As .svg, .png, .pdf or .dot, by the path's extension. */
void draw_to_file(Context *ctx, const System *system, const char *path);

void draw_as_svg(Context *ctx, const System *system, Writer *out);

/* The same for a network, with its states named: all of them if they are few, or else its
 * attractors. */
void draw_network_to_file(Context *ctx, const Network *network, const char *path);

/* With box-drawing characters, for a terminal this wide. */
void draw_as_text(Context *ctx, const System *system, size_t columns, Writer *out);

#endif
