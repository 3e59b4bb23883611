/* A whole saved script as a row of tokens, for upgrade.c to look through and to rewrite. */
#ifndef FDDS_LANG_SYNTAX_SAVED_TOKENS_H
#define FDDS_LANG_SYNTAX_SAVED_TOKENS_H

#include "base/writer.h"
#include "lang/syntax/parser.h"

typedef struct SavedToken {
    int kind;
    Join join;                  /* of a TOKEN_MULTIPLICATIVE */
    Span written;               /* as the file has it */
    const Text *replacement;    /* NULL while it stays as written */
    struct SavedToken *partner; /* what closes a bracket or a block; for any other token, itself */
} SavedToken;

/* The tokens begin and end with a separator, and then comes a TOKEN_FINAL. So each token between
 * those has a neighbour on both sides. */
typedef struct {
    Writer text;
    VECTOR(SavedToken) tokens;
} SavedTokens;

/* All the lines that are left in the parser's source. */
SavedTokens saved_tokens_read(const Parser *outer);
/* The text with the replacements, which has as many lines as before. Frees the tokens. */
const Text *saved_tokens_finish(Context *ctx, SavedTokens *saved);

/* Whether it is spelt exactly so. */
bool token_is(const SavedToken *token, const char *word);
/* Puts text on each side of whatever the token has become so far. */
void surround_token(Context *ctx, SavedToken *token, const char *before, const char *after);

/* The token that follows this one and all that it opens. */
static inline SavedToken *token_after(const SavedToken *token) {
    return token->partner + 1;
}

#endif
