#include "formats/load.h"
#include "formats/save.h"
#include "networks/dynamics.h"
#include "solve/factor/divisors.h"
#include "support/naive.h"
#include "support/naive_network.h"

#include <glob.h>

typedef struct {
    SystemVisitor visitor;
    SystemVector systems;
} Loaded;

static bool keep(Context *ctx, SystemVisitor *self, const System *system) {
    vector_push(ctx, &((Loaded *)self)->systems, system);
    return true;
}

static SystemVector load_bytes(Context *ctx, const char *name, Span bytes) {
    Loaded loaded = {.visitor = {keep}};
    SystemsRoot held;
    systems_root_push(ctx, &held, &loaded.systems);
    LineReader *reader = lines_of_bytes(ctx, name, bytes);
    load_each(ctx, reader, &(ReadOptions){0}, WHOLE, &loaded.visitor);
    lines_close(ctx, reader);
    root_pop(ctx, &held.root);
    return loaded.systems;
}

static void check_round_trip(Context *ctx, const char *name, const System *const *systems,
                             size_t count, bool many) {
    Writer out = writer_in_memory(ctx, 0);
    GraphWriter writer;
    graph_writer_open(ctx, &writer, &out, format_named(path_extension(name)), many);
    for (size_t i = 0; i < count; i++) {
        writer.visitor.visit(ctx, &writer.visitor, systems[i]);
    }
    graph_writer_close(ctx, &writer);
    set_case("%s: %s", name, writer_contents(ctx, &out).chars);
    SystemVector loaded = load_bytes(ctx, name, writer_contents(ctx, &out));
    CHECK(loaded.count == count);
    for (size_t i = 0; i < count; i++) {
        CHECK(loaded.items[i] == systems[i]);
    }
    vector_free(ctx, &loaded);
    writer_free(ctx, &out);
}

TEST(every_writer_reads_back) {
    static const char *const names[] = {"a.csv", "a.tsv", "a.txt", "a.g", "a.d6", "a.dot"};
    enum { HOLD_ONE = 2, MOST_SYSTEMS = 4 };
    Random random = {21};
    for (size_t trial = 0; trial < 300; trial++) {
        const System *systems[MOST_SYSTEMS];
        for (size_t i = 0; i < MOST_SYSTEMS; i++) {
            systems[i] = some_system(ctx, &random, 0, trial % 2 ? 5 : 130);
        }
        for (size_t i = 0; i < COUNT_OF(names) - !WITH_GRAPHVIZ; i++) {
            check_round_trip(ctx, names[i], systems, 1, false);
            if (i >= HOLD_ONE) {
                check_round_trip(ctx, names[i], systems, trial % (MOST_SYSTEMS + 1), true);
            }
        }
    }
}

TEST(a_network_that_is_written_has_the_same_system) {
    Random random = {28};
    for (size_t trial = 0; trial < 200; trial++) {
        const char *name = trial % 3 ? "a.sbml" : "a.bnet";
        NaiveNetwork naive;
        naive_network_random(&random, 4, trial % 3 == 1, &naive);
        naive.variables[0].fixed = NOT_FIXED;
        Network network;
        network_init(ctx, &network);
        naive_network_build(ctx, &naive, &network);
        Writer out = writer_in_memory(ctx, 0);
        format_for_path(NULL, name)->write_network(ctx, &out, &network);
        set_case("trial %zu", trial);
        SystemVector loaded = load_bytes(ctx, name, writer_contents(ctx, &out));
        CHECK(loaded.count == 1 && loaded.items[0] == ask_network(ctx, &network, ASK_SYSTEM));
        vector_free(ctx, &loaded);
        writer_free(ctx, &out);
        network_free(ctx, &network);
    }
}

typedef struct {
    const char *mark;
    size_t mark_length;
    const char *line_end;
    size_t unit;
    bool big_endian, last_line_open;
} Encoding;

/* Of ASCII text. */
static void encode(Context *ctx, Writer *out, Span text, Encoding encoding) {
    write_span(ctx, out, (Span){encoding.mark, encoding.mark_length});
    for (size_t i = 0; i + encoding.last_line_open < text.length; i++) {
        const Span piece =
            text.chars[i] == '\n' ? span_of(encoding.line_end) : (Span){text.chars + i, 1};
        for (size_t at = 0; at < piece.length * encoding.unit; at++) {
            const bool low_byte =
                at % encoding.unit == (encoding.big_endian ? encoding.unit - 1 : 0);
            write_char(ctx, out, (char)(low_byte ? piece.chars[at / encoding.unit] : '\0'));
        }
    }
}

TEST(encodings_and_line_ends_change_nothing) {
    static const Encoding encodings[] = {{"\xEF\xBB\xBF", 3, "\n", 1, false, false},
                                         {"", 0, "\r\n", 1, false, false},
                                         {"", 0, "\r", 1, false, false},
                                         {"", 0, "\n", 1, false, true},
                                         {"\xFF\xFE", 2, "\r\n", 2, false, false},
                                         {"\xFE\xFF", 2, "\n", 2, true, true},
                                         {"\0\0\xFE\xFF", 4, "\r", 4, true, true},
                                         {"\xFF\xFE\0\0", 4, "\n", 4, false, false}};
    glob_t files;
    CHECK(glob("same-*", 0, NULL, &files) == 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *name = files.gl_pathv[i];
        if (format_for_path(NULL, name) == format_named("dot") && !WITH_GRAPHVIZ) {
            continue;
        }
        size_t length;
        char *bytes = read_file(ctx, name, &length);
        const System *expected = load_system(ctx, name, &(ReadOptions){0}, NULL);
        for (size_t j = 0; j < COUNT_OF(encodings); j++) {
            set_case("%s in encoding %zu", name, j);
            Writer out = writer_in_memory(ctx, 0);
            encode(ctx, &out, (Span){bytes, length}, encodings[j]);
            SystemVector loaded = load_bytes(ctx, name, writer_contents(ctx, &out));
            CHECK(loaded.count == 1 && loaded.items[0] == expected);
            vector_free(ctx, &loaded);
            writer_free(ctx, &out);
        }
        scratch_free(ctx, bytes);
    }
    globfree(&files);
}

TEST(all_the_forms_of_one_system_load_alike) {
    /* a' = b, b' = a and c' = a & c, with a as bit 0. */
    const System *expected =
        system_from_table(ctx, (const State[]){0, 2, 1, 3, 0, 6, 1, 7}, 8, NULL);
    glob_t files;
    CHECK(glob("same-*", 0, NULL, &files) == 0 && files.gl_pathc > 20);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *name = files.gl_pathv[i];
        set_case("%s", name);
        if (format_for_path(NULL, name) != format_named("dot") || WITH_GRAPHVIZ) {
            CHECK(load_system(ctx, name, &(ReadOptions){0}, NULL) == expected);
        }
    }
    globfree(&files);
}

TEST(a_rule_may_nest_twenty_thousand_deep) {
    enum { DEPTH = 20000 };
    Writer out = writer_in_memory(ctx, 0);
    write_string(ctx, &out, "a, ");
    for (size_t i = 0; i < DEPTH; i++) {
        write_string(ctx, &out, "(b | ");
    }
    write_string(ctx, &out, "0");
    for (size_t i = 0; i < DEPTH; i++) {
        write_char(ctx, &out, ')');
    }
    write_string(ctx, &out, "\nb, a\n");
    SystemVector loaded = load_bytes(ctx, "deep.bnet", writer_contents(ctx, &out));
    CHECK(loaded.count == 1 &&
          loaded.items[0] == system_from_table(ctx, (const State[]){0, 2, 1, 3}, 4, NULL));
    vector_free(ctx, &loaded);
    writer_free(ctx, &out);
}
