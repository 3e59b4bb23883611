/* A Python dictionary or a JSON object, from each state to its successor. JSON has only texts as
 * keys, so quotes are no part of a label. */
#include "formats/graphs/graph.h"

#include <string.h>

typedef struct {
    const Document *document;
    const char *at;
    Writer label;
} DictionaryReader;

static char peek(DictionaryReader *reader) {
    while (is_blank(*reader->at) || *reader->at == '#') {
        reader->at += *reader->at == '#' ? strcspn(reader->at, "\n") : 1;
    }
    return *reader->at;
}

static bool accept(DictionaryReader *reader, char c) {
    const bool found = peek(reader) == c;
    reader->at += found;
    return found;
}

static void expect(Context *ctx, DictionaryReader *reader, char c, const char *what) {
    if (!accept(reader, c)) {
        document_fail(ctx, reader->document, reader->at - !*reader->at, "expected %s%s", what,
                      *reader->at ? "" : ", but the file ends");
    }
}

/* Escapes stay as they are written, since one program wrote them all alike. */
static void take_string(Context *ctx, DictionaryReader *reader) {
    const char *opening = reader->at++;
    for (; *reader->at != *opening; reader->at++) {
        if (*reader->at == '\n' || (*reader->at == '\\' && reader->at[1] == '\n')) {
            document_fail(ctx, reader->document, opening, "this quote is never closed");
        }
        if (*reader->at == '\\') {
            write_char(ctx, &reader->label, *reader->at++);
        }
        write_char(ctx, &reader->label, *reader->at);
    }
    reader->at++;
}

/* A tuple, a list and the text of either are one label, whatever their blanks. */
static const Text *finish_label(Context *ctx, DictionaryReader *reader) {
    const Span written = writer_contents(ctx, &reader->label);
    char *chars = reader->label.buffer.items;
    size_t length = written.length;
    if (length && strchr("([", chars[0]) && strchr(")]", chars[length - 1])) {
        length = 0;
        for (size_t i = 0; i < written.length; i++) {
            const char c = chars[i];
            if (c != ' ' || chars[length - 1] != ',') {
                chars[length++] = (char)(c == '[' ? '(' : c == ']' ? ')' : c);
            }
        }
    }
    return without_fraction(ctx, text_new(ctx, chars, length));
}

static const Text *take_label(Context *ctx, DictionaryReader *reader) {
    reader->label.buffer.count = 0;
    peek(reader);
    const char *start = reader->at;
    for (size_t depth = 0; peek(reader) && (depth || !strchr(",:)]}", *reader->at));) {
        const char c = *reader->at;
        tick(ctx);
        if (c == '"' || c == '\'') {
            take_string(ctx, reader);
        } else {
            depth += strchr("([{", c) != NULL;
            depth -= strchr(")]}", c) != NULL;
            write_char(ctx, &reader->label, *reader->at++);
        }
    }
    if (reader->at == start || span_starts_with((Span){start, 3}, "...")) {
        document_fail(
            ctx, reader->document, start - !*start, "expected a state%s",
            *start == '.' ? ", but the dictionary was shortened with ... when it was printed" : "");
    }
    return finish_label(ctx, reader);
}

/* networkx writes a state's successors as a list, or as the keys of a dictionary. */
static const Text *take_successor(Context *ctx, DictionaryReader *reader) {
    peek(reader);
    const char *start = reader->at;
    if (accept(reader, '[') || accept(reader, '{')) {
        const char closing = *start == '[' ? ']' : '}';
        const Text *only = peek(reader) == closing ? NULL : take_label(ctx, reader);
        if (*start == '{' && accept(reader, ':')) {
            take_label(ctx, reader);
        }
        if (accept(reader, closing)) {
            return only;
        }
        reader->at = start;
    }
    const Text *label = take_label(ctx, reader);
    return strchr("\"'", *start) || !is_one_of(span_of(label->chars), "None null") ? label : NULL;
}

static void read_dictionary(Context *ctx, const Document *document, SystemVector *systems) {
    DictionaryReader reader = {document, document->text.chars, writer_in_memory(ctx, 0)};
    if (is_letter(peek(&reader))) {
        reader.at += strcspn(reader.at, "{\n"); /* f = */
    }
    expect(ctx, &reader, '{', "a dictionary, such as {0: 1, 1: 0}");
    Graph graph = {.document = document};
    for (bool more = peek(&reader) != '}'; more;
         more = accept(&reader, ',') && peek(&reader) != '}') {
        const char *place = reader.at;
        const Text *key = take_label(ctx, &reader);
        expect(ctx, &reader, ':', "a colon and the state's successor");
        if (is_one_of(span_of(key->chars), "nodes links edges elements") &&
            strchr("[{", peek(&reader))) {
            document_fail(ctx, document, place,
                          "this is a graph in JSON, with lists of nodes and edges; write it as an "
                          "edge list, as networkx's write_edgelist does");
        }
        const State state = graph_state(ctx, &graph, key, place);
        const Text *successor = take_successor(ctx, &reader);
        if (successor) {
            graph_add_edge(ctx, &graph, state, graph_state(ctx, &graph, successor, place), place);
        }
    }
    expect(ctx, &reader, '}', "a comma or the closing brace");
    const Vertex *states = graph.vertices.items;
    if (graph.vertices.count == 2 && graph.successors.items[1] == NO_SUCCESSOR &&
        states[1].label->chars[0] == '(' && states[0].label->chars[0] != '(') {
        document_fail(ctx, document, states[0].place,
                      "\"%.100s\" seems to name a list, not a state; save the list alone",
                      states[0].label->chars);
    }
    while (accept(&reader, ')') || accept(&reader, ';')) {
    }
    if (*reader.at) {
        document_fail(ctx, document, reader.at, "unexpected text after the dictionary");
    }
    writer_free(ctx, &reader.label);
    vector_push(ctx, systems, graph_finish(ctx, &graph));
}

/* One pair of braces holds all the lines, and a colon. */
static Weight weigh_sample(Sample sample) {
    const Span first = sample.lines[0];
    const char *opening = memchr(first.chars, '{', first.length);
    const Span before =
        span_trim((Span){first.chars, opening ? (size_t)(opening - first.chars) : 0});
    if (!opening || (before.length && !strchr("=(", before.chars[before.length - 1]) &&
                     !span_contains(before, "dict("))) {
        return WEIGHT_NONE;
    }
    bool has_colon = false;
    size_t depth = 0;
    for (size_t i = 0; i < sample.count; i++) {
        const Span line = i ? sample.lines[i] : span_from(first, (size_t)(opening - first.chars));
        for (size_t k = 0; k < line.length; k++) {
            has_colon = has_colon || (depth == 1 && line.chars[k] == ':');
            depth += line.chars[k] == '{';
            if (line.chars[k] == '}' && !--depth) {
                const bool last =
                    i + 1 == sample.count && consists_of(span_from(line, k + 1), "); ");
                return last && has_colon ? WEIGHT_CERTAIN : WEIGHT_NONE;
            }
        }
    }
    return has_colon ? WEIGHT_CERTAIN : WEIGHT_NONE;
}

const Format dictionary_format = {.name = "dictionary",
                                  .extensions = "json",
                                  .extension = EXTENSION_SHARED,
                                  .options = "loops",
                                  .weigh_sample = weigh_sample,
                                  .read = read_dictionary};
