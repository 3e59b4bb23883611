#include "lang/print/results.h"

#include "lang/builtins/arguments.h"
#include "lang/state/items.h"
#include "lang/values/json.h"

#include "semiring/measures.h"

#include <stdio.h>
#include <string.h>

static void write_quoted(Context *ctx, const Notation *notation, const Text *text) {
    static const char specials[] = "\"\\\n\t\r";
    static const char escapes[] = "\"\\ntr";
    Writer *out = notation->out;
    if (notation->latex) {
        write_string(ctx, out, "\\textrm{");
        write_latex_text(ctx, out, text->chars);
        write_char(ctx, out, '}');
        return;
    }
    write_char(ctx, out, '"');
    for (const char *rest = text->chars; *rest;) {
        const size_t plain = strcspn(rest, specials);
        write_as_utf8(ctx, out, (Span){rest, plain});
        rest += plain;
        if (*rest) {
            write_format(ctx, out, "\\%c", escapes[strchr(specials, *rest++) - specials]);
        }
    }
    write_char(ctx, out, '"');
}

/* A saved script may be run where a variable has taken the name. */
static void write_builtin_name(Context *ctx, const Notation *notation, const char *name) {
    write_format(ctx, notation->out, "%s%s", notation->numbered ? "$" : "", name);
}

typedef struct {
    ItemVisitor visitor;
    const Notation *notation;
    bool started;
} ItemWriter;

static bool write_item(Interpreter *in, ItemVisitor *self, Value item) {
    ItemWriter *writer = (ItemWriter *)self;
    write_string(in->ctx, writer->notation->out, writer->started ? ", " : "[");
    writer->started = true;
    write_value(in, writer->notation, item);
    return !writer->notation->out->overflowed;
}

static void write_items(Interpreter *in, const Notation *notation, Value items) {
    ItemWriter writer = {{write_item}, notation, false};
    each_item(in, in->at, items, &writer.visitor);
    write_string(in->ctx, notation->out, writer.started ? "]" : "[]");
}

static void write_equation(Context *ctx, const Notation *notation, const Equation *equation) {
    write_polynomial(ctx, notation, equation->sides[0]);
    write_string(ctx, notation->out, " = ");
    write_polynomial(ctx, notation, equation->sides[1]);
}

void write_recipe(Interpreter *in, const Notation *notation, const Sequence *sequence) {
    static const char *const generators[] = {"systems(", "connected_systems(", "permutations("};
    Context *ctx = in->ctx;
    Writer *out = notation->out;
    if (sequence->kind == SEQUENCE_RANGE) {
        write_number(ctx, out, sequence->first);
        write_string(ctx, out, notation->latex ? ", \\ldots, " : "..");
        write_number(ctx, out, sequence->last);
        return;
    }
    if (sequence->kind == SEQUENCE_SYSTEMS) {
        write_builtin_name(ctx, notation, generators[sequence->family]);
        write_number(ctx, out, sequence->last);
        write_string(ctx, out, sequence->whole ? ", shard: false)" : ")");
        return;
    }
    write_string(ctx, out, "solve all ");
    for (size_t i = 0; i < sequence->unknowns->count; i++) {
        write_format(ctx, out, "%s%s%s", i ? "" : "for ", sequence->unknowns->items[i].text->chars,
                     i + 1 < sequence->unknowns->count ? ", " : ": ");
    }
    write_equation(ctx, notation, sequence->equation);
    if (sequence->bounded) {
        write_string(ctx, out, " up to ");
        write_number(ctx, out, sequence->last);
    }
}

void write_function(Context *ctx, Writer *out, const Text *name, const Node *definition) {
    write_format(ctx, out, "let %s%s", name->chars, definition->children[2]->text->chars);
}

static void write_constant(Context *ctx, const Notation *notation, Value value) {
    const char *word = value.kind == VALUE_NONE ? "none" : "infinite";
    if (value.kind == VALUE_BOOLEAN) {
        word = value.word ? "true" : "false";
    }
    if (notation->latex) {
        write_format(ctx, notation->out, value.kind == VALUE_INFINITE ? "\\infty" : "\\textrm{%s}",
                     word);
    } else if (value.kind == VALUE_INFINITE) {
        write_builtin_name(ctx, notation, word);
    } else {
        write_string(ctx, notation->out, word);
    }
}

static void write_padded(Interpreter *in, const Notation *notation, const Padded *padded) {
    write_value(in, notation, padded->bare);
    for (size_t i = 0; notation->dropped_unknowns && i < padded->dropped->count; i++) {
        write_format(in->ctx, notation->out, " + 0*%s", padded->dropped->items[i].text->chars);
    }
}

void write_value(Interpreter *in, const Notation *notation, Value value) {
    Context *ctx = in->ctx;
    switch (value.kind) {
    case VALUE_NONE:
    case VALUE_BOOLEAN:
    case VALUE_INFINITE:
        write_constant(ctx, notation, value);
        break;
    case VALUE_BUILTIN:
        write_builtin_name(ctx, notation, value.builtin->name);
        break;
    case VALUE_NATURAL:
        write_number(ctx, notation->out, value.number);
        break;
    case VALUE_SYSTEM:
        write_system(ctx, notation, value.system);
        break;
    case VALUE_POLYNOMIAL:
        write_polynomial(ctx, notation, value.polynomial);
        break;
    case VALUE_TREE:
        write_tree(ctx, notation, value.tree);
        break;
    case VALUE_TEXT:
        write_quoted(ctx, notation, value.text);
        break;
    case VALUE_EQUATION:
        write_equation(ctx, notation, value.equation);
        break;
    case VALUE_PADDED:
        write_padded(in, notation, value.padded);
        break;
    case VALUE_FUNCTION:
        write_function(ctx, notation->out, value.function->text, value.function);
        break;
    case VALUE_SEQUENCE:
    case VALUE_LIST:
        if (value.kind == VALUE_SEQUENCE && value.sequence->kind == SEQUENCE_RANGE) {
            write_recipe(in, notation, value.sequence);
        } else {
            write_items(in, notation, value);
        }
    }
}

SystemText value_brief(Interpreter *in, Value value) {
    Writer out = brief_open(in->ctx);
    const Notation notation = {.out = &out, .dropped_unknowns = true};
    if (value.kind == VALUE_NATURAL) {
        write_string(in->ctx, &out, num_brief(value.number).text);
    } else if (value.kind != VALUE_SEQUENCE) {
        write_value(in, &notation, value);
    } else if (value.sequence->kind == SEQUENCE_FILE) {
        write_format(in->ctx, &out, "the systems in %s", value.sequence->path->chars);
    } else {
        write_recipe(in, &notation, value.sequence);
    }
    return brief_finish(in->ctx, &out);
}

enum { MOST_SHOWN = 1200, START_SHOWN = 200 };

static void write_description(Context *ctx, Writer *out, Value value) {
    if (value.kind == VALUE_NATURAL) {
        write_string(ctx, out, num_brief(value.number).text);
    } else if (value.kind == VALUE_SYSTEM) {
        write_format(ctx, out, "%s states, %zu distinct component%s",
                     num_brief(value.system->size).text, value.system->count,
                     value.system->count == 1 ? "" : "s");
    } else if (value.kind == VALUE_LIST) {
        write_format(ctx, out, "a list of length %u", value.list->count);
    } else {
        write_string(ctx, out, kind_name(value.kind));
    }
}

static void write_summary(Interpreter *in, Writer *out, Value value) {
    write_string(in->ctx, out, in->settings.colour ? "\033[2m<summary: " : "<summary: ");
    write_description(in->ctx, out, value);
    write_format(in->ctx, out, "; `print` shows it all>%s", in->settings.colour ? "\033[0m" : "");
}

void write_shortened(Interpreter *in, Writer *out, Value value) {
    Context *ctx = in->ctx;
    if (!in->settings.interactive) {
        write_value(in, &(Notation){.out = out}, value);
        return;
    }
    Writer start = writer_in_memory(ctx, MOST_SHOWN);
    write_value(in, &(Notation){.out = &start}, value);
    Span text = writer_contents(ctx, &start);
    text.length =
        start.overflowed ? utf8_prefix(text.chars, text.length, START_SHOWN) : text.length;
    write_span(ctx, out, text);
    if (start.overflowed) {
        write_string(ctx, out, text.length ? " ...\n" : "");
        write_summary(in, out, unpadded(value));
    }
    writer_free(ctx, &start);
}

void print_result(Interpreter *in, Value value) {
    if (in->settings.json) {
        print_json(in, &value, 1);
        return;
    }
    write_shortened(in, in->out, value);
    write_char(in->ctx, in->out, '\n');
}

static void write_unquoted(Interpreter *in, Value value) {
    if (value.kind == VALUE_TEXT) {
        write_string(in->ctx, in->out, value.text->chars);
    } else {
        write_value(in, &(Notation){.out = in->out}, value);
    }
}

/* A text that sums the value up if it is long, and else the value. */
static Value summary_if_long(Interpreter *in, Value value) {
    enum { MOST_DEPTH = 200 }; /* beyond it, even the start of the text takes a walk of all trees */
    Context *ctx = in->ctx;
    Writer text = writer_in_memory(ctx, MOST_SHOWN);
    text.overflowed = value.kind == VALUE_SYSTEM && system_depth(value.system) > MOST_DEPTH;
    if (!text.overflowed) {
        write_value(in, &(Notation){.out = &text}, value);
    }
    if (text.overflowed) {
        text.overflowed = false;
        writer_discard(&text);
        write_string(ctx, &text, "<summary: ");
        write_description(ctx, &text, value);
        write_char(ctx, &text, '>');
        value = text_value(text_of(ctx, writer_contents(ctx, &text).chars));
    }
    writer_free(ctx, &text);
    return value;
}

void print_partial(Interpreter *in, Value list) {
    enum { MOST_ITEMS = 40 };
    Context *ctx = in->ctx;
    const size_t count = list.list->count;
    ValueVector shown = {0};
    for (size_t i = 0; i < count; i++) {
        if (i == MOST_ITEMS && i + 2 < count) {
            char words[48];
            snprintf(words, sizeof words, "<summary: %zu more>", count - 1 - i);
            vector_push(ctx, &shown, text_value(text_of(ctx, words)));
            i = count - 1;
        }
        vector_push(ctx, &shown, summary_if_long(in, list.list->items[i]));
    }
    list = list_finish(ctx, &shown);
    if (in->settings.json) {
        print_json(in, &list, 1);
        return;
    }
    for (size_t i = 0; i < list.list->count; i++) {
        write_string(ctx, in->out, i ? ", " : "[");
        write_unquoted(in, list.list->items[i]);
    }
    write_string(ctx, in->out, "]\n");
}

void print_values(Interpreter *in, const Value *values, size_t count) {
    if (in->settings.json) {
        print_json(in, values, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        write_string(in->ctx, in->out, i ? " " : "");
        write_unquoted(in, values[i]);
    }
    write_char(in->ctx, in->out, '\n');
}

void print_report(Interpreter *in, Writer *report) {
    const Span text = writer_contents(in->ctx, report);
    if (text.length && in->settings.json) {
        print_result(in, text_value(text_new(in->ctx, text.chars, text.length - 1)));
    } else {
        write_span(in->ctx, in->out, text);
    }
    writer_free(in->ctx, report);
}

void print_variables(Interpreter *in) {
    Context *ctx = in->ctx;
    Writer report = writer_in_memory(ctx, 0);
    Writer unknowns = writer_in_memory(ctx, 0);
    for (size_t i = 0; i < in->globals.count; i++) {
        const Binding binding = in->globals.items[i];
        if (strcmp(binding.name->chars, "ans") == 0) {
            continue;
        }
        if (is_unknown(binding.value, binding.name)) {
            write_format(ctx, &unknowns, "%s%s", unknowns.buffer.count ? ", " : "unknown ",
                         binding.name->chars);
        } else if (binding.value.kind == VALUE_FUNCTION) {
            write_format(ctx, &report, "%s%s\n", binding.name->chars,
                         binding.value.function->children[2]->text->chars);
        } else {
            write_format(ctx, &report, "%s = %s\n", binding.name->chars,
                         value_brief(in, binding.value).text);
        }
    }
    if (unknowns.buffer.count) {
        write_format(ctx, &report, "%s\n", writer_contents(ctx, &unknowns).chars);
    }
    writer_free(ctx, &unknowns);
    print_report(in, &report);
}
