/* A table in LaTeX that needs no package. It has a reader's columns, and all the rows. */
#include "formats/text/latex.h"
#include "lang/tables/legend.h"
#include "lang/tables/view.h"
#include "lang/tables/views.h"

typedef struct {
    TableView view;
    Writer *out;
    Legend legend; /* of the components with trees in columns of formulas */
} Tabular;

/* At the start of a line, a [ or a * would belong to the \\ before it. */
static void write_text_cell(Context *ctx, Writer *out, const char *text) {
    write_string(ctx, out, *text == '[' || *text == '*' ? "{}" : "");
    write_latex_text(ctx, out, text);
}

static void end_cell(Context *ctx, const Tabular *tabular, size_t column) {
    write_string(ctx, tabular->out, column + 1 < tabular->view.columns.count ? " & " : " \\\\\n");
}

static void accept_columns(TableView *view) {
    Context *ctx = view->in->ctx;
    const Tabular *tabular = (const Tabular *)view;
    write_string(ctx, tabular->out, "\\begin{tabular}{");
    for (size_t i = 0; i < tabular->view.columns.count; i++) {
        write_char(ctx, tabular->out, 'l');
    }
    write_string(ctx, tabular->out, "}\n");
    for (size_t i = 0; i < tabular->view.columns.count; i++) {
        const Column column = view->columns.items[i];
        if (column.type == COLUMN_FORMULAS) {
            write_format(ctx, tabular->out, "$%s$", column.name->chars);
        } else {
            write_text_cell(ctx, tabular->out, column.name->chars);
        }
        end_cell(ctx, tabular, i);
    }
    write_string(ctx, tabular->out, "\\hline\n");
}

static void accept_line(TableView *view) {
    Context *ctx = view->in->ctx;
    Tabular *tabular = (Tabular *)view;
    for (size_t i = 0; i < view->cells.count; i++) {
        const Value cell = view->cells.items[i];
        const ColumnType type = view->columns.items[i].type;
        if (cell.kind == VALUE_TEXT) {
            write_text_cell(ctx, tabular->out, cell.text->chars);
        } else if (type == COLUMN_SHARES || type == COLUMN_STATES) {
            Writer words = writer_in_memory(ctx, 0);
            write_reader_cell(view, i, &words);
            write_text_cell(ctx, tabular->out, writer_contents(ctx, &words).chars);
            writer_free(ctx, &words);
        } else if (type != COLUMN_FORMULAS || cell.kind != VALUE_NONE) {
            Printer printer = *LATEX_PRINTER(view->in, tabular->out);
            printer.notation.always_cycles = type == COLUMN_FORMULAS;
            printer.notation.nicknames =
                type == COLUMN_FORMULAS ? &tabular->legend.nicknames : NULL;
            write_char(ctx, tabular->out, '$');
            write_value(&printer, cell.kind == VALUE_NATURAL && type == COLUMN_FORMULAS
                                      ? (Value){VALUE_SYSTEM, .system = as_system(ctx, cell)}
                                      : cell);
            write_char(ctx, tabular->out, '$');
        }
        end_cell(ctx, tabular, i);
    }
}

static void write_legend_rows(Interpreter *in, const Tabular *tabular) {
    const ValueVector *components = &tabular->legend.components.items;
    for (size_t i = 0; i < components->count; i++) {
        write_format(in->ctx, tabular->out,
                     "%s\\multicolumn{%zu}{l}{$%c_{%zu} = ", i ? "" : "\\hline\n",
                     tabular->view.columns.count, tabular->legend.letter, i + 1);
        write_value(LATEX_PRINTER(in, tabular->out), components->items[i]);
        write_string(in->ctx, tabular->out, "$} \\\\\n");
    }
}

void write_tabular(Interpreter *in, Located table, Writer *out) {
    Writer caption = writer_in_memory(in->ctx, 0);
    Tabular tabular = {view_new(in, table.at, accept_columns, accept_line), .out = out};
    tabular.view.caption = &caption;
    legend_open(in, &tabular.legend, 'K');
    tabular.legend.names_all_trees = tabular.legend.in_latex = true;
    fill_view(&tabular.view, table.value);
    write_legend_rows(in, &tabular);
    legend_close(&tabular.legend);
    write_string(in->ctx, out, "\\end{tabular}");
    view_free(&tabular.view);
    writer_free(in->ctx, &caption);
}
