#include "lang/values/json.h"

#include "lang/print/results.h"
#include "lang/state/items.h"
#include "semiring/measures.h"

void write_json_string(Context *ctx, Writer *out, Span text) {
    write_char(ctx, out, '"');
    while (text.length) {
        size_t plain = 0;
        while (plain < text.length && (unsigned char)text.chars[plain] >= ' ' &&
               text.chars[plain] != '"' && text.chars[plain] != '\\') {
            plain++;
        }
        write_as_utf8(ctx, out, (Span){text.chars, plain});
        if (plain == text.length) {
            break;
        }
        const char c = text.chars[plain];
        if (c == '"' || c == '\\' || c == '\n') {
            write_format(ctx, out, "\\%c", c == '\n' ? 'n' : c);
        } else {
            write_format(ctx, out, "\\u%04x", (unsigned)c);
        }
        text = span_from(text, plain + 1);
    }
    write_char(ctx, out, '"');
}

static void write_cycles(Context *ctx, Writer *out, const System *system) {
    const System *cycles = system_cycles(ctx, system);
    write_string(ctx, out, ", \"size\": \"");
    write_number(ctx, out, system->size);
    write_string(ctx, out, "\", \"cycles\": {");
    for (size_t i = 0; i < cycles->count; i++) {
        write_string(ctx, out, i ? ", \"" : "\"");
        write_number(ctx, out, cycles->terms[i].length);
        write_string(ctx, out, "\": \"");
        write_number(ctx, out, cycles->terms[i].count);
        write_char(ctx, out, '"');
    }
    write_char(ctx, out, '}');
}

typedef struct {
    ItemVisitor visitor;
    Writer *out;
    bool started;
} ItemWriter;

static bool write_item(Interpreter *in, ItemVisitor *self, Value item) {
    ItemWriter *writer = (ItemWriter *)self;
    write_string(in->ctx, writer->out, writer->started ? ", " : "");
    writer->started = true;
    write_json(in, writer->out, item);
    return true;
}

static void write_contents(Interpreter *in, Writer *out, Value value) {
    Context *ctx = in->ctx;
    if (has_items(value)) {
        ItemWriter writer = {{write_item}, out, false};
        write_char(ctx, out, '[');
        each_item(in, in->at, value, &writer.visitor);
        write_char(ctx, out, ']');
    } else if (value.kind == VALUE_NONE) {
        write_string(ctx, out, "null");
    } else if (value.kind == VALUE_BOOLEAN) {
        write_value(in, &(Notation){.out = out}, value);
    } else if (value.kind == VALUE_TEXT) {
        write_json_string(ctx, out, span_of(value.text->chars));
    } else {
        Writer text = writer_in_memory(ctx, 0);
        write_value(in, &(Notation){.out = &text}, value);
        write_json_string(ctx, out, writer_contents(ctx, &text));
        writer_free(ctx, &text);
    }
}

void write_json(Interpreter *in, Writer *out, Value value) {
    static const char *const types[] = {[VALUE_NONE] = "none",
                                        [VALUE_BOOLEAN] = "boolean",
                                        [VALUE_INFINITE] = "infinite",
                                        [VALUE_BUILTIN] = "function",
                                        [VALUE_NATURAL] = "natural",
                                        [VALUE_SYSTEM] = "system",
                                        [VALUE_POLYNOMIAL] = "polynomial",
                                        [VALUE_TREE] = "tree",
                                        [VALUE_TEXT] = "text",
                                        [VALUE_LIST] = "list",
                                        [VALUE_EQUATION] = "equation",
                                        [VALUE_SEQUENCE] = "list",
                                        [VALUE_FUNCTION] = "function"};
    value = unpadded(value);
    write_format(in->ctx, out, "{\"type\": \"%s\", \"value\": ", types[value.kind]);
    write_contents(in, out, value);
    if (value.kind == VALUE_SYSTEM) {
        write_cycles(in->ctx, out, value.system);
    }
    write_char(in->ctx, out, '}');
}

void print_json(Interpreter *in, const Value *values, size_t count) {
    Writer *line = spool_open(in->ctx);
    ItemWriter writer = {{write_item}, line, false};
    write_string(in->ctx, line, count == 1 ? "" : "{\"type\": \"list\", \"value\": [");
    for (size_t i = 0; i < count; i++) {
        write_item(in, &writer.visitor, values[i]);
    }
    write_string(in->ctx, line, count == 1 ? "\n" : "]}\n");
    spool_finish(in->ctx, line, in->out);
}
