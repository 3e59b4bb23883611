/* Graphviz's DOT. A worker reads it, since a short text can ask cgraph for any amount of work. */
#include "formats/graphs/graph.h"
#include "jobs/worker.h"
#include "semiring/packing.h"

static void read_dot(Context *ctx, const Document *document, SystemVector *systems) {
    if (!WITH_GRAPHVIZ) {
        document_fail(ctx, document, NULL,
                      "reading DOT needs Graphviz, which this build lacks: install it "
                      "(libgraphviz-dev on Debian) and build fdds again");
    }
    char name[MESSAGE_CAPACITY / 2];
    snprintf(name, sizeof name, "%.400s: reading it with Graphviz", document->name);
    Packet request = {0};
    pack_bytes(ctx, &request, span_of(document->name));
    pack_bytes(ctx, &request, document->text);
    pack_word(ctx, &request, document->options->loops);
    Packet reply = run_job(ctx, JOB_READING_DOT, name, &request);
    while (packet_has_more(&reply)) {
        vector_push(ctx, systems, unpack_system(ctx, &reply));
        if (unpack_word(ctx, &reply)) {
            refuse_negative_arc(ctx, document, NULL);
        }
    }
    packet_free(ctx, &reply);
}

static Weight weigh_line(Span line) {
    Span rest = line;
    const Span word = take_word(&rest);
    const bool opens = span_is(word, "digraph") || span_starts_with(line, "digraph{") ||
                       span_starts_with(line, "strict digraph") ||
                       (span_is(word, "graph") && span_contains(line, "{"));
    return opens ? WEIGHT_DECISIVE : WEIGHT_NONE;
}

static void write_dot(Context *ctx, Saving *saving, const System *system) {
    system_to_table(ctx, system, &saving->table);
    write_string(ctx, saving->out, "digraph {\n");
    write_rows(ctx, saving->out, &saving->table, "  ", " -> ", ";\n");
    write_string(ctx, saving->out, "}\n");
}

const Format dot_format = {.name = "dot",
                           .extensions = "dot gv",
                           .options = "loops signs",
                           .weigh_line = weigh_line,
                           .read = read_dot,
                           .write = write_dot,
                           .holds_many = true};
