/* Functions: the user's, which are their definitions, and built-in ones, which are rows of a table.
 */
#ifndef FDDS_LANG_VALUES_FUNCTION_H
#define FDDS_LANG_VALUES_FUNCTION_H

#include "lang/values/value.h"

typedef struct Call Call;

typedef enum {
    DISPLAY_VALUE,
    DISPLAY_REPORT /* as a statement, a text is shown without quotes, and none is not shown */
} Display;

#define ANY_NUMBER SIZE_MAX

typedef struct Builtin {
    const char *name;
    Value (*function)(Context *ctx, const Call *call); /* NULL for a statement */
    size_t least, most;                                /* arguments */
    const char *usage, *meaning;
    const char *example; /* a transcript, which the tests run */
    const char *options; /* their names, between blanks */
    Display display;
    /* For one that takes `a -> b`: it is given the call itself when that begins with an arrow. */
    Value (*on_arrows)(Interpreter *in, const Node *application);
} Builtin;

/* A definition from its first bracket on, as it was written. */
static inline const char *function_source(const Node *definition) {
    return definition->children[2]->text->chars;
}

#endif
