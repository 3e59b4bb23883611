/* Figures go to the page apart from the output, so no text of a user's can pass for one. */
#include "lang/print/figures.h"

#include "lang/print/results.h"

void show_figure(Interpreter *in, FigureKind kind, Writer *figure, Span plain) {
    writer_flush(in->ctx, in->out);
    in->page->show(in->ctx, in->page, kind, writer_contents(in->ctx, figure), plain);
    writer_free(in->ctx, figure);
}

/* Numbers read as well as text, so a list of nothing else is left to that. */
static bool is_all_algebra(Value value, bool *has_more_than_numbers) {
    value = bare_value(value);
    if (value.kind != VALUE_LIST) {
        *has_more_than_numbers |= !is_integer(value);
        return is_algebraic(value) || value.kind == VALUE_TREE || value.kind == VALUE_EQUATION;
    }
    for (size_t i = 0; i < value.list->count; i++) {
        if (!is_all_algebra(value.list->items[i], has_more_than_numbers)) {
            return false;
        }
    }
    return true;
}

bool fits_a_formula(Interpreter *in, Value value) {
    enum { LONGEST_FORMULA = 90 };
    return !is_longer_than(in, value, LONGEST_FORMULA);
}

bool suits_a_formula(Interpreter *in, Value value) {
    bool has_more_than_numbers = false;
    /* The length goes first, since a list of shared lists can be far too long to go through. */
    return in->page && value.kind != VALUE_SEQUENCE && !is_integer(value) &&
           fits_a_formula(in, value) && is_all_algebra(value, &has_more_than_numbers) &&
           has_more_than_numbers;
}

void finish_table(Interpreter *in, Grid *grid, Writer *report) {
    Context *ctx = in->ctx;
    if (!in->page) {
        grid_finish(ctx, grid, in->settings.columns, report);
        return;
    }
    if (report != in->out) {
        write_span(ctx, in->out, writer_contents(ctx, report));
        writer_discard(report);
    }
    Writer html = writer_in_memory(ctx, 0);
    Writer plain = writer_in_memory(ctx, 0);
    write_html_table(ctx, grid, &html);
    grid_finish(ctx, grid, in->settings.columns, &plain);
    show_figure(in, FIGURE_HTML, &html, writer_contents(ctx, &plain));
    writer_free(ctx, &plain);
}
