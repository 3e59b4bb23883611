/* A format is checked before anything is written, so a refusal touches no file. */
#include "formats/save.h"

static bool is_written(const Format *format) {
    return format->write || format->is_script;
}

static bool holds_states(const Format *format) {
    return format->separator || format->is_script;
}

static bool holds_rules(const Format *format) {
    return format->write_network || format->is_script;
}

void check_writable_table(Context *ctx, const Format *format) {
    if (!format || !format->separator) {
        fail(ctx, STATUS_ERROR, "save writes a table as %s, or for LaTeX as .tex",
             list_formats(LIST_EXTENSIONS, holds_states).text);
    }
}

void check_writable_network(Context *ctx, const Format *format) {
    if (!format || !(format->write_network || format->separator)) {
        fail(ctx, STATUS_ERROR,
             "save writes a network as %s, or its transitions as .csv; for a graph, save system(N)",
             list_formats(LIST_EXTENSIONS, holds_rules).text);
    }
}

static bool holds_many(const Format *format) {
    return format->holds_many;
}

void check_writable(Context *ctx, const Format *format, bool many) {
    if (!format || !format->write) {
        fail(ctx, STATUS_ERROR, "save writes %s files; choose by the extension or with format:",
             list_formats(LIST_EXTENSIONS, is_written).text);
    }
    if (many && !format->holds_many) {
        fail(ctx, STATUS_ERROR, "a .%s file holds one system; %s hold many", format->name,
             list_formats(LIST_EXTENSIONS, holds_many).text);
    }
}

static bool write_graph(Context *ctx, SystemVisitor *self, const System *system) {
    GraphWriter *writer = (GraphWriter *)self;
    writer->format->write(ctx, &writer->saving, system);
    writer->saving.count++;
    return true;
}

void graph_writer_open(Context *ctx, GraphWriter *writer, Writer *out, const Format *format,
                       bool many) {
    check_writable(ctx, format, many);
    *writer = (GraphWriter){{write_graph}, format, {.out = out, .many = many}};
    vector_reserve(ctx, &writer->saving.table, 1);
    if (format->begin_writing) {
        format->begin_writing(ctx, &writer->saving);
    }
}

void graph_writer_close(Context *ctx, GraphWriter *writer) {
    if (writer->format->end_writing) {
        writer->format->end_writing(ctx, &writer->saving);
    }
    vector_free(ctx, &writer->saving.table);
}
