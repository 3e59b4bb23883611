/* The names of variables in users' text. Whatever fdds prints as a name is read back here. */
#ifndef FDDS_FORMATS_NETWORKS_NAMES_H
#define FDDS_FORMATS_NETWORKS_NAMES_H

#include "base/writer.h"
#include "networks/circuits/network.h"

/* Between backquotes, in which a backquote is doubled. */
void write_quoted_name(Context *ctx, Writer *out, const Text *name);
/* The same, unless it is plain. */
void write_variable_name(Context *ctx, Writer *out, const Text *name);

/* The same, only where it would not be told from its neighbours in a list. */
void write_listed_name(Context *ctx, Writer *out, const Text *name);

/* Takes off, and trims, what stands before the first of the separators outside backquotes. */
Span take_item(Span *rest, const char *separators);

/* x1, x2, ..., for the variables of a file that has no names. */
const Text *numbered_name(Context *ctx, size_t number);

const Text *unquoted_name(Context *ctx, Span word);

/* From `name` or `name:2`, where the name may be in backquotes. The level is otherwise 1. */
const Text *leveled_name(Context *ctx, Span word, uint64_t *level);

/* By its name or else its id. NULL when there is none. */
Variable *variable_by_name(Context *ctx, const Network *network, const Text *name);
/* The same, with or without backquotes. */
Variable *variable_called(Context *ctx, const Network *network, Span word);

/* The end of a message about a word that is none, such as "; did you mean v_A?", or nothing. */
typedef struct {
    char text[128];
} NameHint;
NameHint hint_at_variable(Context *ctx, const Network *network, Span word);

/* A natural, true or false. */
bool read_level(Span word, uint64_t *level);

typedef struct {
    Variable *variable;
    uint64_t level;
} Setting;

typedef enum {
    SETTINGS_OF_FIX,   /* `name = 2` */
    SETTINGS_OF_STATE, /* also `name:2`, and `name` for level 1 */
    SETTINGS_OF_TABLE  /* the same, where a name that holds a separator is likely in backquotes */
} SettingsSyntax;

bool read_setting(Context *ctx, const Network *network, Span item, SettingsSyntax syntax,
                  Setting *setting);

/* Takes one off a list with commas or semicolons, which names may hold too. If it finds none, it
 * takes nothing. */
bool take_setting(Context *ctx, const Network *network, Span *rest, SettingsSyntax syntax,
                  Setting *setting);

#endif
