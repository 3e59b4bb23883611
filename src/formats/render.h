/* Pictures are rendered by Graphviz's `dot`, run as a child and never through a shell. Its plugins
 * keep state, leak and cannot be interrupted, so they stay out of this process. */
#ifndef FDDS_FORMATS_RENDER_H
#define FDDS_FORMATS_RENDER_H

#include "formats/writer.h"

/* The format is one of Graphviz's, such as "svg". */
void render_dot(Context *ctx, Span dot, const char *format, Writer *out);

#endif
