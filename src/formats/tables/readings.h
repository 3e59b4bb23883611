/* The ways in which a table can hold a system. Each uses every row and column, or has a header for
 * it, or names it in a note. */
#ifndef FDDS_FORMATS_TABLES_READINGS_H
#define FDDS_FORMATS_TABLES_READINGS_H

#include "formats/tables/cells.h"

/* Where two readings give different systems, the surer wins. */
typedef enum { FIT_NONE, FIT_DOUBTFUL, FIT_PARTIAL, FIT_COMPLETE, FIT_DECLARED } Fit;

/* Each sets `*fit` first, and goes on only if the table has its shape. Else it gives NULL. */
typedef const System *(*ReadTable)(Context *ctx, const Document *document, const Sheet *sheet,
                                   Fit *fit);

/* edges.c: a state and its successor on each row. */
const System *read_edges(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit);

/* The same, where the first half of the columns is the state. */
const System *read_halves(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit);

/* adjacency.c, two_lines.c */
const System *read_adjacency(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit);
const System *read_two_lines(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit);

/* sheets.c: by the surest of those. */
const System *system_of_sheet(Context *ctx, const Document *document, const Sheet *sheet);

/* Fails for a table that is known to be something else. */
void refuse_other_tables(Context *ctx, const Document *document, const Sheet *sheet);

#endif
