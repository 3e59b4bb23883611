/* The built-in functions and the statements, in one table that feeds the evaluator, `help`,
 * completion and the reference page. Each group is a file in builtins/. */
#ifndef FDDS_LANG_BUILTINS_H
#define FDDS_LANG_BUILTINS_H

#include "base/primes.h"
#include "formats/table.h"
#include "lang/eval/operators.h"

typedef struct {
    Interpreter *in;
    const Node *node;
    const Located *arguments; /* the options follow the `count` others */
    size_t count;
    bool as_statement;
} Call;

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
} Builtin;

typedef struct {
    const char *name;
    const Builtin *members;
    size_t count;
} BuiltinGroup;

extern const BuiltinGroup statement_group, measure_group, part_group, test_group, algebra_group,
    source_group, output_group, list_group;

/* In the order of the reference page; NULL after the last. */
const BuiltinGroup *group_at(size_t position);
const Builtin *builtin_at(size_t position);
const Builtin *find_builtin(const char *name);

const System *system_argument(const Call *call, size_t i);
Num natural_argument(const Call *call, size_t i);
Num positive_argument(const Call *call, size_t i);

/* Resolved against the script that holds the call. */
const Text *path_argument(const Call *call, size_t i);

/* NULL when it was not given. */
const Located *find_option(const Call *call, const char *name);

/* What `format:` says, or NULL. */
const Format *format_option(const Call *call);

Value numbers_value(Context *ctx, const NumList *numbers);
Value systems_value(Context *ctx, const SystemVector *systems);

/* What the writer holds, without a last line feed. Frees it. */
Value report_value(Context *ctx, Writer *report);

#endif
