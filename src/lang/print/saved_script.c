#include "lang/print/saved_script.h"

#include "lang/print/results.h"
#include "lang/state/items.h"
#include "lang/syntax/parser.h"

typedef struct {
    TreeList trees;
    NameVector unknowns;
    Index lists; /* those already gone through */
} Contents;

static void gather_polynomial(Context *ctx, Contents *contents, const Polynomial *polynomial) {
    for (size_t i = 0; i < polynomial->count; i++) {
        tree_list_add_system(ctx, &contents->trees, polynomial->summands[i].coefficient);
    }
}

static void gather(Context *ctx, Contents *contents, Value value) {
    value_unknowns(ctx, value, &contents->unknowns);
    value = unpadded(value);
    const Equation *equation = value.kind == VALUE_EQUATION ? value.equation : NULL;
    const size_t lists = contents->lists.count;
    if (value.kind == VALUE_SYSTEM) {
        tree_list_add_system(ctx, &contents->trees, value.system);
    } else if (value.kind == VALUE_TREE) {
        tree_list_add(ctx, &contents->trees, value.tree);
    } else if (value.kind == VALUE_POLYNOMIAL) {
        gather_polynomial(ctx, contents, value.polynomial);
    } else if (value.kind == VALUE_SEQUENCE) {
        equation = value.sequence->equation;
    } else if (value.kind == VALUE_LIST &&
               index_add(ctx, &contents->lists, KEY_OF(value.list)) == lists) {
        for (size_t i = 0; i < value.list->count; i++) {
            gather(ctx, contents, value.list->items[i]);
        }
    }
    for (size_t side = 0; equation && side < 2; side++) {
        gather_polynomial(ctx, contents, equation->sides[side]);
    }
}

static void write_preamble(Context *ctx, const Notation *notation, const Contents *contents) {
    Writer *out = notation->out;
    write_format(ctx, out, SCRIPT_FORMAT_MARK "%d\n", SCRIPT_FORMAT);
    for (size_t i = 0; i < contents->unknowns.count; i++) {
        write_format(ctx, out, "%s%s%s", i ? "" : "unknown ", contents->unknowns.items[i]->chars,
                     i + 1 < contents->unknowns.count ? ", " : "\n");
    }
    for (size_t i = 1; i < contents->trees.trees.count; i++) {
        write_definition(ctx, notation, i);
        write_char(ctx, out, '\n');
    }
}

static void contents_free(Context *ctx, Contents *contents) {
    tree_list_free(ctx, &contents->trees);
    vector_free(ctx, &contents->unknowns);
    index_free(ctx, &contents->lists);
}

/* Brackets keep an equation or a `solve` from reading as a statement. */
static void write_expression(Interpreter *in, const Notation *notation, Value value) {
    const bool bracketed = value.kind == VALUE_SEQUENCE || unpadded(value).kind == VALUE_EQUATION;
    write_string(in->ctx, notation->out, bracketed ? "(" : "");
    if (value.kind == VALUE_SEQUENCE) {
        write_recipe(in, notation, value.sequence);
    } else {
        write_value(in, notation, value);
    }
    write_string(in->ctx, notation->out, bracketed ? ")\n" : "\n");
}

void write_value_script(Interpreter *in, Writer *out, Value value) {
    Context *ctx = in->ctx;
    if (value.kind == VALUE_FUNCTION || value.kind == VALUE_BUILTIN) {
        fail(ctx, STATUS_ERROR, "a function is saved with the other variables, by save(path)");
    }
    value = expanded(in, in->at, value);
    Contents contents = {.trees = numbering_new(ctx)};
    gather(ctx, &contents, value);
    const Notation notation = {.out = out, .dropped_unknowns = true, .numbered = &contents.trees};
    write_preamble(ctx, &notation, &contents);
    write_expression(in, &notation, value);
    contents_free(ctx, &contents);
}

static bool names_an_unknown(const Contents *contents, const Text *name) {
    for (size_t i = 0; i < contents->unknowns.count; i++) {
        if (contents->unknowns.items[i] == name) {
            return true;
        }
    }
    return false;
}

/* A variable named like an unknown gets its value last, from a number, or it would change what the
 * other lines mean. */
static void write_bindings(Interpreter *in, const Notation *notation, const Contents *contents,
                           const Value *values, bool last_pass) {
    Context *ctx = in->ctx;
    size_t number = contents->trees.trees.count;
    for (size_t i = 0; i < in->globals.count; i++) {
        const Text *name = in->globals.items[i].name;
        const bool waits = names_an_unknown(contents, name);
        if (is_unknown(values[i], name)) {
            continue;
        }
        if (values[i].kind == VALUE_FUNCTION) {
            if (last_pass) {
                write_function(ctx, notation->out, name, values[i].function);
                write_char(ctx, notation->out, '\n');
            }
        } else if (!last_pass) {
            if (waits) {
                write_format(ctx, notation->out, "$%zu = ", number++);
            } else {
                write_format(ctx, notation->out, "let %s = ", name->chars);
            }
            write_expression(in, notation, values[i]);
        } else if (waits) {
            write_format(ctx, notation->out, "let %s = $%zu\n", name->chars, number++);
        }
    }
}

void write_variables_script(Interpreter *in, Writer *out) {
    Context *ctx = in->ctx;
    Contents contents = {.trees = numbering_new(ctx)};
    Value *values = NEW_ARRAY(ctx, Value, in->globals.count);
    for (size_t i = 0; i < in->globals.count; i++) {
        values[i] = in->globals.items[i].value;
        /* The file may be gone by the time the script is run. */
        if (values[i].kind == VALUE_SEQUENCE && values[i].sequence->kind == SEQUENCE_FILE) {
            values[i] = expanded(in, in->at, values[i]);
        }
        gather(ctx, &contents, values[i]);
    }
    const Notation notation = {.out = out, .dropped_unknowns = true, .numbered = &contents.trees};
    write_preamble(ctx, &notation, &contents);
    write_bindings(in, &notation, &contents, values, false);
    write_bindings(in, &notation, &contents, values, true);
    scratch_free(ctx, values);
    contents_free(ctx, &contents);
}
