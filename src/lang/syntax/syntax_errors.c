/* The words for a token that the grammar did not expect, with the remedy where one is likely. */
#include "lang/syntax/parser.h"

#include "language.tab.h"

#include <inttypes.h>
#include <string.h>

static bool ends_operand(int token) {
    return token == TOKEN_NUMBER || token == TOKEN_NAME || token == TOKEN_CYCLE || token == ')' ||
           token == ']';
}

static const char *remedy(const Parser *parser, Span word) {
    const int token = parser->last_token;
    const int before = parser->token_before;
    if (token == TOKEN_INVALID) {
        if (span_is(word, "'") || span_is(word, "“") || span_is(word, "‘")) {
            return "; text goes in straight double quotes";
        }
        if (span_is(word, "$")) {
            return "; a formula is pasted without its dollar signs";
        }
        if (word.chars[0] == '\\') {
            return "; of LaTeX, only the signs of arithmetic, brackets, blanks and Greek letters "
                   "are read";
        }
        if (span_is(word, "%")) {
            return "; the remainder is written mod";
        }
        if (span_is(word, ".") && word.chars[1]) {
            return "; a path goes in double quotes";
        }
        return strchr("&|!", word.chars[0])
                   ? "; the words are and, or and not, and divides(A, B) tests division"
                   : "";
    }
    const SourceLine *line = parser->token.line;
    Span words = {line->chars, line->length};
    if (span_is(take_word(&words), "return") && !parser->functions) {
        return "; `return` belongs in `let f(x) do ... end`";
    }
    if (token == TOKEN_FOR && ends_operand(before)) {
        return "; unknowns are named first, as in `solve for X: ...`";
    }
    if (token == TOKEN_WHERE && parser->brackets &&
        span_contains((Span){line->chars, parser->token.offset}, " for ")) {
        return "; a condition on the items is written with `if`";
    }
    if (token == TOKEN_NUMBER && ends_operand(before)) {
        return "; write * to multiply by a number on the right";
    }
    if (token == TOKEN_RELATION && ends_operand(before)) {
        return "; join two comparisons with and";
    }
    if (before == TOKEN_LET && (token == TOKEN_CYCLE || token == TOKEN_COMPONENT)) {
        return "; that is a cycle, so it cannot be a name";
    }
    return token == TOKEN_WHILE ||
                   (before == TOKEN_LET && word.chars[0] >= 'a' && word.chars[0] <= 'z')
               ? "; that word is reserved"
               : "";
}

/* These are wrong wherever they stand. */
static void refuse_malformed_token(Parser *parser) {
    const Location at = parser->token;
    if (utf8_valid_prefix(location_text(at)) < at.length) {
        syntax_error(parser, at, "%.*s is not UTF-8; save the script as UTF-8",
                     QUOTED(location_text(at)));
    }
    if (parser->last_token == TOKEN_FRACTION) {
        syntax_error(
            parser, at, "%s",
            span_contains((Span){at.line->chars, at.offset}, "thresholds:")
                ? "numbers are whole, so such a threshold goes in quotes: thresholds: \"0.5\""
                : "numbers are whole and written in full, or as powers such as 10^6");
    }
    if (parser->last_token == TOKEN_INVALID && span_is(location_text(at), "C_")) {
        syntax_error(parser, at, "a length that is not a plain number goes in brackets: C(n)");
    }
    if (parser->last_token == TOKEN_INVALID && span_is(location_text(at), "\"")) {
        syntax_error(parser, at, "this quote is not closed on its line");
    }
}

void unexpected_token(Parser *parser, const char *expected) {
    const int token = parser->last_token;
    const Span word = location_text(parser->token);
    const bool closing = token == ')' || token == ']' || token == '}';
    refuse_malformed_token(parser);
    if (parser->open.count && (token == TOKEN_FINAL || (closing && parser->token_before != '('))) {
        const Location opener = vector_last(&parser->open);
        const Span name = location_text(opener);
        const bool is_bracket = !is_letter(name.chars[0]);
        if (token == TOKEN_FINAL) {
            syntax_error(parser, opener, "this `%.*s` %s", QUOTED(name),
                         is_bracket ? "is never closed" : "has no `end`");
        }
        if (is_bracket && ends_operand(parser->token_before)) {
            syntax_error(parser, parser->token, "unexpected `%.*s` while a `%.*s` is open",
                         QUOTED(word), QUOTED(name));
        }
    }
    const char *advice = word.length && strcmp(expected, "`in`") != 0 ? remedy(parser, word) : "";
    const char *joint = *expected && !*advice ? "; expected " : "";
    if (!word.length) {
        syntax_error(parser, parser->token, "the statement ends too soon%s%s", joint, expected);
    }
    uint32_t code;
    char named[32] = "";
    if (token == TOKEN_INVALID && utf8_decode(word, &code)) {
        if (is_invisible(code)) {
            syntax_error(parser, parser->token,
                         "unexpected invisible character U+%04" PRIX32 "; delete it", code);
        }
        if (code > 0x7F) {
            snprintf(named, sizeof named, " (U+%04" PRIX32 ")", code);
        }
    }
    syntax_error(parser, parser->token, "unexpected `%.*s`%s%s%s", QUOTED(word), named, joint,
                 *advice ? advice : expected);
}
