/* BooleanNet's `A* = B and not C` lines. */
#include "formats/networks/rule.h"
#include "formats/networks/settings.h"

#include <string.h>

static bool uses_stars(Span text) {
    for (Span line; take_line(&text, &line);) {
        if (span_contains(without_comment(line), "*")) {
            return true;
        }
    }
    return false;
}

/* As in `A = B = True`. */
static bool is_initial_condition(Span line) {
    size_t start = line.length;
    while (line.chars[start - 1] != '=') {
        start--;
    }
    const Span value = span_trim(span_from(line, start));
    return span_is(value, "true") || span_is(value, "false") || span_is(value, "random");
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

static void read_booleannet(Context *ctx, const Document *document, Network *network) {
    RuleParser parser = {
        .ctx = ctx, .document = document, .network = network, .dialect = DIALECT_BOOLEANNET};
    const bool stars = uses_stars(document->text);
    Span text = document->text;
    size_t number = 0;
    for (Span line; take_content(&text, &line, &number);) {
        const char *equals = memchr(line.chars, '=', line.length);
        if (!equals) {
            document_fail(ctx, document, line.chars, "expected a rule such as A* = B and not C");
        }
        const size_t split = (size_t)(equals - line.chars);
        Span target = span_trim(without_rank((Span){line.chars, split}));
        const bool starred = target.length && target.chars[target.length - 1] == '*';
        if (!starred && is_initial_condition(line)) {
            continue;
        }
        if (stars && !starred) {
            document_fail(
                ctx, document, equals,
                "a rule needs a * before the =, and an initial condition is True, False or Random");
        }
        target.length -= starred;
        define_variable(&parser, target, span_from(line, split + 1), number);
    }
    rule_parser_free(&parser);
}

static Weight weigh_line(Span line) {
    return span_contains(line, "*=") || span_contains(line, "* =") ? WEIGHT_FAINT : WEIGHT_NONE;
}

static bool assigns(Span line) {
    return span_contains(line, "=");
}

static Weight weigh_sample(Sample sample) {
    return count_lines(sample, assigns) * 2 >= sample.count ? WEIGHT_FAIR : WEIGHT_NONE;
}

const Format booleannet_format = {.name = "booleannet",
                                  .extensions = "booleannet",
                                  .options = NETWORK_OPTIONS,
                                  .weigh_line = weigh_line,
                                  .weigh_sample = weigh_sample,
                                  .read_network = read_booleannet};
