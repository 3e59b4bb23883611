/* The rows above the edges of a table, and what a header says about its columns. */
#ifndef FDDS_FORMATS_TABLES_HEADER_H
#define FDDS_FORMATS_TABLES_HEADER_H

#include "formats/tables/cells.h"

typedef struct {
    const Document *document;
    const Sheet *sheet;
    Index labels;        /* of the rows that are no comments */
    VECTOR(size_t) uses; /* by label */
    size_t width;        /* of the widest edge */
    size_t first_edge;
    const Row *header; /* NULL for none */
    const Row
        *doubtful; /* one that was set aside, but is a state or an edge if loops are left out */
} Body;

Body body_open(Context *ctx, const Document *document, const Sheet *sheet);
void body_close(Context *ctx, Body *body);

/* How many cells hold the label. */
size_t uses_of(const Body *body, const Text *label);

/* Two columns that hold the same part of a state, now and after a step. */
typedef struct {
    size_t state, next;
} ColumnPair;

typedef VECTOR(ColumnPair) ColumnPairs;

/* Adds the pairs that a header's names make: `whole` for such as `from` and `to`, each of which is
 * all of a state, and `parts` for such as `a` and `a'`. */
void pair_columns(Context *ctx, const Sheet *sheet, Row header, ColumnPairs *whole,
                  ColumnPairs *parts);

/* The name of the variable that a pair holds. The second may be NULL. */
const Text *variable_of_columns(Context *ctx, const Text *state, const Text *next);

/* Whether any name in the row is that of a column of states or of successors. */
bool names_columns(Context *ctx, const Sheet *sheet, Row row);

#endif
