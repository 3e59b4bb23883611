/* The ways in which a table can hold a system. */
#ifndef FDDS_FORMATS_TABLES_LAYOUTS_H
#define FDDS_FORMATS_TABLES_LAYOUTS_H

#include "formats/tables/columns.h"

/* Each uses every column that has a name or a cell. It gives NULL if the table does not have its
 * shape, and fails if the table has its shape but is no function. */
const System *read_edges(Context *ctx, const Body *body);
const System *read_halves(Context *ctx, const Body *body);
const System *read_adjacency(Context *ctx, const Body *body);
const System *read_two_lines(Context *ctx, const Body *body);

/* edges.c: from these columns. `advice` ends a complaint, unless it is NULL. */
const System *system_of_columns(Context *ctx, const Body *body, const ColumnPair *pairs,
                                size_t count, const char *advice);

/* adjacency.c: whether the table is a square of three rows or more, which has the same labels on
 * both axes, or only 0 and 1 as entries. */
typedef enum { SIGN_OF_LABELS, SIGN_OF_ENTRIES } MatrixSign;
bool is_large_matrix(Context *ctx, const Body *body, MatrixSign sign);

/* sheets.c: by the layout that the options or the header give, or else by all that fit. */
const System *system_of_sheet(Context *ctx, const Document *document, Sheet *sheet);

/* Fails for a table that is known to be something else. */
void refuse_other_tables(Context *ctx, const Document *document, const Sheet *sheet);

#endif
