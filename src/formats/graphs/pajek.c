/* Pajek's .net files: *Vertices, then *Arcs or *Arcslist. */
#include "formats/graphs/graph.h"

typedef enum {
    SECTION_NONE,
    SECTION_VERTICES,
    SECTION_ARCS,
    SECTION_ARC_LISTS,
    SECTION_UNDIRECTED
} Section;

static State read_vertex(Context *ctx, const Graph *graph, Span word) {
    uint64_t number;
    if (!read_natural(word, &number) || number == 0 || number > graph->vertices.count) {
        document_fail(ctx, graph->document, word.chars,
                      "expected a vertex from 1 to %zu, not \"%.*s\"", graph->vertices.count,
                      QUOTED(word));
    }
    return (State)number - 1;
}

static void declare_vertices(Context *ctx, Graph *graph, Span count) {
    enum { BYTES_PER_VERTEX = 160 };
    uint64_t number;
    if (!read_natural(count, &number) || graph->vertices.count) {
        document_fail(ctx, graph->document, count.chars,
                      "expected one *Vertices line, with their number");
    }
    require_states(ctx, NUM(number), BYTES_PER_VERTEX);
    for (uint64_t i = 1; i <= number; i++) {
        graph_state(ctx, graph, text_of(ctx, num_brief(NUM(i)).text), count.chars);
    }
}

static Section open_section(Context *ctx, Graph *graph, Span name, Span rest) {
    if (span_is(name, "*vertices")) {
        declare_vertices(ctx, graph, take_word(&rest));
        return SECTION_VERTICES;
    }
    if (span_is(name, "*arcs") || span_is(name, "*arcslist")) {
        return span_is(name, "*arcs") ? SECTION_ARCS : SECTION_ARC_LISTS;
    }
    if (span_is(name, "*edges") || span_is(name, "*edgeslist")) {
        return SECTION_UNDIRECTED;
    }
    if (!span_is(name, "*network")) {
        document_fail(ctx, graph->document, name.chars,
                      "the section %.*s is not supported; use *Arcs", QUOTED(name));
    }
    return SECTION_NONE;
}

static void read_pajek(Context *ctx, const Document *document, SystemVector *systems) {
    Graph graph = {.document = document};
    Section section = SECTION_NONE;
    bool declared = false;
    Span text = document->text;
    for (Span line; take_line(&text, &line);) {
        const Span first = take_word(&line);
        if (!first.length || first.chars[0] == '%' || first.chars[0] == '#') {
            continue;
        }
        if (first.chars[0] == '*') {
            section = open_section(ctx, &graph, first, line);
            declared = declared || section == SECTION_VERTICES;
        } else if (section == SECTION_UNDIRECTED) {
            document_fail(ctx, document, first.chars,
                          "*Edges have no direction; a system needs *Arcs");
        } else if (section == SECTION_NONE) {
            document_note(ctx, document, first.chars, "skipped as a title");
        } else {
            const State from = read_vertex(ctx, &graph, first);
            for (bool more = section != SECTION_VERTICES;
                 more && (section == SECTION_ARCS || span_trim(line).length);
                 more = section == SECTION_ARC_LISTS) {
                graph_add_edge(ctx, &graph, from, read_vertex(ctx, &graph, take_word(&line)),
                               first.chars);
            }
        }
    }
    if (!declared) {
        document_fail(ctx, document, NULL, "there is no *Vertices line");
    }
    vector_push(ctx, systems, graph_finish(ctx, &graph));
}

static Weight weigh_line(Span line) {
    return span_is(take_word(&line), "*vertices") ? WEIGHT_DECISIVE : WEIGHT_NONE;
}

const Format pajek_format = {.name = "pajek",
                             .extensions = "net",
                             .extension = EXTENSION_SHARED,
                             .options = "loops",
                             .weigh_line = weigh_line,
                             .read = read_pajek};
