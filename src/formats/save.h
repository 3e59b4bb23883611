/* Writing systems as explicit graphs. Each format reads back to the same systems. */
#ifndef FDDS_FORMATS_SAVE_H
#define FDDS_FORMATS_SAVE_H

#include "base/writer.h"
#include "formats/text/format.h"
#include "semiring/table.h"

typedef struct {
    SystemVisitor visitor; /* writes each system it is given */
    Writer *out;
    Format format;
    bool many; /* a list, however long, rather than one system */
    size_t count;
    Table table;
} GraphWriter;

/* Fails unless the format can be written, and can hold many systems if `many`. */
void check_writable(Context *ctx, Format format, bool many);

void graph_writer_open(Context *ctx, GraphWriter *writer, Writer *out, Format format, bool many);
void graph_writer_close(Context *ctx, GraphWriter *writer);

#endif
