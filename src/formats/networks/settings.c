/* Options are applied after reading, so they mean the same in every format. */
#include "formats/networks/settings.h"

#include "base/writer.h"
#include "networks/tables/dynamics.h"

#include <string.h>

static void fix_one(Context *ctx, const Document *document, Network *network, Span setting) {
    const char *equals = memchr(setting.chars, '=', setting.length);
    const size_t split = equals ? (size_t)(equals - setting.chars) : setting.length;
    const Span name = span_trim((Span){setting.chars, split});
    const Span value = span_trim(span_from(setting, split + (equals != NULL)));
    const bool on = span_is(value, "1") || span_is(value, "true");
    if (!on && !span_is(value, "0") && !span_is(value, "false")) {
        fail(ctx, STATUS_ERROR,
             "fix: takes settings such as \"A = 1, B = 0\", and \"%.*s\" is not one",
             QUOTED(setting));
    }
    const size_t number =
        index_find(&network->variable_numbers, KEY_OF(text_new(ctx, name.chars, name.length)));
    if (number == NOT_FOUND) {
        document_fail(ctx, document, NULL, "there is no variable %.*s to fix", QUOTED(name));
    }
    Variable *variable = &network->variables.items[number];
    if (variable->fixing == (on ? FIXED_OFF : FIXED_ON)) {
        fail(ctx, STATUS_ERROR, "%.*s is fixed at both 0 and 1", QUOTED(name));
    }
    variable->fixing = on ? FIXED_ON : FIXED_OFF;
}

static void fix_variables(Context *ctx, const Document *document, Network *network) {
    for (const char *rest = document->options->fix; rest && *rest;) {
        const size_t length = strcspn(rest, ",;");
        const Span setting = span_trim((Span){rest, length});
        if (setting.length) {
            fix_one(ctx, document, network, setting);
        }
        rest += length + (rest[length] != '\0');
    }
    const Choice inputs = document->options->inputs;
    for (size_t i = 0; inputs != CHOICE_UNSET && i < network->variables.count; i++) {
        Variable *variable = &network->variables.items[i];
        if (!variable->rule_line && variable->fixing == FIXED_NOT) {
            variable->fixing = inputs == CHOICE_YES ? FIXED_ON : FIXED_OFF;
        }
    }
}

/* A misspelt name looks just like an input, so they are all listed. Returns how many. */
static size_t note_inputs(Context *ctx, const Document *document, const Network *network) {
    Writer names = writer_in_memory(ctx, MESSAGE_CAPACITY / 2);
    size_t count = 0;
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[i];
        if (!variable->rule_line && variable->fixing == FIXED_NOT) {
            write_format(ctx, &names, "%s%s", count++ ? ", " : "", variable->name->chars);
        }
    }
    if (count) {
        document_note(ctx, document, NULL, "%s: %s%s",
                      count == 1 ? "one input has no rule and keeps its value"
                                 : "inputs have no rule and keep their values",
                      writer_contents(ctx, &names).chars, names.overflowed ? "..." : "");
    }
    writer_free(ctx, &names);
    return count;
}

void read_network(Context *ctx, const Document *document, const Format *format, Network *network) {
    network_init(ctx, network);
    format->read_network(ctx, document, network);
    if (!network->variables.count) {
        document_fail(ctx, document, NULL, "the file has no rules");
    }
    fix_variables(ctx, document, network);
    const size_t inputs = note_inputs(ctx, document, network);
    require_variables(ctx, NUM(network_state_bits(network)),
                      inputs ? "; fix all the inputs with inputs: 0 or inputs: 1, or chosen "
                               "variables with fix: \"A = 1, B = 0\""
                             : "; take some out of the state with fix: \"A = 1, B = 0\"");
}
