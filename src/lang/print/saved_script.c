/* A script declares its unknowns and numbers its trees before any line uses them. */
#include "lang/print/saved_script.h"

#include "lang/state/items.h"
#include "lang/syntax/parser.h"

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

static Printer script_printer(Interpreter *in, Writer *out, const Contents *contents) {
    return (Printer){
        in->ctx, in, {.out = out, .numbered = &contents->trees}, .shows_padding = true};
}

static void write_expression(const Printer *printer, Value value) {
    write_saved(printer, value);
    put(printer, "\n");
}

void write_value_script(Interpreter *in, Writer *out, Value value) {
    if (kind_of(value)->is_code) {
        fail(in->ctx, STATUS_ERROR, "a function is saved with the other variables, by save(path)");
    }
    write_recipe_script(in, out, expanded(in, in->at, value));
}

void write_recipe_script(Interpreter *in, Writer *out, Value value) {
    Context *ctx = in->ctx;
    Contents contents = {.trees = numbering_new(ctx)};
    gather_value(ctx, &contents, value);
    const Printer printer = script_printer(in, out, &contents);
    write_preamble(ctx, &printer.notation, &contents);
    write_expression(&printer, value);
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
static void write_bindings(const Printer *printer, const Contents *contents, const Value *values,
                           bool last_pass) {
    Context *ctx = printer->ctx;
    const Interpreter *in = printer->in;
    const Notation *notation = &printer->notation;
    size_t number = contents->trees.trees.count;
    for (size_t i = 0; i < in->globals.count; i++) {
        const Text *name = in->globals.items[i].name;
        const bool waits = names_an_unknown(contents, name);
        if (is_unknown(values[i], name)) {
            continue;
        }
        if (values[i].kind == VALUE_FUNCTION) {
            if (last_pass) {
                write_format(ctx, notation->out, "let %s%s\n", name->chars,
                             function_source(values[i].function));
            }
        } else if (!last_pass) {
            if (waits) {
                write_format(ctx, notation->out, "$%zu = ", number++);
            } else {
                write_format(ctx, notation->out, "let %s = ", name->chars);
            }
            write_expression(printer, values[i]);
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
        if (values[i].kind == VALUE_SEQUENCE && values[i].sequence->generator->is_fleeting) {
            values[i] = expanded(in, in->at, values[i]);
        }
        gather_value(ctx, &contents, values[i]);
    }
    const Printer printer = script_printer(in, out, &contents);
    write_preamble(ctx, &printer.notation, &contents);
    write_bindings(&printer, &contents, values, false);
    write_bindings(&printer, &contents, values, true);
    scratch_free(ctx, values);
    contents_free(ctx, &contents);
}
