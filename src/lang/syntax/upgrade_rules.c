/* One pass finds each chain of operands that ^ joins, and marks it if an & stands beside it. Rules
 * nest ten thousand deep, so the chains that a bracket interrupts wait on a stack. */
#include "lang/syntax/upgrade_rules.h"

#include "base/writer.h"

#include <string.h>

typedef struct {
    size_t start, end; /* the start is 0 until there is an operand */
    bool has_xor, follows_and;
} XorChain;

/* What goes before and after one character. */
typedef struct {
    bool opens, closes;
} Brackets;

static void extend_chain(XorChain *chain, size_t start, size_t end) {
    chain->start = chain->start ? chain->start : start;
    chain->end = end;
}

static void end_chain(XorChain *chain, bool at_and, Brackets *brackets) {
    if (chain->start && chain->has_xor && (at_and || chain->follows_and)) {
        brackets[chain->start].opens = brackets[chain->end].closes = true;
    }
    *chain = (XorChain){.follows_and = at_and};
}

/* A colon gives a level in fdds's notation, and is punctuation in AEON's, whose rules begin $name.
 */
static const char *separators_of(Span rules) {
    for (size_t i = 0; i + 1 < rules.length; i++) {
        if (rules.chars[i] == '$' && !is_digit(rules.chars[i + 1]) && !span_contains(rules, "`")) {
            return "&|;=,\"\\?:<>";
        }
    }
    return "&|;=,\"\\";
}

static void find_brackets(Context *ctx, Span rules, Brackets *brackets) {
    const char *separators = separators_of(rules);
    VECTOR(XorChain) waiting = {0};
    XorChain chain = {0};
    for (size_t i = 1; i < rules.length; i++) {
        const char c = rules.chars[i];
        const size_t start = i;
        tick(ctx);
        if (c == '(') {
            extend_chain(&chain, i, i);
            vector_push(ctx, &waiting, chain);
            chain = (XorChain){0};
        } else if (c == ')' && waiting.count) {
            end_chain(&chain, false, brackets);
            chain = waiting.items[--waiting.count];
            chain.end = i;
        } else if (strchr(separators, c)) {
            end_chain(&chain, c == '&', brackets);
            i += c == '\\';
        } else if (c == '^') {
            chain.has_xor = true;
        } else if (!is_blank(c)) {
            i += c == '`' ? span_until(span_from(rules, i + 1), "`").length + 1 : 0;
            extend_chain(&chain, start, i);
        }
    }
    vector_free(ctx, &waiting);
}

const Text *with_xors_bracketed(Context *ctx, Span rules) {
    Brackets *brackets = NEW_ZEROED(ctx, Brackets, rules.length);
    find_brackets(ctx, rules, brackets);
    Writer out = writer_in_memory(ctx, 0);
    for (size_t i = 0; i < rules.length; i++) {
        write_string(ctx, &out, brackets[i].opens ? "(" : "");
        write_char(ctx, &out, rules.chars[i]);
        write_string(ctx, &out, brackets[i].closes ? ")" : "");
    }
    scratch_free(ctx, brackets);
    return writer_finish(ctx, &out);
}
