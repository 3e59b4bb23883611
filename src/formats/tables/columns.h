/* Which columns of a table hold a state, and which its successor. */
#ifndef FDDS_FORMATS_TABLES_COLUMNS_H
#define FDDS_FORMATS_TABLES_COLUMNS_H

#include "formats/tables/header.h"
#include "formats/tables/readings.h"

/* Each adds the pairs. An input, which keeps its level, is paired with itself. */

/* Those that the options, the header or an arrow declare. False when none does. */
bool declared_columns(Context *ctx, const Body *body, ColumnPairs *pairs);
/* Those, or else the likeliest two. */
Fit choose_columns(Context *ctx, const Body *body, ColumnPairs *pairs);
/* The first half with the second. False when the columns have no halves. */
bool choose_halves(Context *ctx, const Body *body, ColumnPairs *pairs);

/* NULL when it has none. */
const Text *column_name(const Body *body, size_t column);

/* The label in one column or several; NULL if any of them is empty. */
const Text *state_label(Context *ctx, const Sheet *sheet, Row row, const ColumnPair *pairs,
                        size_t count, bool next);

#endif
