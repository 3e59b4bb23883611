/* The shape of the table of built-in functions and statements, which feeds the evaluator, `help`,
 * completion and the reference page. An interpreter is given one, and knows none of its rows. */
#ifndef FDDS_LANG_STATE_LIBRARY_H
#define FDDS_LANG_STATE_LIBRARY_H

#include "lang/values/function.h"

typedef struct {
    const char *name;
    const Builtin *members;
    size_t count;
} BuiltinGroup;

typedef struct {
    const BuiltinGroup *const *groups; /* in the order of the reference page */
    size_t count;
} Library;

/* These give NULL when there is none. */
const Builtin *builtin_at(const Library *library, size_t position);
const Builtin *find_builtin(const Library *library, const char *name);

#endif
