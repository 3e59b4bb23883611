/* Graphviz's DOT. Recognising and writing it need no library. */
#include "formats/graphs/dot.h"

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
                           .options = "loops",
                           .weigh_line = weigh_line,
                           .read = read_dot,
                           .write = write_dot,
                           .holds_many = true};
