/* The cnet files of BNS and CANA: `.v` nodes, `.l` labels, and for each `.n node k inputs...` the
 * rows of a truth table, in which - matches either value. A node is 1 where a row says so, and else
 * 0. */
#include "formats/networks/settings.h"
#include "networks/diagrams/conditions.h"

#include <string.h>

typedef struct {
    Context *ctx;
    const Document *document;
    Network *network;
    VECTOR(Span) labels; /* by node; empty for none */
    Variable *node;      /* whose rows are being read */
    const char *place;   /* of its .n line */
    SignalVector inputs;
    Signal covered[2]; /* by the rows so far that give 0, and 1 */
} CnetReader;

static size_t take_node(const CnetReader *reader, Span *line) {
    const Span word = take_word(line);
    uint64_t node;
    if (!read_natural(word, &node) || !node || node > reader->labels.count) {
        document_fail(reader->ctx, reader->document, word.chars,
                      "expected a node from 1 to %zu, the number after .v", reader->labels.count);
    }
    return node - 1;
}

static const Text *label_of(const CnetReader *reader, size_t node) {
    const Span label = reader->labels.items[node];
    return label.length ? text_new(reader->ctx, label.chars, label.length)
                        : text_of(reader->ctx, num_brief(NUM(node + 1)).text);
}

/* Nodes that share a label, as those of several cells do, get their numbers after it. */
static void name_nodes(CnetReader *reader) {
    Context *ctx = reader->ctx;
    Index seen = {0};
    Index shared = {0};
    for (size_t node = 0; node < reader->labels.count; node++) {
        const size_t known = seen.count;
        if (index_add(ctx, &seen, KEY_OF(label_of(reader, node))) < known) {
            index_add(ctx, &shared, KEY_OF(label_of(reader, node)));
        }
    }
    for (size_t node = 0; node < reader->labels.count; node++) {
        const Text *name = label_of(reader, node);
        for (bool is_taken = index_find(&shared, KEY_OF(name)) != NOT_FOUND; is_taken;) {
            Writer longer = writer_in_memory(ctx, 0);
            write_string(ctx, &longer, name->chars);
            write_format(ctx, &longer, "_%zu", node + 1);
            name = writer_finish(ctx, &longer);
            const size_t known = seen.count;
            is_taken = index_add(ctx, &seen, KEY_OF(name)) < known;
        }
        network_variable(ctx, reader->network, name, 1);
    }
    index_free(ctx, &seen);
    index_free(ctx, &shared);
}

static void declare_nodes(CnetReader *reader) {
    Context *ctx = reader->ctx;
    Span text = reader->document->text;
    size_t number = 0;
    for (Span line; take_content(&text, &line, &number);) {
        const Span command = take_word(&line);
        uint64_t count;
        if (span_is(command, ".v")) {
            if (reader->labels.count || !read_natural(span_trim(line), &count)) {
                document_fail(ctx, reader->document, command.chars,
                              "expected one .v line, with the number of nodes");
            }
            memory_require(ctx, (double)count * (double)(sizeof(Variable) + 8 * sizeof(Gate)));
            while (count--) {
                vector_push(ctx, &reader->labels, (Span){command.chars, 0});
            }
        } else if (span_is(command, ".l")) {
            const size_t node = take_node(reader, &line);
            reader->labels.items[node] = span_trim(line);
        }
    }
    name_nodes(reader);
}

/* BNS means the constant 0 by a node with no regulator and no row, and CANA means an input. */
static void settle_empty_node(const CnetReader *reader) {
    const Choice are_inputs = reader->document->options->empty_are_inputs;
    if (are_inputs == CHOICE_UNSET) {
        document_fail(reader->ctx, reader->document, reader->place,
                      "%.100s has no regulator and no row; say empty: 0 if it is always 0, as in "
                      "BNS, or empty: \"input\" if it is an input, as in CANA",
                      reader->node->name->chars);
    }
    reader->node->rule_line = are_inputs == CHOICE_YES ? 0 : reader->node->rule_line;
}

static void finish_node(CnetReader *reader) {
    if (!reader->node) {
        return;
    }
    Context *ctx = reader->ctx;
    Circuit *rules = &reader->network->rules;
    const Signal both = signal_and(ctx, rules, reader->covered[0], reader->covered[1]);
    if (can_hold(ctx, reader->network, both)) {
        document_fail(ctx, reader->document, reader->place,
                      "the rows of %.100s give both 0 and 1 for some inputs",
                      reader->node->name->chars);
    }
    if (!reader->inputs.count && reader->covered[0] == reader->covered[1]) {
        settle_empty_node(reader);
    }
    if (reader->node->rule_line) {
        *target_of(reader->network, reader->node, 1) = reader->covered[1];
    }
    reader->node = NULL;
}

static void begin_node(CnetReader *reader, Span command, Span line, size_t number) {
    Network *network = reader->network;
    reader->node = &network->variables.items[take_node(reader, &line)];
    reader->place = command.chars;
    if (reader->node->rule_line) {
        document_fail(reader->ctx, reader->document, command.chars,
                      "a second table for %.100s; the first is on line %zu",
                      reader->node->name->chars, reader->node->rule_line);
    }
    reader->node->rule_line = number;
    reader->covered[0] = reader->covered[1] = SIGNAL_FALSE;
    reader->inputs.count = 0;
    uint64_t count;
    const bool counted = read_natural(take_word(&line), &count);
    while (span_trim(line).length) {
        const Signal input =
            level_reached(network, &network->variables.items[take_node(reader, &line)], 1);
        vector_push(reader->ctx, &reader->inputs, input);
    }
    if (!counted || count != reader->inputs.count) {
        document_fail(reader->ctx, reader->document, command.chars,
                      "expected .n, a node, the number of its inputs, and so many nodes");
    }
}

static void read_row(CnetReader *reader, Span row) {
    Circuit *rules = &reader->network->rules;
    const char value = row.chars[row.length - 1];
    Signal matches = SIGNAL_TRUE;
    size_t column = 0;
    for (size_t i = 0; i + 1 < row.length; i++) {
        const char c = row.chars[i];
        if ((c == '0' || c == '1') && column < reader->inputs.count) {
            matches =
                signal_and(reader->ctx, rules, matches, reader->inputs.items[column] ^ (c == '0'));
        }
        column += !is_blank(c);
    }
    if (!reader->node || column != reader->inputs.count || value == '-' ||
        !consists_of(row, "01- \t")) {
        document_fail(reader->ctx, reader->document, row.chars, "%s",
                      reader->node ? "expected 0, 1 or - for each input, and then 0 or 1"
                                   : "expected a line that begins with .v, .l or .n");
    }
    reader->covered[value == '1'] =
        signal_or(reader->ctx, rules, reader->covered[value == '1'], matches);
}

static void read_cnet(Context *ctx, const Document *document, Network *network) {
    CnetReader reader = {.ctx = ctx, .document = document, .network = network};
    declare_nodes(&reader);
    Span text = document->text;
    size_t number = 0;
    for (Span line; take_content(&text, &line, &number);) {
        Span rest = line;
        const Span command = take_word(&rest);
        tick_by(ctx, line.length);
        if (!is_one_of(command, ".v .l .n .e")) {
            read_row(&reader, line);
            continue;
        }
        finish_node(&reader);
        if (span_is(command, ".n")) {
            begin_node(&reader, command, rest, number);
        }
    }
    finish_node(&reader);
    vector_free(ctx, &reader.labels);
    vector_free(ctx, &reader.inputs);
}

static Weight weigh_line(Span line) {
    uint64_t count;
    return span_is(take_word(&line), ".v") && read_natural(span_trim(line), &count)
               ? WEIGHT_DECISIVE
               : WEIGHT_NONE;
}

const Format cnet_format = {.name = "cnet",
                            .extensions = "cnet",
                            .options = NETWORK_OPTIONS " empty",
                            .weigh_line = weigh_line,
                            .read_network = read_cnet};
