/* Sessions whose names are keywords in some place, built-in functions, or look like numbers. */
#include "support/harness.h"
#include "support/session.h"

#include <stdio.h>

static const char *const names[] = {
    "C",       "X",        "Y",      "next", "quit",       "help",        "run",  "step", "vars",
    "break",   "finish",   "return", "all",  "count",      "steps",       "up",   "to",   "e5",
    "E2",      "xFF",      "t_",     "_",    "α",          "X'",          "size", "map",  "network",
    "systems", "infinite", "args",   "ans",  "attractors", "as_argument", "f",    "g"};

/* @ is a name, and # another that can be called. */
static const char *const statements[] = {
    "unknown @",
    "unknown @, @",
    "let @ = C2 + $map(0, 0, 1)",
    "let @ = (@)",
    "let @ = 2*unknown(@)^2 - $map(0, 0)*unknown(@) + 0*unknown(@)",
    "let @ = unknown(@) + 3",
    "let @ = unknown(@)",
    "let @ = [$infinite, -3, {{}}, \"a # \\\" b\", $as_argument(\"p\"), 2*unknown(@) = 1]",
    "let @ = (solve all for #: 2*# = (#) up to 1)",
    "let @ = (solve all C2*unknown(@) = 2C2)",
    "let @ = $systems(3)",
    "let @ = -2..3",
    "let @ = $attractors($network(rules: \"variables: a, b; a = (a ^ b) & b; b = !a\"))",
    "let @ = $size",
    "let #(@) = 23 mod 2p + 0xFF",
    "let #(n) do\n  for @ in 1..n do print $size(n) end  # 0x1\n  return (@)\nend",
    "let #(n) = n; let @ = (#)",
};

static void write_statement(Context *ctx, Random *random, Writer *out) {
    const char *function = names[random_between(random, 1, COUNT_OF(names) - 1)];
    const char *rest = statements[random_below(random, COUNT_OF(statements))];
    for (; *rest; rest++) {
        if (*rest == '@') {
            write_string(ctx, out, names[random_below(random, COUNT_OF(names))]);
        } else if (*rest == '#' && rest[1] != ' ') {
            write_string(ctx, out, function);
        } else {
            write_char(ctx, out, *rest);
        }
    }
}

/* All that a user can see of a variable, and for a function which others hold the same one. */
static void describe_variable(Interpreter *in, const Text *name, Writer *out) {
    const Binding *binding = find_global(in, name);
    write_format(in->ctx, out, "\n%s: ", name->chars);
    if (binding) {
        write_brief(&(Printer){in->ctx, in, {.out = out}, .shows_padding = true}, binding->value);
    }
    for (size_t i = 0; binding && binding->value.kind == VALUE_FUNCTION && i < COUNT_OF(names);
         i++) {
        const Binding *other = find_global(in, text_of(in->ctx, names[i]));
        write_char(in->ctx, out, other && values_equal(other->value, binding->value) ? '=' : '.');
    }
}

static Writer describe_session(Interpreter *in) {
    Writer out = writer_in_memory(in->ctx, 0);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        describe_variable(in, text_of(in->ctx, names[i]), &out);
    }
    return out;
}

/* Each value is also saved by itself, as a pickle is. */
static void check_values_read_back(Context *ctx, TestSession *session) {
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Binding *binding = find_global(&session->in, text_of(ctx, names[i]));
        char script[160];
        snprintf(script, sizeof script,
                 "$save(%s, \"one.fdds\"); assert $load(\"one.fdds\") == (%s)", names[i], names[i]);
        if (binding && !kind_of(binding->value)->is_code) {
            CHECK_TEXT(session_run(session, span_of(script)), "");
        }
    }
}

TEST(a_session_reads_back_whatever_its_names) {
    Random random = test_random(36);
    size_t succeeded = 0;
    for (size_t trial = 0; trial < 150; trial++) {
        next_case(ctx);
        TestSession session;
        session_open(ctx, &session, (Settings){0});
        Writer script = writer_in_memory(ctx, 0);
        for (size_t i = 0; i < 25; i++) {
            script.buffer.count = 0;
            write_statement(ctx, &random, &script);
            session_run(&session, writer_contents(ctx, &script));
            succeeded += session.status == STATUS_OK;
        }
        CHECK_TEXT(session_run(&session, span_of("$save(\"session.fdds\")")), "");
        Writer before = describe_session(&session.in);
        if (trial % 8 == 0) {
            check_values_read_back(ctx, &session);
        }
        session_close(&session);
        session_open(ctx, &session, (Settings){0});
        CHECK_TEXT(session_run(&session, span_of("run \"session.fdds\"")), "");
        Writer after = describe_session(&session.in);
        CHECK_TEXT(writer_contents(ctx, &after).chars, writer_contents(ctx, &before).chars);
        session_close(&session);
        writer_free(ctx, &after);
        writer_free(ctx, &before);
        writer_free(ctx, &script);
    }
    CHECK_MIX(succeeded > 3000);
}
