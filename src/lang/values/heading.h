/* A table is a list or a sequence of rows that has a heading. The heading says what its columns
 * are, and nothing else looks at it: a table is indexed, compared and printed as its rows are. */
#ifndef FDDS_LANG_VALUES_HEADING_H
#define FDDS_LANG_VALUES_HEADING_H

#include "lang/values/value.h"

typedef struct TableView TableView;

/* A sort of table, such as attractors. Only the name and the shape are required. */
typedef struct {
    const char *name; /* as saved files and fdds_table_type() have it */
    /* What [rows, source, detail] must be like, in the notation of has_shape() in
     * builtins/tables.c. */
    const char *shape;
    const char *fields; /* the names of a row's items, between blanks */
    /* Adds the columns and then the lines to a view. By default they are the fields and the rows.
     */
    void (*fill)(TableView *view, Value table);
    size_t most_at_prompt; /* of its rows; 0 for the usual number */
    bool shows_as_list;    /* as a statement */
    bool has_spare_detail; /* which only saves time, and is not saved */
} TableType;

typedef struct {
    const TableType *type; /* NULL for a value that is no table */
    Value source;          /* the network or the sequence that the rows came from, or none */
    Value detail;          /* whatever else the type needs, such as the names of the columns */
} Heading;

Heading heading_of(Value value);

/* With no type, it is the list as it is. */
Value with_heading(Context *ctx, Value list, Heading heading);

#endif
