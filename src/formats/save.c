#include "formats/save.h"

#include "formats/graphs/graph.h"

void check_writable(Context *ctx, Format format, bool many) {
    const bool holds_many = format == FORMAT_SUCCESSORS || format == FORMAT_GAP ||
                            format == FORMAT_DOT || format == FORMAT_DIGRAPH6;
    if (!holds_many && format != FORMAT_CSV && format != FORMAT_TSV) {
        fail(ctx, STATUS_ERROR,
             "save writes .fdds, .txt, .csv, .tsv, .dot, .d6 and .g files; choose by the extension "
             "or with format:");
    }
    if (many && !holds_many) {
        fail(ctx, STATUS_ERROR,
             "a .%s file holds one system; .d6, .txt, .g, .dot and .fdds hold many",
             format_name(format));
    }
}

static void write_bracketed(Context *ctx, Writer *out, const Table *table, State base) {
    write_char(ctx, out, '[');
    for (size_t i = 0; i < table->count; i++) {
        write_string(ctx, out, i ? ", " : "");
        write_word(ctx, out, (uint64_t)table->items[i] + base);
    }
    write_char(ctx, out, ']');
}

/* With no `between`, only the successors. */
static void write_rows(Context *ctx, Writer *out, const Table *table, const char *before,
                       const char *between, const char *after) {
    for (size_t i = 0; i < table->count; i++) {
        if (between) {
            write_string(ctx, out, before);
            write_word(ctx, out, i);
            write_string(ctx, out, between);
        }
        write_word(ctx, out, table->items[i]);
        write_string(ctx, out, after);
    }
}

enum { DIGRAPH6_BIAS = 63, DIGRAPH6_MOST_SHORT = 62, DIGRAPH6_MOST = 258047 };

static void write_digraph6(Context *ctx, Writer *out, const Table *table) {
    const size_t states = table->count;
    write_char(ctx, out, '&');
    if (states > DIGRAPH6_MOST_SHORT) {
        write_char(ctx, out, '~');
        write_char(ctx, out, (char)(DIGRAPH6_BIAS + (states >> 12)));
        write_char(ctx, out, (char)(DIGRAPH6_BIAS + (states >> 6 & 63)));
    }
    write_char(ctx, out, (char)(DIGRAPH6_BIAS + (states & 63)));
    size_t written = 0;
    unsigned bits = 0;
    for (size_t state = 0; state <= states; state++) {
        const size_t position =
            state < states ? state * states + table->items[state] : states * states + 5;
        for (; written < position / 6; written++) {
            write_char(ctx, out, (char)(DIGRAPH6_BIAS + bits));
            bits = 0;
        }
        bits |= 32U >> position % 6;
    }
    write_char(ctx, out, '\n');
}

static bool write_graph(Context *ctx, SystemVisitor *self, const System *system) {
    GraphWriter *writer = (GraphWriter *)self;
    Writer *out = writer->out;
    const Table *table = &writer->table;
    if (writer->format == FORMAT_DIGRAPH6 && num_less(NUM(DIGRAPH6_MOST), system->size)) {
        char needed[BYTES_TEXT_CAPACITY];
        const double states = num_to_double(system->size);
        fail(ctx, STATUS_LIMIT,
             "digraph6 needs %s for %s states, and the limit is %d states; use .txt or .fdds",
             format_bytes(needed, states * states / 6), num_brief(system->size).text,
             DIGRAPH6_MOST);
    }
    system_to_table(ctx, system, &writer->table);
    if (writer->format == FORMAT_DIGRAPH6) {
        write_digraph6(ctx, out, table);
    } else if (writer->format == FORMAT_GAP) {
        write_string(ctx, out, writer->count ? ",\n" : "\n");
        write_string(ctx, out, "Transformation(");
        write_bracketed(ctx, out, table, 1);
        write_char(ctx, out, ')');
    } else if (writer->format == FORMAT_DOT) {
        write_string(ctx, out, "digraph {\n");
        write_rows(ctx, out, table, "  ", " -> ", ";\n");
        write_string(ctx, out, "}\n");
    } else if (writer->format != FORMAT_SUCCESSORS) {
        const char *separator = writer->format == FORMAT_CSV ? "," : "\t";
        write_format(ctx, out, "state%ssuccessor\n", separator);
        write_rows(ctx, out, table, "", separator, "\n");
    } else if (writer->many || !table->count) {
        write_bracketed(ctx, out, table, 0);
        write_char(ctx, out, '\n');
    } else {
        write_rows(ctx, out, table, "", NULL, "\n");
    }
    writer->count++;
    return true;
}

void graph_writer_open(Context *ctx, GraphWriter *writer, Writer *out, Format format, bool many) {
    check_writable(ctx, format, many);
    *writer = (GraphWriter){.visitor = {write_graph}, .out = out, .format = format, .many = many};
    vector_reserve(ctx, &writer->table, 1);
    if (format == FORMAT_GAP) {
        write_string(ctx, out, GAP_COMPLETE_MARK "\n");
        write_string(ctx, out, many ? "systems := [" : "system :=");
    }
}

void graph_writer_close(Context *ctx, GraphWriter *writer) {
    if (writer->format == FORMAT_GAP) {
        write_string(ctx, writer->out, writer->many ? "\n];\n" : ";\n");
    }
    vector_free(ctx, &writer->table);
}
