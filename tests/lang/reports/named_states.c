/* Sheets and grids of random networks, whose names are those that readers and spreadsheets
 * mistake. */
#include "support/harness.h"
#include "support/session.h"

#include <string.h>

/* As they stand in a text of the language. */
static const char *const names[] = {"a",
                                    "a_b",
                                    "a.b",
                                    "aB",
                                    "=A1",
                                    "'=A1",
                                    "+1",
                                    "-",
                                    "@x",
                                    "_",
                                    "x",
                                    "1",
                                    "0",
                                    "a, b",
                                    "a;b",
                                    "a|b",
                                    "#",
                                    "\\\"",
                                    "a(t)",
                                    "a(t+1)",
                                    "a'",
                                    "a*",
                                    "v3",
                                    "source",
                                    "next",
                                    "target",
                                    "rule",
                                    "targets",
                                    "step",
                                    "é→",
                                    "a = b",
                                    "a\\tb",
                                    "{",
                                    "(1, 2)",
                                    "a -> b",
                                    "$a: b",
                                    "a & !b",
                                    "variables: a",
                                    "<sbml>",
                                    ".v 2",
                                    "a very long name, which no narrow terminal has room for"};

static void write_random_network(Context *ctx, Random *random, size_t count, unsigned most_level,
                                 Writer *script) {
    size_t chosen[COUNT_OF(names)];
    unsigned tops[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const size_t other = random_below(random, (uint32_t)i + 1);
        chosen[i] = other < i ? chosen[other] : i;
        chosen[other] = i;
    }
    write_string(ctx, script, "let N = network(format: \"rules\", rules: \"variables: ");
    for (size_t i = 0; i < count; i++) {
        tops[i] = random_below(random, 4) ? 1 : random_between(random, 2, most_level);
        write_format(ctx, script, "%s`%s`:%u", i ? ", " : "", names[chosen[i]], tops[i]);
    }
    if (!random_below(random, 4)) {
        write_format(ctx, script, "; fix: `%s` = 1", names[chosen[0]]);
    }
    for (size_t i = random_below(random, 2); i < count; i++) {
        write_format(ctx, script, "; `%s`:%u = ", names[chosen[i]], tops[i]);
        for (size_t term = 0; term < 2; term++) {
            write_format(ctx, script, "%s%s`%s`:1",
                         term ? random_below(random, 2) ? " & " : " | " : "",
                         random_below(random, 2) ? "!" : "",
                         names[chosen[random_below(random, (uint32_t)count)]]);
        }
    }
    write_string(ctx, script, "\")\n");
}

TEST(transitions_read_back_whatever_the_names) {
    Random random = test_random(5);
    TestSession session;
    session_open(ctx, &session, (Settings){0});
    Writer script = writer_in_memory(ctx, 0);
    for (size_t trial = 0; trial < 400; trial++) {
        next_case(ctx);
        script.buffer.count = 0;
        write_random_network(ctx, &random, random_between(&random, 1, 4), 3, &script);
        const char *path = trial % 2 ? "transitions.csv" : "transitions.tsv";
        write_format(ctx, &script, "save(N, \"%s\"); load(\"%s\") == system(N)", path, path);
        set_case("%s", writer_contents(ctx, &script).chars);
        CHECK_TEXT(session_run(&session, writer_contents(ctx, &script)), "true\n");
    }
    writer_free(ctx, &script);
    session_close(&session);
}

TEST(a_grid_fits_the_terminal_unless_it_has_one_attractor) {
    Random random = test_random(6);
    Writer script = writer_in_memory(ctx, 0);
    size_t shortened = 0;
    for (size_t trial = 0; trial < 150; trial++) {
        const Settings terminal = {.interactive = true,
                                   .columns = random_between(&random, 48, 110),
                                   .rows = random_between(&random, 15, 50)};
        TestSession session;
        session_open(ctx, &session, terminal);
        script.buffer.count = 0;
        write_random_network(ctx, &random, random_between(&random, 28, 40), 12, &script);
        write_string(ctx, &script, trial % 3 ? "attractors(N, samples: 50)" : "trajectory(N, [])");
        Span rest = span_of(session_run(&session, writer_contents(ctx, &script)));
        CHECK(session.status == STATUS_OK);
        const bool may_be_taller =
            span_starts_with(rest, "1 ") || span_starts_with(rest, "A trajectory");
        shortened += span_contains(rest, " of ") && !may_be_taller;
        size_t lines = 0;
        for (Span line; take_line(&rest, &line); lines++) {
            set_case("%zu columns: %.*s", terminal.columns, (int)line.length, line.chars);
            CHECK(utf8_characters(line.chars, line.length) <= terminal.columns);
        }
        CHECK(may_be_taller || lines < terminal.rows);
        session_close(&session);
    }
    CHECK_MIX(shortened > 10);
    writer_free(ctx, &script);
}
