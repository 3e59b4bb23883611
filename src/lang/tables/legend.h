/* Short names for the components that a table or a narration mentions, and what they stand for. */
#ifndef FDDS_LANG_TABLES_LEGEND_H
#define FDDS_LANG_TABLES_LEGEND_H

#include "formats/text/notation.h"
#include "lang/state/items.h"

typedef struct {
    Nicknames nicknames;
    Interpreter *in;
    char letter;
    bool names_all_trees; /* and not only those that are long to write */
    bool in_latex;
    HeldValues components;
    Index numbers;
    VECTOR(bool) is_mentioned; /* by number */
    bool is_shown;             /* what is being written will be, so its names are mentioned */
} Legend;

/* It registers a root, so it must stay in place. */
void legend_open(Interpreter *in, Legend *legend, char letter);
void legend_close(Legend *legend);

/* A long sum ends in dots, after a whole term. */
Notation notation_with_legend(Legend *legend, Writer *out);

bool mentions_names(const Legend *legend);
/* A line for each of those. */
void write_legend(const Legend *legend, Writer *out);

#endif
