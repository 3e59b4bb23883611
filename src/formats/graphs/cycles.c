/* The cycles of one permutation, each in any brackets, as Sage and SymPy list them. It is never
 * guessed, since the same text may be lists of successors. */
#include "formats/graphs/graph.h"

#include <string.h>

static void read_cycles(Context *ctx, const Document *document, SystemVector *systems) {
    static const char between[] = " \t\n,;";
    Graph graph = {.document = document};
    size_t depth = 0;
    State first = 0; /* of the cycle being read */
    for (const char *at = document->text.chars; *(at += strspn(at, between));) {
        const size_t length = strcspn(at, " \t\n,;()[]{}#");
        const bool closes = strchr(")]}", *at);
        tick(ctx);
        if (!depth && (length || closes)) {
            document_fail(ctx, document, at, "expected a cycle in brackets, such as (1, 2, 3)");
        }
        if (length) {
            const size_t known = graph.vertices.count;
            if (graph_state(ctx, &graph, text_new(ctx, at, length), at) < known) {
                document_fail(ctx, document, at, "%.*s appears twice in the permutation",
                              QUOTED(((Span){at, length})));
            }
        } else if (*at != '#') {
            for (State state = first; state < graph.vertices.count; state++) {
                graph_add_edge(ctx, &graph, state,
                               state + 1 < graph.vertices.count ? state + 1 : first, at);
            }
            first = (State)graph.vertices.count;
            depth = closes ? depth - 1 : depth + 1;
        }
        at += *at == '#' ? strcspn(at, "\n") : MAX(length, 1);
    }
    if (depth) {
        document_fail(ctx, document, NULL, "a bracket is never closed; is the file cut short?");
    }
    vector_push(ctx, systems, graph_finish(ctx, &graph));
}

const Format cycles_format = {
    .name = "cycles", .extensions = "", .extension = EXTENSION_OF_TEXT, .read = read_cycles};
