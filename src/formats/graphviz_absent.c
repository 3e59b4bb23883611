/* What a build without Graphviz says when it is needed. */
#include "formats/graphs.h"
#include "formats/graphviz.h"

#define REMEDY "which this build lacks: install it (libgraphviz-dev on Debian) and build fdds again"

bool graphviz_available(void) {
    return false;
}

void read_dot(Context *ctx, const Document *document, SystemVector *systems) {
    (void)systems;
    document_fail(ctx, document, NULL, "reading DOT needs Graphviz, " REMEDY);
}

void graphviz_render(Context *ctx, Span dot, const char *format, Writer *out) {
    (void)dot;
    (void)out;
    fail(ctx, STATUS_ERROR,
         "drawing as .%s needs Graphviz, " REMEDY "; .dot and text drawings work without it",
         format);
}
