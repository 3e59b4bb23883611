/* BooleanNet's `A* = B and not C` lines. A line with no * is an initial condition, whose names are
 * variables too; but a file with no * at all writes its rules so. */
#include "formats/networks/rule.h"
#include "formats/networks/settings.h"

#include <string.h>

/* A spreadsheet puts a line in quotes, and empty cells after it. */
static bool take_statement(Span *text, Span *line, size_t *number) {
    while (take_content(text, line, number)) {
        while (line->length && strchr(",; \t", line->chars[line->length - 1])) {
            line->length--;
        }
        if (line->length > 1 && line->chars[0] == '"' && line->chars[line->length - 1] == '"') {
            *line = span_trim((Span){line->chars + 1, line->length - 2});
        }
        if (line->length) {
            return true;
        }
    }
    return false;
}

static bool uses_stars(Span text) {
    for (Span line; take_line(&text, &line);) {
        if (span_contains(without_comment(line), "*")) {
            return true;
        }
    }
    return false;
}

/* A rank orders asynchronous updates, and means nothing to synchronous ones. */
static Span without_rank(Span target) {
    const char *colon = memchr(target.chars, ':', target.length);
    uint64_t rank;
    const size_t length = colon ? (size_t)(colon - target.chars) : 0;
    return colon && read_natural(span_trim((Span){target.chars, length}), &rank)
               ? span_from(target, length + 1)
               : target;
}

typedef struct {
    Span target, value;
    bool starred;
} Assignment;

static Assignment split_assignment(const RuleParser *parser, Span line) {
    const char *equals = memchr(line.chars, '=', line.length);
    if (!equals) {
        document_fail(parser->ctx, parser->document, line.chars,
                      "expected a rule such as A* = B and not C");
    }
    const size_t split = (size_t)(equals - line.chars);
    Assignment assignment = {span_trim(without_rank((Span){line.chars, split})),
                             span_from(line, split + 1), false};
    assignment.starred =
        assignment.target.length && assignment.target.chars[assignment.target.length - 1] == '*';
    assignment.target.length -= assignment.starred;
    return assignment;
}

static bool is_starting_value(Span value) {
    value = span_trim(value);
    return is_one_of(value, "true false random") || span_contains(value, "=") ||
           (span_starts_with(value, "(") && consists_of(value, "0123456789.,() \t-+eE") &&
            span_contains(value, ","));
}

/* In a file with no *, True or False is the rule of a variable that has no other. */
static void read_initial_condition(RuleParser *parser, Assignment assignment, bool stars,
                                   size_t number) {
    const bool has_rule = parse_target(parser, assignment.target)->rule_line;
    if (!stars && !has_rule && is_one_of(span_trim(assignment.value), "true false")) {
        define_variable(parser, assignment.target, assignment.value, number);
    } else if (!has_rule && !is_starting_value(assignment.value)) {
        document_note(parser->ctx, parser->document, assignment.target.chars,
                      "read as an initial condition; a rule needs a * before the =");
    }
    while (span_contains(assignment.value, "=")) {
        assignment = split_assignment(parser, assignment.value);
        parse_target(parser, assignment.target);
    }
}

/* Names such as Ca2+ have a plus, so a sum would pass for an input. */
static void refuse_sums(const RuleParser *parser) {
    const Network *network = parser->network;
    for (size_t i = 0; i < network->variables.count; i++) {
        const Text *name = network->variables.items[i].name;
        bool is_sum = !network->variables.items[i].rule_line && strchr(name->chars, '+');
        for (const char *part = name->chars; is_sum && part <= name->chars + text_length(name);) {
            const size_t length = strcspn(part, "+");
            is_sum = find_variable(network, text_new(parser->ctx, part, length)) != NULL;
            part += length + 1;
        }
        if (is_sum) {
            document_fail(parser->ctx, parser->document,
                          strstr(parser->document->text.chars, name->chars),
                          "both sides of the + in %.100s are variables, and + is no operator; "
                          "write `or` or `and`",
                          name->chars);
        }
    }
}

static void read_booleannet(Context *ctx, const Document *document, Network *network) {
    RuleParser parser = {
        .ctx = ctx, .document = document, .network = network, .dialect = DIALECT_BOOLEANNET};
    const bool stars = uses_stars(document->text);
    for (size_t pass = 0; pass < 2; pass++) {
        Span text = document->text;
        size_t number = 0;
        for (Span line; take_statement(&text, &line, &number);) {
            const Assignment assignment = split_assignment(&parser, line);
            const bool is_rule = stars ? assignment.starred : !is_starting_value(assignment.value);
            if (is_rule && !pass) {
                define_variable(&parser, assignment.target, assignment.value, number);
            } else if (!is_rule && pass) {
                read_initial_condition(&parser, assignment, stars, number);
            }
        }
    }
    refuse_sums(&parser);
    rule_parser_free(&parser);
}

static Weight weigh_line(Span line) {
    return span_contains(line, "*=") || span_contains(line, "* =") ? WEIGHT_FAINT : WEIGHT_NONE;
}

static bool assigns(Span line) {
    return span_contains(line, "=");
}

static bool is_one_cell_that_assigns(Span line) {
    const size_t cell = MIN(strcspn(line.chars, ",;\t[{"), line.length);
    const Span first = {line.chars, cell};
    return (span_contains(first, " = ") || span_contains(first, "*=")) &&
           consists_of(span_from(line, cell), ",;\t ");
}

static Weight weigh_sample(Sample sample) {
    if (count_lines(sample, is_one_cell_that_assigns) == sample.count) {
        return WEIGHT_DECISIVE;
    }
    return count_lines(sample, assigns) * 2 >= sample.count ? WEIGHT_FAIR : WEIGHT_NONE;
}

const Format booleannet_format = {.name = "booleannet",
                                  .extensions = "booleannet",
                                  .options = NETWORK_OPTIONS,
                                  .weigh_line = weigh_line,
                                  .weigh_sample = weigh_sample,
                                  .read_network = read_booleannet};
