/* The command line. */
#ifndef FDDS_SHELL_OPTIONS_H
#define FDDS_SHELL_OPTIONS_H

#include "semiring/families/enumerate.h"

typedef enum {
    EXIT_DONE = 0,
    EXIT_ERROR = 1,
    EXIT_USAGE = 2,
    EXIT_LIMIT = 3,
    EXIT_INTERRUPTED = 130
} ExitStatus;

typedef enum { ACTION_RUN, ACTION_HELP, ACTION_VERSION, ACTION_REFERENCE, ACTION_REFUSE } Action;

typedef struct {
    Action action;
    const char **statements; /* of each -e; the caller gives room for argc of them */
    size_t statement_count;
    const char *script; /* NULL for the prompt, standard input or -e */
    char *const *arguments;
    size_t argument_count;
    bool json, keep_going, interactive;
    Shard shard;
} Options;

/* Sets the limits that the options name. Explains wrong usage on standard error. */
void parse_options(int argc, char *const *argv, Options *options, Limits *limits);

extern const char usage_text[];

#endif
