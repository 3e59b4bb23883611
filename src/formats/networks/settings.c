/* Options are applied after reading, so they mean the same in every format. */
#include "formats/networks/settings.h"

#include <string.h>

Span take_item(Span *rest, const char *separators) {
    size_t length = 0;
    for (bool quoted = false;
         length < rest->length && (quoted || !strchr(separators, rest->chars[length])); length++) {
        quoted ^= rest->chars[length] == '`';
    }
    const Span item = span_trim((Span){rest->chars, length});
    *rest = span_from(*rest, MIN(length + 1, rest->length));
    return item;
}

static const Text *unquoted_name(Context *ctx, Span word) {
    if (word.length < 2 || word.chars[0] != '`' || word.chars[word.length - 1] != '`') {
        return text_new(ctx, word.chars, word.length);
    }
    Writer name = writer_in_memory(ctx, 0);
    for (size_t i = 1; i + 1 < word.length; i += word.chars[i] == '`' ? 2 : 1) {
        write_char(ctx, &name, word.chars[i]);
    }
    const Text *text = text_of(ctx, writer_contents(ctx, &name).chars);
    writer_free(ctx, &name);
    return text;
}

const Text *leveled_name(Context *ctx, Span word, uint64_t *level) {
    const char *colon = memrchr(word.chars, ':', word.length);
    const size_t length = colon ? (size_t)(colon - word.chars) : 0;
    if (colon && read_natural(span_from(word, length + 1), level)) {
        return unquoted_name(ctx, (Span){word.chars, length});
    }
    *level = 1;
    return unquoted_name(ctx, word);
}

static Variable *variable_named(Context *ctx, const char *source, Network *network, Span name,
                                const char *purpose) {
    Variable *variable = find_variable(network, unquoted_name(ctx, name));
    if (!variable) {
        fail(ctx, STATUS_ERROR, "%.400s%sthere is no variable %.*s to %s", source ? source : "",
             source ? ": " : "", QUOTED(name), purpose);
    }
    return variable;
}

void fix_variables(Context *ctx, const char *source, Network *network, Span settings) {
    bool *named = NEW_ZEROED(ctx, bool, network->variables.count);
    while (settings.length) {
        const Span setting = take_item(&settings, ",;");
        if (!setting.length) {
            continue;
        }
        Span value = setting;
        const Span name = take_item(&value, "=");
        value = span_trim(value);
        uint64_t level = span_is(value, "true");
        if (!is_one_of(value, "true false") && !read_natural(value, &level)) {
            fail(ctx, STATUS_ERROR,
                 "fix: takes settings such as \"A = 1, B = 0\", and \"%.*s\" is not one",
                 QUOTED(setting));
        }
        Variable *variable = variable_named(ctx, source, network, name, "fix");
        if (level > variable->top) {
            fail(ctx, STATUS_ERROR, "%.*s has the levels 0 to %u, so it cannot be fixed at %.*s",
                 QUOTED(name), variable->top, QUOTED(value));
        }
        if (named[variable - network->variables.items] && variable->fixed != (int)level) {
            fail(ctx, STATUS_ERROR, "%.*s is fixed at both %d and %d", QUOTED(name),
                 MIN(variable->fixed, (int)level), MAX(variable->fixed, (int)level));
        }
        named[variable - network->variables.items] = true;
        variable->fixed = (int)level;
    }
    scratch_free(ctx, named);
}

void order_updates(Context *ctx, const char *source, Network *network, Span blocks) {
    bool *named = NEW_ZEROED(ctx, bool, network->variables.count);
    for (size_t i = 0; i < network->variables.count; i++) {
        network->variables.items[i].block = 0;
    }
    for (size_t block = 0; blocks.length; block++) {
        for (Span names = take_item(&blocks, "|"); names.length;) {
            Variable *variable =
                variable_named(ctx, source, network, take_item(&names, ","), "update");
            if (named[variable - network->variables.items]) {
                fail(ctx, STATUS_ERROR, "update: names %.100s twice", variable->name->chars);
            }
            named[variable - network->variables.items] = true;
            variable->block = block;
        }
    }
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[i];
        if (!named[i] && variable->rule_line && variable->fixed == NOT_FIXED) {
            fail(ctx, STATUS_ERROR,
                 "update: leaves out %.100s; only inputs and fixed variables need no block",
                 variable->name->chars);
        }
    }
    scratch_free(ctx, named);
}

static bool is_plain_input(const Network *network, const Variable *variable) {
    (void)network;
    return is_input(variable);
}

static bool is_source(const Network *network, const Variable *variable) {
    bool keeps = variable->rule_line && variable->fixed == NOT_FIXED;
    for (unsigned level = 1; level <= variable->top; level++) {
        keeps = keeps &&
                *target_of(network, variable, level) == level_reached(network, variable, level);
    }
    return keeps;
}

typedef bool (*VariableTest)(const Network *network, const Variable *variable);

static void fix_all(Network *network, VariableTest test, Choice level) {
    for (size_t i = 0; level != CHOICE_UNSET && i < network->variables.count; i++) {
        Variable *variable = &network->variables.items[i];
        if (test(network, variable)) {
            variable->fixed = level == CHOICE_YES && variable->top;
        }
    }
}

static void note_all(Context *ctx, const Document *document, const Network *network,
                     VariableTest test, const char *for_one, const char *for_several) {
    Writer names = writer_in_memory(ctx, MESSAGE_CAPACITY / 2);
    size_t count = 0;
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[i];
        if (test(network, variable)) {
            write_format(ctx, &names, "%s%s", count++ ? ", " : "", variable->name->chars);
        }
    }
    if (count) {
        document_note(ctx, document, NULL, "%s: %s%s", count == 1 ? for_one : for_several,
                      writer_contents(ctx, &names).chars, names.overflowed ? "..." : "");
    }
    writer_free(ctx, &names);
}

void read_network(Context *ctx, const Document *document, const Format *format, Network *network) {
    const ReadOptions *options = document->options;
    network_init(ctx, network);
    format->read_network(ctx, document, network);
    if (!network->variables.count) {
        document_fail(ctx, document, NULL, "the file has no rules");
    }
    fix_variables(ctx, document->name, network, span_of(options->fix ? options->fix : ""));
    fix_all(network, is_plain_input,
            options->inputs != CHOICE_UNSET ? options->inputs : options->sources);
    fix_all(network, is_source, options->sources);
    if (options->update) {
        order_updates(ctx, document->name, network, span_of(options->update));
    }
    /* A misspelt name looks just like an input, so they are all listed. */
    if (!format->declares_inputs) {
        note_all(ctx, document, network, is_plain_input,
                 "one input has no rule and keeps its value",
                 "inputs have no rule and keep their values");
    }
    if (options->inputs != CHOICE_UNSET) {
        note_all(ctx, document, network, is_source,
                 "one variable is its own rule, and is not fixed by inputs: but by sources",
                 "some variables are their own rules, and are not fixed by inputs: but by sources");
    }
}
