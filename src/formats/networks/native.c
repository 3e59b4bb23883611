/* Reads fdds's own notation, which holds any network:
 *
 *     variables: a, b:2, c; fix: c = 1; update: a | b; $1 = a ^ c; a = !b:2; b:1 = $1; b:2 = !$1
 *
 * Each statement changes only what it names, so an edit is read on top of the network's own text.
 */
#include "formats/networks/native.h"

#include "formats/networks/mutants.h"
#include "formats/networks/rule.h"

#include <string.h>

#define HEADER "variables:"

/* Of one text. */
typedef struct {
    RuleParser *parser;
    Edit edit;
    Index defined; /* the bits of levels */
    size_t shared; /* the last n of a part $n that it defined */
} Reading;

static void give_ids(RuleParser *parser, Span pairs) {
    while (pairs.length) {
        Span id = take_item(&pairs, ",");
        const Span name = take_item(&id, "=");
        Variable *variable = find_variable(parser->network, unquoted_name(parser->ctx, name));
        if (!variable || !span_trim(id).length) {
            document_fail(parser->ctx, parser->document, name.chars,
                          "expected a declared variable, then = and its id");
        }
        variable->id = unquoted_name(parser->ctx, span_trim(id));
    }
}

static void give_initial_levels(const RuleParser *parser, Span settings) {
    Network *network = parser->network;
    int *levels =
        levels_of_settings(parser->ctx, parser->document->name, network, settings, LEVELS_TO_START);
    for (size_t i = 0; i < network->variables.count; i++) {
        Variable *variable = &network->variables.items[i];
        variable->initial = levels[i] == NOT_FIXED ? variable->initial : levels[i];
    }
    scratch_free(parser->ctx, levels);
}

static void declare(Reading *reading, Span names) {
    Context *ctx = reading->parser->ctx;
    Network *network = reading->parser->network;
    while (names.length) {
        const Span item = take_item(&names, ",");
        uint64_t top;
        const Text *name = leveled_name(ctx, item, &top);
        const size_t before = reading->edit.declared.count;
        if (!item.length || top > MOST_LEVEL ||
            index_add(ctx, &reading->edit.declared, KEY_OF(name)) < before) {
            document_fail(ctx, reading->parser->document, item.chars,
                          "expected a new name, and after a colon its highest level if that is not "
                          "1, up to %d",
                          MOST_LEVEL);
        }
        if (reading->parser->edits) {
            edited_variable(ctx, &reading->edit, name, (unsigned)top);
        } else {
            network_variable(ctx, network, name, (unsigned)top);
        }
    }
}

/* An edit may use the network's parts, and one of its own hides that number only from there on. */
static bool define_part(Reading *reading, Span target, Span rule) {
    RuleParser *parser = reading->parser;
    uint64_t number;
    if (target.length < 2 || target.chars[0] != '$' ||
        !read_natural(span_from(target, 1), &number) || number <= reading->shared ||
        number > parser->numbered.count + 1) {
        return false;
    }
    reading->shared = number;
    const Signal signal = parse_rule(parser, rule);
    if (number > parser->numbered.count) {
        vector_push(parser->ctx, &parser->numbered, signal);
    } else if (parser->numbered.items[number - 1] != signal) {
        parser->numbered.items[number - 1] = signal;
        document_note(parser->ctx, parser->document, target.chars,
                      "%.*s has this meaning only in the rules that are given here",
                      QUOTED(target));
    }
    return true;
}

static void define(Reading *reading, Span statement, size_t number) {
    RuleParser *parser = reading->parser;
    Context *ctx = parser->ctx;
    Network *network = parser->network;
    Span rule = statement;
    const Span target = take_item(&rule, "=");
    if (define_part(reading, target, rule)) {
        return;
    }
    uint64_t level;
    const Text *name = leveled_name(ctx, target, &level);
    const bool is_plain = name == unquoted_name(ctx, target);
    const Variable *variable = variable_by_name(ctx, network, name);
    if (!variable && !parser->closed && is_plain && target.length < statement.length) {
        variable = parse_target(parser, target);
    }
    if (variable && parser->edits) {
        edited_variable(ctx, &reading->edit, name, (unsigned)MIN(level, MOST_LEVEL + 1));
    }
    if (!variable || !level || level > variable->top) {
        document_fail(ctx, parser->document, statement.chars,
                      "expected a declared variable or one of its levels, then = and a rule%s",
                      variable ? "" : hint_at_variable(ctx, network, span_of(name->chars)).text);
    }
    const size_t position = (size_t)(variable - network->variables.items);
    const size_t before = reading->defined.count;
    if (index_add(ctx, &reading->defined, variable->first + level) < before &&
        *target_of(network, variable, (unsigned)level) != SIGNAL_FALSE) {
        document_fail(ctx, parser->document, statement.chars, "a second rule for %.*s",
                      QUOTED(target));
    }
    const Signal signal = parse_rule(parser, rule);
    edit_rule(ctx, &reading->edit, position, (unsigned)level, signal, number);
    if (is_plain) {
        drop_rules_above(ctx, &reading->edit, position, 1);
    }
}

/* Rules come before `fix:`, since giving one sets a variable free. */
static void read_statements(RuleParser *parser) {
    Context *ctx = parser->ctx;
    const Document *document = parser->document;
    Reading reading = {parser, .edit = edit_begin(parser->network, document)};
    VECTOR(Span) fixed = {0};
    Span update = {NULL, 0};
    Span rest = document->text;
    for (size_t number = 1; rest.length; number++) {
        const Span statement = take_item(&rest, ";\n");
        if (span_starts_with(statement, HEADER)) {
            declare(&reading, span_trim(span_from(statement, strlen(HEADER))));
        } else if (span_starts_with(statement, "fix: ")) {
            vector_push(ctx, &fixed, span_from(statement, strlen("fix: ")));
        } else if (span_starts_with(statement, "update: ")) {
            update = span_from(statement, strlen("update: "));
        } else if (span_starts_with(statement, "initial: ")) {
            give_initial_levels(parser, span_from(statement, strlen("initial: ")));
        } else if (span_starts_with(statement, "ids: ")) {
            give_ids(parser, span_from(statement, strlen("ids: ")));
        } else if (statement.length) {
            define(&reading, statement, number);
        }
    }
    for (size_t i = 0; i < fixed.count; i++) {
        fix_variables(ctx, document->name, parser->network, fixed.items[i]);
    }
    edit_end(ctx, &reading.edit);
    if (update.length) {
        order_updates(ctx, document->name, parser->network, update);
    }
    vector_free(ctx, &fixed);
    index_free(ctx, &reading.defined);
}

static RuleParser parser_of(Context *ctx, const Document *document, Network *network) {
    return (RuleParser){ctx, document, network, DIALECT_NATIVE, .closed = true};
}

static void read_native(Context *ctx, const Document *document, Network *network) {
    RuleParser parser = parser_of(ctx, document, network);
    read_statements(&parser);
    rule_parser_free(&parser);
}

static const ReadOptions no_options = {0};

void network_of_text(Context *ctx, const Text *text, Network *network) {
    network_init(ctx, network);
    read_native(ctx, &(Document){"rules", span_of(text->chars), .options = &no_options}, network);
}

void edit_in_notation(Context *ctx, const Text *text, const Document *edit, bool may_add,
                      Network *network) {
    const Document own = {"rules", span_of(text->chars), .options = &no_options};
    network_init(ctx, network);
    RuleParser parser = parser_of(ctx, &own, network);
    read_statements(&parser);
    parser.document = edit;
    parser.edits = true;
    parser.closed = !may_add;
    read_statements(&parser);
    rule_parser_free(&parser);
}

static Weight weigh_line(Span line) {
    return span_starts_with(line, HEADER " ") && !span_contains(line, "\t") ? WEIGHT_STRONG
                                                                            : WEIGHT_NONE;
}

const Format native_format = {.name = "rules",
                              .extensions = "",
                              .extension = EXTENSION_OF_TEXT,
                              .options = NETWORK_OPTIONS,
                              .weigh_line = weigh_line,
                              .read_network = read_native,
                              .declares_inputs = true};
