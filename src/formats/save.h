/* Writing systems as explicit graphs. Each format reads back to the same systems. */
#ifndef FDDS_FORMATS_SAVE_H
#define FDDS_FORMATS_SAVE_H

#include "formats/table.h"

typedef struct {
    SystemVisitor visitor; /* writes each system it is given */
    const Format *format;
    Saving saving;
} GraphWriter;

/* Fails unless the format, which may be NULL, can be written, and can hold many systems if
 * `many`. */
void check_writable(Context *ctx, const Format *format, bool many);
void check_writable_network(Context *ctx, const Format *format);
/* For states with a column for each variable. */
void check_writable_table(Context *ctx, const Format *format);

void graph_writer_open(Context *ctx, GraphWriter *writer, Writer *out, const Format *format,
                       bool many);
void graph_writer_close(Context *ctx, GraphWriter *writer);

#endif
