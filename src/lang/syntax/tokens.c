/* Between the scanner and the grammar: fetches lines, decides where statements end and which words
 * are keywords only in their place, and words syntax errors. */
#include "lang/syntax/parser.h"

#include "language.tab.h"

#include <string.h>

static void check_format(Parser *parser, const SourceLine *line) {
    Span rest = {line->chars, line->length};
    if (span_starts_with(rest, SCRIPT_FORMAT_MARK)) {
        rest = span_from(rest, strlen(SCRIPT_FORMAT_MARK));
        uint64_t format;
        if (read_natural(take_word(&rest), &format) && format > SCRIPT_FORMAT) {
            syntax_error(parser, (Location){line, 0, (uint32_t)line->length},
                         "this file was saved by a newer fdds; this one reads up to format %d",
                         SCRIPT_FORMAT);
        }
    }
}

static bool open_line(Parser *parser) {
    Context *ctx = parser->ctx;
    Span chars;
    parser->error_at->line = NULL;
    if (!parser->source->next(ctx, parser->source, parser->in_statement, &chars)) {
        return false;
    }
    const SourceLine *line =
        source_line_new(ctx, parser->file, ++parser->source->lines_read, chars);
    vector_push(ctx, &parser->lines, line);
    parser->token = *parser->error_at = (Location){line, 0, 0};
    if (line->number == 1) {
        check_format(parser, line);
    }
    vector_reserve(ctx, &parser->buffer, chars.length + 2);
    memcpy(parser->buffer.items, chars.chars, chars.length);
    memset(parser->buffer.items + chars.length, 0, 2);
    parser->buffer.count = chars.length + 2;
    scanner_begin_line(parser);
    parser->line_open = true;
    return true;
}

static bool continues_line(int token) {
    switch (token) {
    case '+':
    case '-':
    case TOKEN_MULTIPLICATIVE:
    case TOKEN_RELATION:
    case TOKEN_RANGE:
    case TOKEN_AND:
    case TOKEN_OR:
    case TOKEN_NOT:
    case TOKEN_IN:
    case '=':
    case ',':
    case ':':
        return true;
    default:
        return false;
    }
}

/* What follows the current token on its line. */
static const char *ahead(const Parser *parser) {
    const char *rest = parser->token.line->chars + parser->token.offset + parser->token.length;
    return rest + strspn(rest, " \t");
}

static bool starts_with_word(const char *text, const char *word) {
    const size_t length = strlen(word);
    return strncmp(text, word, length) == 0 && strchr(" \t;#", text[length]);
}

static bool ends_statement(const char *rest) {
    return strchr(";#", *rest) || starts_with_word(rest, "end") || starts_with_word(rest, "else");
}

static bool starts_operand(const char *rest) {
    return !ends_statement(rest) && !strchr("+-*/^=<>!.,[)]}", *rest);
}

/* A script that has a variable of this name may begin a product with it: `while(X + 1)`. */
static bool begins_while(const Parser *parser, const Text *name) {
    return parser->functions || !(parser->while_is_a_name || ends_statement(ahead(parser)) ||
                                  index_find(parser->variables, KEY_OF(name)) != NOT_FOUND);
}

static int command(Parser *parser, const Text *name) {
    const char *word = name->chars;
    static const struct {
        const char *word;
        int token;
        bool alone;
    } commands[] = {{"run", TOKEN_RUN, false},   {"step", TOKEN_STEP, false},
                    {"next", TOKEN_NEXT, true},  {"finish", TOKEN_FINISH, true},
                    {"vars", TOKEN_VARS, true},  {"quit", TOKEN_QUIT, true},
                    {"break", TOKEN_BREAK, true}};
    if (strcmp(word, "while") == 0 && begins_while(parser, name)) {
        return TOKEN_WHILE;
    }
    if (strcmp(word, "return") == 0 && parser->functions) {
        return TOKEN_RETURN;
    }
    if (strcmp(word, "quit") == 0 && starts_with_word(ahead(parser), "()")) {
        LANGUAGE_STYPE bracket;
        language_scan(&bracket, parser->scanner);
        language_scan(&bracket, parser->scanner);
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(word, commands[i].word) == 0 &&
            (commands[i].alone ? ends_statement(ahead(parser)) : starts_operand(ahead(parser)))) {
            return commands[i].token;
        }
    }
    return TOKEN_NAME;
}

/* The topic is the rest of the statement, whatever tokens it would make. */
static int help_topic(Parser *parser, LANGUAGE_STYPE *value) {
    const char *rest = ahead(parser);
    const char *end = rest + strcspn(rest, ";#");
    rest += strspn(rest, "(\" ");
    value->TOKEN_HELP =
        text_new(parser->ctx, rest, MIN(strcspn(rest, "()\" \t"), (size_t)(end - rest)));
    for (LANGUAGE_STYPE skipped; ahead(parser) < end && language_scan(&skipped, parser->scanner);) {
    }
    return TOKEN_HELP;
}

/* Whether brackets hold what no index can: several items, an equation or a comprehension. */
static bool holds_a_list(const char *rest) {
    for (size_t depth = 0; *rest && *rest != '#'; rest++) {
        depth += strchr("([{", *rest) != NULL;
        if (strchr(")]}", *rest) && !--depth) {
            return false;
        }
        const bool is_equation = *rest == '=' && rest[1] != '=' && !strchr("=!<>", rest[-1]);
        if (depth == 1 &&
            (*rest == ',' || is_equation || strncmp(rest, " for ", strlen(" for ")) == 0)) {
            return true;
        }
    }
    return false;
}

/* After `solve`, `all [...]` begins a list of equations, unless it may index a variable. */
static bool is_mode(const Parser *parser, const Text *name, SolveMode mode) {
    const char *rest = ahead(parser);
    const bool is_variable = parser->modes_as_names >> mode & 1 ||
                             index_find(parser->variables, KEY_OF(name)) != NOT_FOUND;
    if (*rest != '[') {
        return starts_operand(rest);
    }
    return (holds_a_list(rest) && !(is_variable && strstr(rest, "solve"))) ||
           (!is_variable && strchr(" \t", rest[-1]));
}

static int classify_name(Parser *parser, LANGUAGE_STYPE *value) {
    static const struct {
        const char *word;
        SolveMode mode;
    } modes[] = {
        {"all", MODE_ALL}, {"count", MODE_COUNT}, {"fewest", MODE_FEWEST}, {"steps", MODE_STEPS}};
    const char *word = value->TOKEN_NAME->chars;
    const int last = parser->last_token;
    int token = TOKEN_NAME;
    if (!parser->brackets &&
        (last == TOKEN_SEPARATOR || last == TOKEN_DO || last == TOKEN_THEN || last == TOKEN_ELSE)) {
        token = strcmp(word, "help") == 0 ? help_topic(parser, value)
                                          : command(parser, value->TOKEN_NAME);
    }
    parser->while_is_a_name |= token == TOKEN_NAME && strcmp(word, "while") == 0;
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        if (*word != *modes[i].word || strcmp(word, modes[i].word) != 0) {
            continue;
        }
        if (last == TOKEN_SOLVE && is_mode(parser, value->TOKEN_NAME, modes[i].mode)) {
            value->TOKEN_MODE = modes[i].mode;
            return TOKEN_MODE;
        }
        parser->modes_as_names |= (unsigned)(*ahead(parser) != '(') << modes[i].mode;
    }
    return token == TOKEN_NAME && *ahead(parser) == '(' ? TOKEN_CALLED : token;
}

static void track_nesting(Parser *parser, int token) {
    const bool opens = token == '(' || token == '[' || token == '{';
    const bool closes = token == ')' || token == ']' || token == '}';
    if (opens || token == TOKEN_DO || token == TOKEN_THEN) {
        if (parser->open.count == MOST_BRACKETS) {
            *parser->error_at = parser->token;
            fail(parser->ctx, STATUS_LIMIT, "brackets and blocks are nested more than %d deep",
                 MOST_BRACKETS);
        }
        vector_push(parser->ctx, &parser->open, parser->token);
        parser->brackets += opens;
    }
    /* What a closing token fails to match stays open, for the message. */
    if ((closes || token == TOKEN_END) && parser->open.count) {
        const char opener = *location_text(vector_last(&parser->open)).chars;
        const char *pair = strchr("()[]{}", opener);
        if (closes ? pair && pair[1] == token : !pair) {
            parser->open.count--;
            parser->brackets -= closes;
        }
    }
}

int language_lex(LANGUAGE_STYPE *value, Location *at, Parser *parser) {
    int token = TOKEN_FINAL;
    while (parser->line_open || open_line(parser)) {
        token = language_scan(value, parser->scanner);
        if (token != TOKEN_FINAL) {
            break;
        }
        parser->line_open = false;
        parser->token =
            (Location){parser->token.line, parser->token.offset + parser->token.length, 0};
        if (!parser->brackets && !continues_line(parser->last_token)) {
            token = TOKEN_SEPARATOR;
            break;
        }
    }
    *at = parser->token;
    token = token == TOKEN_NAME ? classify_name(parser, value) : token;
    track_nesting(parser, token);
    parser->in_statement = true;
    parser->token_before = parser->last_token;
    parser->last_token = token;
    return token;
}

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
        if (span_is(word, "%")) {
            return "; the remainder is written mod";
        }
        if (span_is(word, ".")) {
            return "; a path goes in double quotes";
        }
        return strchr("&|!", word.chars[0])
                   ? "; the words are and, or and not, and divides(A, B) tests division"
                   : "";
    }
    const SourceLine *line = parser->token.line;
    const char *start = line->chars + strspn(line->chars, " \t");
    if (starts_with_word(start, "return") && !parser->functions) {
        return "; `return` belongs in `let f(x) do ... end`";
    }
    if (token == TOKEN_DO && starts_with_word(start, "while")) {
        return "; here `while` is a variable, which hides the loop";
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
    return before == TOKEN_LET && word.length && word.chars[0] >= 'a' && word.chars[0] <= 'z'
               ? "; that word is reserved"
               : "";
}

void refuse_fraction(Parser *parser, Location at) {
    syntax_error(parser, at, "%s",
                 span_contains((Span){at.line->chars, at.offset}, "thresholds:")
                     ? "numbers are whole, so such a threshold goes in quotes: thresholds: \"0.5\""
                     : "numbers are whole and written in full, or as powers such as 10^6");
}

void unexpected_token(Parser *parser, const char *expected) {
    const int token = parser->last_token;
    const Span word = location_text(parser->token);
    const bool closing = token == ')' || token == ']' || token == '}';
    if (parser->open.count && (token == TOKEN_FINAL || (closing && parser->token_before != '('))) {
        const Location opener = vector_last(&parser->open);
        const Span name = location_text(opener);
        if (token == TOKEN_FINAL) {
            syntax_error(parser, opener, "this `%.*s` %s", QUOTED(name),
                         name.length == 1 ? "is never closed" : "has no `end`");
        }
        if (name.length == 1 && ends_operand(parser->token_before)) {
            syntax_error(parser, parser->token, "unexpected `%.*s` while a `%.*s` is open",
                         QUOTED(word), QUOTED(name));
        }
    }
    const char *advice = word.length && strcmp(expected, "`in`") != 0 ? remedy(parser, word) : "";
    const char *joint = *expected && !*advice ? "; expected " : "";
    if (!word.length) {
        syntax_error(parser, parser->token, "the statement ends too soon%s%s", joint, expected);
    }
    syntax_error(parser, parser->token, "unexpected `%.*s`%s%s", QUOTED(word), joint,
                 *advice ? advice : expected);
}
