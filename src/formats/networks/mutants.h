/* Changing some rules of a network. All that is added or lost on the way is noted. */
#ifndef FDDS_FORMATS_NETWORKS_MUTANTS_H
#define FDDS_FORMATS_NETWORKS_MUTANTS_H

#include "formats/networks/settings.h"

typedef struct {
    Network *network;
    const Document *document;
    size_t known, last_line, last_block; /* of the variables before it began */
    VECTOR(size_t) freed;                /* those that were fixed, and got a rule */
    Index declared;                      /* the names that it lists as variables */
} Edit;

Edit edit_begin(Network *network, const Document *document);
void edit_end(Context *ctx, Edit *edit);

/* By name or id. It is added if it is new, and else must have these levels. */
Variable *edited_variable(Context *ctx, const Edit *edit, const Text *name, unsigned top);

/* The other levels of a new variable get no rule, and those of an old one keep theirs. */
void edit_rule(Context *ctx, Edit *edit, size_t position, unsigned level, Signal rule, size_t line);
void drop_rules_above(Context *ctx, const Edit *edit, size_t position, unsigned top);

/* Each rule of a network that was read by itself. A rule there is all that its variable has. */
void take_rules(Context *ctx, Network *network, const Network *changes, const Document *document);

#endif
