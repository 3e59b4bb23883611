/* However a table is laid out, it gives the system that was written, or is refused with an option
 * that gives that system. Small tables are the most easily taken for something else. */
#include "formats/load.h"
#include "support/harness.h"

typedef struct {
    Task task;
    Span text;
    ReadOptions options;
    SystemVisitor visitor;
    const System *system;
} Loading;

static bool keep(Context *ctx, SystemVisitor *self, const System *system) {
    (void)ctx;
    OWNER(Loading, visitor, self)->system = system;
    return true;
}

static void run_loading(Context *ctx, Task *task) {
    Loading *loading = (Loading *)task;
    LineReader *reader = lines_of_bytes(ctx, "a.csv", loading->text);
    load_each(ctx, reader, &loading->options, WHOLE, &loading->visitor);
    lines_close(ctx, reader);
}

/* NULL if it is refused. */
static const System *load_text(Context *ctx, Span text, ReadOptions options) {
    Loading loading = {{run_loading}, text, options, {keep}, NULL};
    return protect(ctx, &loading.task) == STATUS_OK ? loading.system : NULL;
}

enum { LARGEST = 6 };

typedef struct {
    State next[LARGEST];
    size_t count, base;
    bool has_header;
} Map;

static void write_edges(Context *ctx, Writer *out, const Map *map) {
    write_string(ctx, out, map->has_header ? ",from,to\n" : "");
    for (size_t i = 0; i < map->count; i++) {
        if (map->has_header) {
            write_format(ctx, out, "%zu,", i);
        }
        write_format(ctx, out, "%zu,%zu\n", i + map->base, map->next[i] + map->base);
    }
}

static void write_matrix(Context *ctx, Writer *out, const Map *map) {
    for (size_t i = 0; map->has_header && i < map->count; i++) {
        write_format(ctx, out, ",%zu%s", i + map->base, i + 1 == map->count ? "\n" : "");
    }
    for (size_t i = 0; i < map->count; i++) {
        if (map->has_header) {
            write_format(ctx, out, "%zu,", i + map->base);
        }
        for (size_t j = 0; j < map->count; j++) {
            write_format(ctx, out, "%d%c", map->next[i] == j, j + 1 == map->count ? '\n' : ',');
        }
    }
}

static void write_two_lines(Context *ctx, Writer *out, const Map *map) {
    for (size_t i = 0; i < 2 * map->count; i++) {
        write_format(ctx, out, "%zu%c",
                     (i < map->count ? i : map->next[i - map->count]) + map->base,
                     (i + 1) % map->count ? ',' : '\n');
    }
}

TEST(a_table_gives_what_was_written_or_names_the_option_for_it) {
    static void (*const writers[])(Context *, Writer *, const Map *) = {write_edges, write_matrix,
                                                                        write_two_lines};
    static const TableLayout layouts[] = {LAYOUT_EDGES, LAYOUT_MATRIX, LAYOUT_TWO_LINES};
    Random random = test_random(61);
    size_t refusals = 0;
    for (size_t trial = 0; trial < 6000; trial++) {
        const size_t layout = trial % COUNT_OF(layouts);
        Map map = {
            .count = random_between(&random, layouts[layout] == LAYOUT_TWO_LINES ? 3 : 2, LARGEST),
            .base = random_below(&random, 2),
            .has_header = layouts[layout] != LAYOUT_TWO_LINES && random_below(&random, 2)};
        for (size_t i = 0; i < map.count; i++) {
            map.next[i] = random_below(&random, (uint32_t)map.count);
        }
        Writer out = writer_in_memory(ctx, 0);
        writers[layout](ctx, &out, &map);
        const Span text = writer_contents(ctx, &out);
        set_case("%s", text.chars);
        const System *system = load_text(ctx, text, (ReadOptions){0});
        if (!system) {
            refusals++;
            const Span message = span_of(ctx->message);
            CHECK(!map.has_header || map.count == 2);
            CHECK(span_contains(message, "header: false") ||
                  span_contains(message, layout_names[layouts[layout]]));
            system = load_text(ctx, text,
                               (ReadOptions){.layout = layouts[layout],
                                             .header = map.has_header ? CHOICE_YES : CHOICE_NO});
        }
        CHECK(system == system_from_table(ctx, map.next, map.count, NULL));
        writer_free(ctx, &out);
    }
    CHECK(refusals > 0);
}

static const char *const names[] = {"Src", "ERK1/2", "RTK:GRB", "p53", "TGF−b"};

/* Each variable is the negation of one, and at times needs another too. */
static State next_by_rules(size_t regulators[][2], State state) {
    State next = 0;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const bool is_helped = regulators[i][1] >= COUNT_OF(names) || state >> regulators[i][1] & 1;
        next |= (State)(is_helped && !(state >> regulators[i][0] & 1)) << i;
    }
    return next;
}

TEST(what_stands_around_the_rules_of_a_sheet_changes_nothing) {
    static const char *const headers[] = {"Component,Logic", "Protein,Update equation",
                                          "Knoten,Regel", "targets,factors", "state,next"};
    Random random = test_random(62);
    for (size_t trial = 0; trial < 1000; trial++) {
        const bool has_numbers = random_below(&random, 2);
        const bool has_notes = random_below(&random, 2);
        const size_t header = random_below(&random, COUNT_OF(headers) + 1);
        Writer out = writer_in_memory(ctx, 0);
        if (header < COUNT_OF(headers)) {
            write_format(ctx, &out, "%s%s%s\n", has_numbers ? "No," : "", headers[header],
                         has_notes ? ",Reference,Notes" : "");
        }
        size_t regulators[COUNT_OF(names)][2];
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            regulators[i][0] = random_below(&random, COUNT_OF(names));
            regulators[i][1] = random_below(&random, 2 * COUNT_OF(names));
            const bool has_helper = regulators[i][1] < COUNT_OF(names);
            if (has_numbers) {
                write_format(ctx, &out, "%zu,", i + 1);
            }
            write_format(ctx, &out, "%s,!%s%s%s%s\n", names[i], names[regulators[i][0]],
                         has_helper ? " & " : "", has_helper ? names[regulators[i][1]] : "",
                         has_notes ? ",PMID7,\"needs Src, and not p53\"" : "");
        }
        State next[1 << COUNT_OF(names)];
        for (State state = 0; state < COUNT_OF(next); state++) {
            next[state] = next_by_rules(regulators, state);
        }
        set_case("%s", writer_contents(ctx, &out).chars);
        CHECK(load_text(ctx, writer_contents(ctx, &out), (ReadOptions){0}) ==
              system_from_table(ctx, next, COUNT_OF(next), NULL));
        writer_free(ctx, &out);
    }
}
