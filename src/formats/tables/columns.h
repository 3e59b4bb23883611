/* Which columns of a table hold a state, and which its successor. */
#ifndef FDDS_FORMATS_TABLES_COLUMNS_H
#define FDDS_FORMATS_TABLES_COLUMNS_H

#include "formats/tables/header.h"

typedef VECTOR(size_t) Columns;

/* Adds the pairs that the options, the header or an arrow declare. False when none does. An input,
 * which keeps its level, is paired with itself. */
bool declared_columns(Context *ctx, const Body *body, ColumnPairs *pairs);

/* All but those that are blank, or that the header leaves without a name. The caller frees them. */
Columns data_columns(Context *ctx, const Body *body);

/* Adds the first `half` of these columns, each with one of the second half. */
void pair_halves(Context *ctx, const Body *body, const size_t *columns, size_t half,
                 ColumnPairs *pairs);

/* The only two of these that can hold the edges. False if no two can, and a failure if others can
 * too. */
bool pick_columns(Context *ctx, const Body *body, const Columns *columns, ColumnPair *picked);

/* The option that asks for a pair. */
typedef struct {
    char text[64];
} ColumnsChoice;
ColumnsChoice columns_choice(ColumnPair pair);

/* NULL when it has none. */
const Text *column_name(const Body *body, size_t column);

/* The label in one column or several; NULL if any of them is empty. */
const Text *state_label(Context *ctx, const Sheet *sheet, Row row, const ColumnPair *pairs,
                        size_t count, bool next);

#endif
