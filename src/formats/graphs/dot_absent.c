/* What a build without Graphviz says when asked to read DOT. */
#include "formats/graphs/dot.h"

bool graphviz_available(void) {
    return false;
}

void read_dot(Context *ctx, const Document *document, SystemVector *systems) {
    (void)systems;
    document_fail(ctx, document, NULL,
                  "reading DOT needs Graphviz, which this build lacks: install it (libgraphviz-dev "
                  "on Debian) and build fdds again");
}
