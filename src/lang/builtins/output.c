/* Built-in functions that save, draw and typeset. */
#include "formats/pictures/draw.h"
#include "formats/pictures/picture_file.h"
#include "formats/save.h"
#include "formats/text/output_file.h"
#include "formats/text/paths.h"
#include "lang/builtins/labels.h"
#include "lang/builtins/networks.h"
#include "lang/print/results.h"
#include "lang/print/saved_script.h"
#include "lang/reports/grid_text.h"
#include "lang/reports/named_states.h"
#include "lang/reports/pictures.h"
#include "lang/reports/scenes.h"
#include "lang/reports/wiring.h"
#include "lang/tables/views.h"

#include <string.h>

typedef struct {
    ItemVisitor visitor;
    GraphWriter graphs;
    Location at;
} Saver;

/* As a format has them: each as `print` writes it. The caller frees them. */
static const Text **names_as_texts(Interpreter *in, Location at, const Labelled *labelled) {
    Context *ctx = in->ctx;
    const size_t count = require_states(ctx, labelled->size, sizeof(Text) + 2 * sizeof(Text *));
    const Text **names = NEW_ARRAY(ctx, const Text *, count);
    Index seen = {0};
    for (size_t state = 0; state < count; state++) {
        tick(ctx);
        Writer name = writer_in_memory(ctx, 0);
        write_unquoted(in, &name, name_of_state(ctx, labelled, NUM(state)));
        names[state] = writer_finish(ctx, &name);
        if (index_add(ctx, &seen, KEY_OF(names[state])) < state) {
            fail_at(in, at,
                    "two states would both be written as %.100s; a .fdds file keeps them apart",
                    names[state]->chars);
        }
    }
    index_free(ctx, &seen);
    return names;
}

static void write_with_names(Interpreter *in, Located given, const Format *format, Writer *out) {
    Context *ctx = in->ctx;
    const char separator =
        (char)(format->extension == EXTENSION_OF_TEXT ? '\t' : format->separator);
    if (!separator && !format->write_named) {
        fail_at(in, given.at,
                "the format %s has no place for the names of states; to leave the names out, save "
                "system(G)",
                format->name);
    }
    const Text **names = names_as_texts(in, given.at, given.value.labelled);
    if (separator) {
        write_sheet(in, (Located){implied_table(ctx, given.value), given.at}, separator, out);
    } else {
        Table successors = table_of_labelled(ctx, given.value.labelled);
        format->write_named(ctx, out, &successors, names);
        vector_free(ctx, &successors);
    }
    scratch_free(ctx, names);
}

static bool save_item(Interpreter *in, ItemVisitor *self, Value item) {
    Saver *saver = (Saver *)self;
    if (!is_system(item)) {
        wrong_kind(in, saver->at, "a system, since only .fdds holds other values", item);
    }
    const Format *format = saver->graphs.format;
    if (item.kind == VALUE_LABELLED && saver->graphs.saving.many && !format->write_named) {
        fail_at(in, saver->at,
                "only .fdds and .dot files hold several labelled systems; for another format, "
                "leave out the names of each with system(G)");
    }
    if (item.kind == VALUE_LABELLED) {
        write_with_names(in, (Located){item, saver->at}, format, saver->graphs.saving.out);
        return true;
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

static void check_format(const Call *call, const Format *format) {
    Context *ctx = call->in->ctx;
    const Located subject = call->arguments[0];
    if (subject.value.kind == VALUE_NETWORK) {
        check_writable_network(ctx, format);
    } else if (!is_about_labelled(call) && implied_heading(subject.value).type) {
        check_writable_table(ctx, format);
    } else if (format && format->separator && subject.value.kind == VALUE_LIST &&
               (!subject.value.list->count || subject.value.list->items[0].kind == VALUE_LIST)) {
        fail_at(call->in, subject.at,
                "a .csv or .tsv file holds one system or one table; to make this list a table, "
                "name its columns, as in tabulate(ROWS, [\"a\", \"b\"])");
    } else {
        check_writable(ctx, format, has_items(subject.value));
    }
}

static void check_typeset_table(const Call *call) {
    if (!heading_of(call->arguments[0].value).type) {
        fail_at(call->in, call->arguments[0].at,
                "save writes only a table to a .tex file; draw(A, path) writes a picture there, "
                "and print latex(A) shows a formula");
    }
}

static Value save(Context *ctx, const Call *call) {
    const char *path = path_argument(call, call->count - 1)->chars;
    const Format *format = format_for_path(format_option(call), path);
    const bool as_script = format && format->is_script;
    const bool as_tabular = !format && is_one_of(span_of(path_extension(path)), "tex");
    if (call->count == 1 && !as_script) {
        fail(ctx, STATUS_ERROR,
             "the variables are saved as a .fdds script; for one value, write save(VALUE, path)");
    }
    if (as_tabular) {
        check_typeset_table(call);
    } else if (!as_script) {
        check_format(call, format);
    }
    ASSUME(format || as_tabular);
    const bool standard = strcmp(path, "-") == 0 || descriptor_named(path) == STANDARD_OUTPUT;
    writer_flush(ctx, call->in->out); /* the path may lead to the same place */
    OutputFile *file = standard ? NULL : output_open(ctx, path);
    Writer *out = file ? output_writer(file) : call->in->out;
    if (call->count == 1) {
        const bool is_stream = standard || descriptor_named(path) >= 0;
        write_variables_script(call->in, out, is_stream ? NULL : folder_of_script(ctx, path));
    } else if (as_script) {
        write_value_script(call->in, out, call->arguments[0].value);
    } else if (as_tabular) {
        write_tabular(call->in, call->arguments[0], out);
        write_char(ctx, out, '\n');
    } else if (format->separator && !is_about_labelled(call) &&
               implied_heading(call->arguments[0].value).type) {
        const Located table = {implied_table(ctx, call->arguments[0].value), call->arguments[0].at};
        write_sheet(call->in, table, format->separator, out);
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

static GridChoice grid_options(const Call *call) {
    enum { MOST_ATTRACTORS = 200 };
    const Value subject = call->arguments[0].value;
    const size_t asked = count_option(call, "most", MOST_ATTRACTORS + 1);
    if (asked > MOST_ATTRACTORS || (asked && implied_heading(subject).type != &attractor_table)) {
        fail_at(call->in, call->at,
                "most: is the number of attractors to draw, up to %d, as in draw(attractors(N), "
                "most: 20)",
                MOST_ATTRACTORS);
    }
    const Located *variables = find_option(call, "variables");
    if (variables && !has_grid(subject)) {
        fail_at(call->in, variables->at,
                "variables: chooses the rows of attractors or a trajectory, as in "
                "draw(attractors(N), variables: [\"a\", \"b\"])");
    }
    return (GridChoice){asked ? asked : USUAL_GRID.most_attractors, variables};
}

/* TikZ shows a network as the labelled system of its states. */
static void draw_in_a_file(Context *ctx, const Call *call, PictureChoice choice) {
    const char *path = path_argument(call, 1)->chars;
    const char *format = picture_format(ctx, path);
    Located subject = call->arguments[0];
    if (is_about_network(call) && span_is(span_of(format), "tex")) {
        Network network = network_argument(call);
        const bool is_small = !num_less(NUM(MOST_STATES_PICTURED), network_size(ctx, &network));
        network_free(ctx, &network);
        subject.value = is_small ? labelled_by_network(ctx, network_argument(call))
                                 : system_value(ctx, ask_argument(call, ASK_SYSTEM));
    }
    Writer text = value_as_picture(call->in, subject, format, choice);
    call->in->at = call->at;
    writer_flush(ctx, call->in->out);
    save_picture(ctx, &text, path);
}

static Value draw(Context *ctx, const Call *call) {
    Interpreter *in = call->in;
    const Located subject = call->arguments[0];
    const Located *title = find_option(call, "title");
    const PictureChoice choice = {grid_options(call),
                                  title ? need_text(in, title->at, title->value) : NULL};
    if (call->count == 2) {
        draw_in_a_file(ctx, call, choice);
        return NONE_VALUE;
    }
    if (in->page && call->as_statement && show_picture(in, subject, choice)) {
        return NONE_VALUE;
    }
    Writer report = writer_in_memory(ctx, 0);
    if (title) {
        write_format(ctx, &report, "%s\n", choice.title->chars);
    }
    if (has_grid(subject.value)) {
        write_grid_text(in, subject, choice.grid, false, &report);
    } else if (is_wiring(subject.value)) {
        write_wiring_table(in, subject.value, &report);
    } else {
        const Value shown = is_about_network(call)
                                ? system_value(ctx, ask_argument(call, ASK_SYSTEM))
                                : subject.value;
        draw_value_as_text(in, (Located){shown, subject.at}, &report);
    }
    return report_value(ctx, &report);
}

static Value latex(Context *ctx, const Call *call) {
    const Located subject = call->arguments[0];
    if (kind_of(subject.value)->is_code) {
        fail_at(call->in, subject.at, "a function has no form in LaTeX");
    }
    Writer report = writer_in_memory(ctx, 0);
    const TableType *type = heading_of(subject.value).type;
    if (type && !type->shows_as_list) {
        write_tabular(call->in, subject, &report);
    } else {
        write_value(LATEX_PRINTER(call->in, &report), subject.value);
    }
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

static Value full_path(Context *ctx, const Call *call) {
    return text_value(absolute_path(ctx, path_argument(call, 0)));
}

static Value as_argument(Context *ctx, const Call *call) {
    (void)ctx;
    return argument_value(need_text(call->in, call->arguments[0].at, call->arguments[0].value));
}

static const Builtin members[] = {
    {"save", save, 1, 2, "save(VALUE, path); save(path)",
     "Writes a value to a file, in the format that the path's extension names: .fdds for any "
     "value; .txt, .csv, .tsv, .dot, .d6 or .g for systems; .bnet or .sbml for a network. A .csv "
     "or .tsv file can also hold any table, or a network's transitions. A .tex file holds a table "
     "as a tabular. With only a path, it saves "
     "every variable in a script, which `run` reads back. The path \"-\" is standard output.",
     .types = "path: path -> none; value: value, path: path -> none",
     .example = "fdds> save(C3, \"-\", format: \"csv\")\nstate,successor\n0,1\n1,2\n2,0",
     .options = "format", .display = DISPLAY_REPORT, .streams_tables = true},
    {"draw", draw, 1, 2, "draw(A); draw(A, path)",
     "Draws a system, a tree, the result of `unroll`, a polynomial, an equation, or a list of "
     "those and of texts, as in [G, \"×\", H, \"=\", G*H]. With no path the drawing is text, or a "
     "picture in a notebook. With a path it is a file: .svg, .png, .pdf, .dot or TikZ (.tex). "
     "`title:` adds a title. In a large system, equal parts are drawn once, with the number of "
     "copies. A network drawn to a file has the names of its states, and if it has over 64 states, "
     "only its attractors are drawn. attractors(N) and a trajectory are drawn as a grid of "
     "variables and states, where `most:` is how many attractors to draw (12 by default) and "
     "`variables:` chooses the rows. regulations(N) is drawn as a wiring diagram.",
     .types = "A: value -> report; A: value, path: path -> none",
     .example = "fdds> draw(map(1, 0, 0, 0, 2))\ncycle of length 2, 5 states\n┌▶●◀┬─○◀──○\n│ │ "
                "└─○\n│ ▼\n│ ●\n└─┘",
     .options = "most variables title", .display = DISPLAY_REPORT},
    {"latex", latex, 1, 1, "latex(VALUE)",
     "The value in LaTeX, for math mode; a table is a tabular, for text mode. It needs no package.",
     .types = "value: value -> text",
     .example = "fdds> latex(C2*X^2 + 4C12)\nC_{2} X^{2} + 4C_{12}", .display = DISPLAY_REPORT},
    {"text", text, 1, 1, "text(VALUE)", "The value as `print` writes it. Texts are joined with +.",
     .types = "value: value -> text",
     .example = "fdds> \"part-\" + text(3) + \".d6\"\n\"part-3.d6\""},
    {"full_path", full_path, 1, 1, "full_path(path)",
     "The absolute path that `load` or `save` would use here. In a script, full_path(\"data/\") + "
     "args[0] is a file in the folder data beside the script.",
     .types = "path: path -> text",
     .example = "fdds> save(C2, full_path(\"./\") + \"out.csv\"); load(\"out.csv\")\nC2"},
    {"as_argument", as_argument, 1, 1, "as_argument(TEXT)",
     "Marks a path as relative to the current folder, like a path from `args`. Any other path in a "
     "script is relative to the script's own folder.",
     .types = "text: text -> text",
     .example = "fdds> save(C2, as_argument(\"out.csv\")); load(\"out.csv\")\nC2"},
};

const BuiltinGroup output_group = {"Output", members, COUNT_OF(members)};
