/* Built-in functions that save, draw and typeset. */
#include "formats/pictures/draw.h"
#include "formats/save.h"
#include "formats/text/output_file.h"
#include "lang/builtins/networks.h"
#include "lang/print/results.h"
#include "lang/print/saved_script.h"
#include "lang/state/items.h"

#include <string.h>

typedef struct {
    ItemVisitor visitor;
    GraphWriter graphs;
    Location at;
} Saver;

static bool save_item(Interpreter *in, ItemVisitor *self, Value item) {
    Saver *saver = (Saver *)self;
    if (!is_system(item)) {
        wrong_kind(in, saver->at, "a system, since only .fdds holds other values", item);
    }
    return saver->graphs.visitor.visit(in->ctx, &saver->graphs.visitor, as_system(in->ctx, item));
}

static void write_graphs(Context *ctx, const Call *call, Writer *out, const Format *format) {
    const Located subject = call->arguments[0];
    Saver saver = {.visitor = {save_item, true}, .at = subject.at};
    graph_writer_open(ctx, &saver.graphs, out, format, has_items(subject.value));
    if (has_items(subject.value)) {
        each_item(call->in, subject.at, subject.value, &saver.visitor);
    } else {
        save_item(call->in, &saver.visitor, subject.value);
    }
    graph_writer_close(ctx, &saver.graphs);
}

static Value save(Context *ctx, const Call *call) {
    const char *path = path_argument(call, call->count - 1)->chars;
    const Format *format = format_for_path(format_option(call), path);
    const bool as_script = format && format->is_script;
    if (call->count == 1 && !as_script) {
        fail(ctx, STATUS_ERROR,
             "the variables are saved as a .fdds script; for one value, write save(VALUE, path)");
    }
    if (!as_script && is_about_network(call)) {
        check_writable_network(ctx, format);
    } else if (!as_script) {
        check_writable(ctx, format, has_items(call->arguments[0].value));
    }
    ASSUME(format);
    const bool standard = strcmp(path, "-") == 0 || descriptor_named(path) == STANDARD_OUTPUT;
    writer_flush(ctx, call->in->out); /* the path may lead to the same place */
    OutputFile *file = standard ? NULL : output_open(ctx, path);
    Writer *out = file ? output_writer(file) : call->in->out;
    if (call->count == 1) {
        write_variables_script(call->in, out);
    } else if (as_script) {
        write_value_script(call->in, out, call->arguments[0].value);
    } else if (is_about_network(call)) {
        Network network = network_argument(call);
        format->write_network(ctx, out, &network);
        network_free(ctx, &network);
    } else {
        write_graphs(ctx, call, out, format);
    }
    if (file) {
        call->in->at = call->at;
        output_commit(ctx, file);
    }
    return NONE_VALUE;
}

static Value draw(Context *ctx, const Call *call) {
    enum { USUAL_COLUMNS = 100 };
    if (call->count == 2 && is_about_network(call)) {
        Network network = network_argument(call);
        writer_flush(ctx, call->in->out);
        draw_network_to_file(ctx, &network, path_argument(call, 1)->chars);
        network_free(ctx, &network);
        return NONE_VALUE;
    }
    const System *system =
        is_about_network(call) ? ask_argument(call, ASK_SYSTEM) : system_argument(call, 0);
    if (call->count == 2) {
        writer_flush(ctx, call->in->out);
        draw_to_file(ctx, system, path_argument(call, 1)->chars);
        return NONE_VALUE;
    }
    const size_t columns = call->in->settings.columns;
    Writer report = writer_in_memory(ctx, 0);
    draw_as_text(ctx, system, columns ? columns : USUAL_COLUMNS, &report);
    return report_value(ctx, &report);
}

static Value latex(Context *ctx, const Call *call) {
    const Located subject = call->arguments[0];
    if (kind_of(subject.value)->is_code) {
        fail_at(call->in, subject.at, "a function has no form in LaTeX");
    }
    Writer report = writer_in_memory(ctx, 0);
    write_value(&(Printer){ctx, call->in, .notation = {.out = &report, .latex = true}},
                subject.value);
    return report_value(ctx, &report);
}

static Value text(Context *ctx, const Call *call) {
    const Value value = call->arguments[0].value;
    if (value.kind == VALUE_TEXT) {
        return value;
    }
    Writer report = writer_in_memory(ctx, 0);
    write_value(PRINTER(call->in, &report), value);
    return report_value(ctx, &report);
}

static const Builtin members[] = {
    {"save", save, 1, 2, "save(VALUE, path); save(path)",
     "Writes a value, by the extension: .fdds for any value; .txt, .csv, .tsv, .dot, .d6 or .g for "
     "systems; .bnet or .sbml for a network. With only a path, "
     "it writes every variable as a script for `run`. The path \"-\" is standard output.",
     .example = "fdds> save(C3, \"-\", format: \"csv\")\nstate,successor\n0,1\n1,2\n2,0",
     .options = "format", .display = DISPLAY_REPORT},
    {"draw", draw, 1, 2, "draw(A); draw(A, path)",
     "Draws a system as text, or as .svg, .png, .pdf or .dot. In a large one, equal parts are "
     "drawn once with their number. In a file, a network's states have their names; over 64, only "
     "its attractors are drawn.",
     .example = "fdds> draw(map(1, 0, 0, 0, 2))\ncycle of length 2, 5 states\n┌▶●◀┬─○◀──○\n│ │ "
                "└─○\n│ ▼\n│ ●\n└─┘",
     .display = DISPLAY_REPORT},
    {"latex", latex, 1, 1, "latex(VALUE)",
     "The value in LaTeX, for math mode. It needs no package.",
     .example = "fdds> latex(C2*X^2 + 4C12)\nC_{2} X^{2} + 4C_{12}", .display = DISPLAY_REPORT},
    {"text", text, 1, 1, "text(VALUE)", "The value as `print` writes it. Texts are joined with +.",
     .example = "fdds> \"part-\" + text(3) + \".d6\"\n\"part-3.d6\""},
};

const BuiltinGroup output_group = {"Output", members, COUNT_OF(members)};
