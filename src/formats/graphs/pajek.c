/* Pajek's .net files: *Vertices, then *Arcs, *Arcslist or *Matrix. */
#include "formats/graphs/graph.h"

typedef enum {
    SECTION_NONE,
    SECTION_VERTICES,
    SECTION_ARCS,
    SECTION_ARC_LISTS,
    SECTION_MATRIX,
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
    if (span_is(name, "*matrix")) {
        return SECTION_MATRIX;
    }
    if (!span_is(name, "*network")) {
        document_fail(ctx, graph->document, name.chars,
                      "the section %.*s is not supported; use *Arcs", QUOTED(name));
    }
    return SECTION_NONE;
}

/* A row may go on over several lines, so `entries` counts them all. */
static void read_entries(Context *ctx, Graph *graph, Span word, Span rest, uint64_t *entries) {
    const uint64_t size = graph->vertices.count;
    for (; word.length; word = take_word(&rest), ++*entries) {
        bool is_arc;
        tick(ctx);
        if (!read_entry_of_matrix(word, &is_arc) || *entries >= size * size) {
            document_fail(ctx, graph->document, word.chars, "expected %zu rows of %zu numbers",
                          (size_t)size, (size_t)size);
        }
        if (is_arc) {
            graph_add_edge(ctx, graph, (State)(*entries / size), (State)(*entries % size),
                           word.chars);
        }
        if (is_negative_sign(word)) {
            refuse_negative_arc(ctx, graph->document, word.chars);
        }
    }
}

static void read_pajek(Context *ctx, const Document *document, SystemVector *systems) {
    Graph graph = {.document = document};
    Section section = SECTION_NONE;
    bool declared = false;
    uint64_t entries = 0;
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
        } else if (section == SECTION_MATRIX) {
            read_entries(ctx, &graph, first, line, &entries);
        } else if (section != SECTION_NONE) {
            const State from = read_vertex(ctx, &graph, first);
            for (bool more = section != SECTION_VERTICES;
                 more && (section == SECTION_ARCS || span_trim(line).length);
                 more = section == SECTION_ARC_LISTS) {
                graph_add_edge(ctx, &graph, from, read_vertex(ctx, &graph, take_word(&line)),
                               first.chars);
            }
            if (section == SECTION_ARCS && is_negative_sign(take_word(&line))) {
                refuse_negative_arc(ctx, graph.document, first.chars);
            }
        }
    }
    if (!declared) {
        document_fail(ctx, document, NULL, "there is no *Vertices line");
    }
    if (entries && entries != (uint64_t)graph.vertices.count * graph.vertices.count) {
        document_fail(ctx, document, NULL, "the matrix ends too soon; is the file cut short?");
    }
    vector_push(ctx, systems, graph_finish(ctx, &graph));
}

static Weight weigh_line(Span line) {
    return span_is(take_word(&line), "*vertices") ? WEIGHT_DECISIVE : WEIGHT_NONE;
}

const Format pajek_format = {.name = "pajek",
                             .extensions = "net",
                             .extension = EXTENSION_SHARED,
                             .options = "loops signs",
                             .weigh_line = weigh_line,
                             .read = read_pajek};
