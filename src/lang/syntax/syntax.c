/* A node is younger than its children, its payload and its line, as the heap requires. */
#include "lang/syntax/syntax.h"

#include <string.h>

static void trace_node(const Object *self) {
    const Node *node = (const Node *)self;
    MARK(node->at.line);
    if (node_has_number(node)) {
        mark_number(node->number);
    } else {
        MARK(node->text);
    }
    for (size_t i = 0; i < node->count; i++) {
        MARK(node->children[i]);
    }
}

Node *node_new(Context *ctx, NodeKind kind, Location at, Node *const *children, size_t count) {
    static const ObjectType node_type = {trace_node, false};
    Node *node = (Node *)heap_new(ctx, &node_type, sizeof *node + count * sizeof(Node *));
    *node = (Node){.object = node->object, .at = at, .kind = kind, .count = (uint32_t)count};
    for (size_t i = 0; i < count; i++) {
        node->children[i] = children[i];
    }
    return node;
}

static void trace_line(const Object *self) {
    MARK(((const SourceLine *)self)->file);
    MARK(((const SourceLine *)self)->folder);
}

const SourceLine *source_line_new(Context *ctx, const Text *file, const Text *folder, size_t number,
                                  Span chars) {
    static const ObjectType line_type = {trace_line, false};
    SourceLine *line = (SourceLine *)heap_new(ctx, &line_type, sizeof *line + chars.length + 1);
    line->file = file;
    line->folder = folder;
    line->number = number;
    line->length = chars.length;
    memcpy(line->chars, chars.chars, chars.length);
    line->chars[chars.length] = '\0';
    return line;
}
