/* The actions of the grammar. Children wait on one stack until their node is made. */
#include "lang/syntax/parser.h"

#include "base/writer.h"
#include "formats/text/latex.h"
#include "formats/text/paths.h"
#include "language.tab.h"

#include <string.h>

static void trace_parser(const Root *root) {
    const Parser *parser = (const Parser *)root;
    MARK(parser->file);
    MARK(parser->folder);
    MARK(parser->upgraded);
    MARK(parser->statement);
    for (size_t i = 0; i < parser->lines.count; i++) {
        MARK(parser->lines.items[i]);
    }
}

void parser_open(Context *ctx, Parser *parser, LineSource *source, const Text *file,
                 Location *error_at, NoteListener *notes) {
    *parser = (Parser){.ctx = ctx,
                       .source = source,
                       .file = file,
                       .folder = folder_of_script(ctx, file->chars),
                       .error_at = error_at,
                       .notes = notes,
                       .next.value = NEW_ARRAY(ctx, LANGUAGE_STYPE, 1),
                       .last_token = TOKEN_SEPARATOR};
    root_push(ctx, &parser->root, trace_parser);
    scanner_open(parser);
}

void parser_close(Parser *parser) {
    Context *ctx = parser->ctx;
    scanner_close(parser);
    root_pop(ctx, &parser->root);
    scratch_free(ctx, parser->next.value);
    vector_free(ctx, &parser->buffer);
    vector_free(ctx, &parser->lines);
    vector_free(ctx, &parser->open);
    vector_free(ctx, &parser->numbers);
    vector_free(ctx, &parser->pending);
}

const Node *parse_statement(Parser *parser) {
    parser->statement = NULL;
    while (!parser->statement && !parser->ended) {
        if (parser->lines.count) {
            parser->lines.items[0] = vector_last(&parser->lines);
            parser->lines.count = 1;
        }
        parser->in_statement = false;
        language_parse(parser);
    }
    return parser->statement;
}

void syntax_error(Parser *parser, Location at, const char *format, ...) {
    FORMATTED(message, MESSAGE_CAPACITY, format);
    *parser->error_at = at;
    fail(parser->ctx, STATUS_ERROR, "%s", message);
}

Num scan_digits(Parser *parser, Span digits) {
    return num_parse(parser->ctx, digits.chars, digits.length);
}

Num scan_hexadecimal(Parser *parser, Span digits) {
    Context *ctx = parser->ctx;
    num_require_bits(ctx, 4 * (double)digits.length);
    mpz_set_str(ctx->result, text_new(ctx, digits.chars, digits.length)->chars, 16);
    return num_from_mpz(ctx, ctx->result);
}

/* The last byte of each gives its value, but for the Latin-1 superscript one. */
Num scan_raised_or_lowered_digits(Parser *parser, Span digits) {
    char *plain = NEW_ARRAY(parser->ctx, char, digits.length);
    size_t count = 0;
    for (size_t i = 0; i < digits.length;) {
        const bool latin1 = digits.chars[i] == '\xC2';
        i += latin1 ? 2 : 3;
        const int value = digits.chars[i - 1] & 0xF;
        plain[count++] = (char)('0' + (latin1 && value == 9 ? 1 : value));
    }
    const Num number = num_parse(parser->ctx, plain, count);
    scratch_free(parser->ctx, plain);
    return number;
}

static Num take_digits(Parser *parser, Span *rest, Num if_none) {
    size_t length = 0;
    while (length < rest->length && is_digit(rest->chars[length])) {
        length++;
    }
    const Num number = length ? num_parse(parser->ctx, rest->chars, length) : if_none;
    /* What follows digits is the $ or { of a tree, or a comma. */
    *rest = span_from(*rest, MIN(length + 1, rest->length));
    return number;
}

const NumList *scan_flat_tree(Parser *parser, Span children) {
    NumVector *numbers = &parser->numbers;
    numbers->count = 0;
    while (children.length) {
        vector_push(parser->ctx, numbers, take_digits(parser, &children, ONE));
        vector_push(parser->ctx, numbers, take_digits(parser, &children, NUM(-1)));
        while (children.length && (*children.chars == ',' || *children.chars == ' ')) {
            children = span_from(children, 1);
        }
    }
    return num_list(parser->ctx, numbers->items, numbers->count);
}

const Text *scan_text(Parser *parser, Span quoted) {
    static const char escapes[] = "\"\\ntr";
    static const char meanings[] = "\"\\\n\t\r";
    char *chars = NEW_ARRAY(parser->ctx, char, quoted.length);
    size_t count = 0;
    for (size_t i = 1; i + 1 < quoted.length; i++) {
        const char *escape = quoted.chars[i] == '\\' ? strchr(escapes, quoted.chars[i + 1]) : NULL;
        chars[count++] = *(escape ? &meanings[escape - escapes] : &quoted.chars[i]);
        i += escape != NULL;
    }
    const Text *text = text_new(parser->ctx, chars, count);
    scratch_free(parser->ctx, chars);
    return text;
}

bool is_a_name(Context *ctx, const Text *text) {
    if (strpbrk(text->chars, "\\{$")) {
        return false;
    }
    Parser parser;
    parser_open(ctx, &parser, NULL, text, NULL, NULL);
    scanner_begin_line(&parser, span_of(text->chars));
    LANGUAGE_STYPE value;
    const bool is_name =
        language_scan(&value, parser.scanner) == TOKEN_NAME && value.TOKEN_NAME == text;
    parser_close(&parser);
    return is_name;
}

const Text *scan_latex_name(Parser *parser, Span written) {
    const Text *name = name_of_latex(parser->ctx, written);
    return is_a_name(parser->ctx, name) ? name : NULL;
}

size_t push_child(Parser *parser, Node *node, Join join) {
    node->join = join;
    vector_push(parser->ctx, &parser->pending, node);
    return parser->pending.count - 1;
}

Node *gather_children(Parser *parser, NodeKind kind, Location at, size_t first) {
    const size_t count = parser->pending.count - first;
    parser->pending.count = first;
    return node_new(parser->ctx, kind, at, count ? parser->pending.items + first : NULL, count);
}

Node *gather_chain(Parser *parser, NodeKind kind, Location at, size_t first) {
    if (parser->pending.count == first + 1) {
        return parser->pending.items[--parser->pending.count];
    }
    return gather_children(parser, kind, at, first);
}

Node *make_node(Parser *parser, NodeKind kind, Location at, Node *a, Node *b, Node *c) {
    Node *const children[] = {a, b, c};
    return node_new(parser->ctx, kind, at, children,
                    (size_t)(a != NULL) + (b != NULL) + (c != NULL));
}

Node *with_text(Node *node, const Text *text) {
    node->text = text;
    return node;
}

Node *number_node(Parser *parser, NodeKind kind, Location at, Num number) {
    Node *node = node_new(parser->ctx, kind, at, NULL, 0);
    node->number = number;
    return node;
}

Node *source_node(Parser *parser, Location start, bool with_token) {
    Context *ctx = parser->ctx;
    Writer source = writer_in_memory(ctx, 0);
    const size_t last_end = parser->token.offset + (with_token ? parser->token.length : 0);
    bool started = false;
    for (size_t i = 0; i < parser->lines.count; i++) {
        const SourceLine *line = parser->lines.items[i];
        started = started || line == start.line;
        if (started) {
            const size_t first = line == start.line ? start.offset : 0;
            const size_t end = line == parser->token.line ? last_end : line->length;
            write_span(ctx, &source, (Span){line->chars + first, end - first});
            write_char(ctx, &source, '\n');
        }
    }
    const Span trimmed = span_trim(writer_contents(ctx, &source));
    const Text *text = text_new(ctx, trimmed.chars, trimmed.length);
    writer_free(ctx, &source);
    return with_text(node_new(ctx, NODE_TEXT, start, NULL, 0), text);
}
