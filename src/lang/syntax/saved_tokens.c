/* A parser of its own cuts the text into tokens, and its grammar never runs. */
#include "lang/syntax/saved_tokens.h"

#include "language.tab.h"

#include <string.h>

typedef struct {
    LineSource source;
    Span rest, line;
} TextSource;

/* A file may have millions of lines such as `$7 = {2$5}`, which mean the same in every format. */
static bool defines_a_tree(Span line) {
    return span_starts_with(line, "$") && strspn(line.chars, "$0123456789{}=, ") >= line.length;
}

static bool next_line(Context *ctx, LineSource *self, bool continuing, Span *line) {
    TextSource *source = (TextSource *)self;
    do {
        tick(ctx);
        if (!take_line(&source->rest, line)) {
            return false;
        }
    } while (!continuing && defines_a_tree(*line));
    source->line = *line;
    return true;
}

static void scan(const Parser *outer, SavedTokens *saved) {
    Context *ctx = outer->ctx;
    const Span text = writer_contents(ctx, &saved->text);
    /* The line with the format's mark has been read already. */
    TextSource source = {{next_line, .lines_read = 1}, text, {text.chars, 0}};
    Parser parser;
    parser_open(ctx, &parser, &source.source, outer->file, outer->error_at, NULL);
    SavedToken token = {TOKEN_SEPARATOR, .written = source.line};
    while (token.kind != TOKEN_FINAL) {
        vector_push(ctx, &saved->tokens, token);
        parser.in_statement = token.kind != TOKEN_SEPARATOR;
        LANGUAGE_STYPE value;
        token.kind = next_token(&parser, &value);
        token.join = token.kind == TOKEN_MULTIPLICATIVE ? value.TOKEN_MULTIPLICATIVE : JOIN_NONE;
        token.written = (Span){source.line.chars + parser.token.offset, parser.token.length};
    }
    token.written = span_from(text, text.length);
    vector_push(ctx, &saved->tokens, (SavedToken){TOKEN_SEPARATOR, .written = token.written});
    vector_push(ctx, &saved->tokens, token);
    parser_close(&parser);
}

static void find_partners(Context *ctx, SavedTokens *saved) {
    VECTOR(SavedToken *) open = {0};
    for (size_t i = 0; i < saved->tokens.count; i++) {
        SavedToken *token = &saved->tokens.items[i];
        const int kind = token->kind;
        token->partner = token;
        if (kind == '(' || kind == '[' || kind == '{' || kind == TOKEN_DO || kind == TOKEN_THEN) {
            vector_push(ctx, &open, token);
        } else if (open.count && (kind == ')' || kind == ']' || kind == '}' || kind == TOKEN_END)) {
            open.items[--open.count]->partner = token;
        }
    }
    vector_free(ctx, &open);
}

SavedTokens saved_tokens_read(const Parser *outer) {
    Context *ctx = outer->ctx;
    SavedTokens saved = {.text = writer_in_memory(ctx, 0)};
    for (Span line; outer->source->next(ctx, outer->source, true, &line);) {
        write_span(ctx, &saved.text, line);
        write_char(ctx, &saved.text, '\n');
    }
    scan(outer, &saved);
    find_partners(ctx, &saved);
    return saved;
}

const Text *saved_tokens_finish(Context *ctx, SavedTokens *saved) {
    Writer out = writer_in_memory(ctx, 0);
    const char *copied = writer_contents(ctx, &saved->text).chars;
    for (size_t i = 0; i < saved->tokens.count; i++) {
        const SavedToken *token = &saved->tokens.items[i];
        if (token->replacement) {
            write_span(ctx, &out, (Span){copied, (size_t)(token->written.chars - copied)});
            write_string(ctx, &out, token->replacement->chars);
            copied = token->written.chars + token->written.length;
        }
    }
    write_string(ctx, &out, copied);
    vector_free(ctx, &saved->tokens);
    writer_free(ctx, &saved->text);
    return writer_finish(ctx, &out);
}

bool token_is(const SavedToken *token, const char *word) {
    return token->written.length == strlen(word) &&
           memcmp(token->written.chars, word, token->written.length) == 0;
}

void surround_token(Context *ctx, SavedToken *token, const char *before, const char *after) {
    Writer out = writer_in_memory(ctx, 0);
    write_string(ctx, &out, before);
    write_span(ctx, &out, token->replacement ? span_of(token->replacement->chars) : token->written);
    write_string(ctx, &out, after);
    token->replacement = writer_finish(ctx, &out);
}
