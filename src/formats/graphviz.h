/* Everything that calls Graphviz, which a build may lack: read_dot(), and rendering. */
#ifndef FDDS_FORMATS_GRAPHVIZ_H
#define FDDS_FORMATS_GRAPHVIZ_H

#include "formats/writer.h"

bool graphviz_available(void);

/* Renders DOT text whose nodes all have positions, in one of Graphviz's output formats. */
void graphviz_render(Context *ctx, Span dot, const char *format, Writer *out);

#endif
