/* What all views share: collecting the columns, and passing each line on. */
#include "lang/tables/view.h"

TableView view_new(Interpreter *in, Location at, void (*accept_columns)(TableView *self),
                   void (*accept_line)(TableView *self)) {
    return (TableView){in,
                       at,
                       accept_columns,
                       accept_line,
                       .most_rows = SIZE_MAX,
                       .most_lines_in_a_row = SIZE_MAX,
                       .total = ZERO,
                       .given_up = ZERO};
}

static void settle_columns(TableView *view) {
    if (!view->has_begun && view->accept_columns) {
        view->accept_columns(view);
    }
    view->has_begun = true;
}

static void fill_with_fields(TableView *view, Value table) {
    for (Span fields = span_of(heading_of(table).type->fields); fields.length;) {
        const Span name = take_word(&fields);
        add_column(view, text_new(view->in->ctx, name.chars, name.length), COLUMN_PLAIN);
    }
    add_rows(view, table);
}

void fill_view(TableView *view, Value table) {
    const TableType *type = heading_of(table).type;
    (type->fill ? type->fill : fill_with_fields)(view, table);
    settle_columns(view);
}

void view_free(TableView *view) {
    vector_free(view->in->ctx, &view->columns);
    vector_free(view->in->ctx, &view->cells);
}

/* The room for the cells is taken here, so that it outlives whatever makes the rows. */
void add_column(TableView *view, const Text *name, ColumnType type) {
    vector_push(view->in->ctx, &view->columns, (Column){name, type});
    vector_reserve(view->in->ctx, &view->cells, view->columns.count);
}

void add_own_column(TableView *view, const char *name, ColumnType type, const Index *taken) {
    Context *ctx = view->in->ctx;
    Writer own = writer_in_memory(ctx, 0);
    write_string(ctx, &own, name);
    while (taken && !is_for_reader(view) &&
           index_find(taken, KEY_OF(text_of(ctx, writer_contents(ctx, &own).chars))) != NOT_FOUND) {
        write_char(ctx, &own, '_');
    }
    add_column(view, writer_finish(ctx, &own), type);
}

bool begin_row(TableView *view) {
    view->is_cut = view->rows == view->most_rows;
    view->rows += !view->is_cut;
    return !view->is_cut;
}

void add_words(TableView *view, const char *words) {
    add_cell(view, text_value(text_of(view->in->ctx, words)));
}

void end_line(TableView *view) {
    if (view->cells.count != view->columns.count) {
        fail_at(view->in, view->at, "a row of this table has %zu cells for %zu columns",
                view->cells.count, view->columns.count);
    }
    tick_by(view->in->ctx, view->cells.count);
    settle_columns(view);
    view->accept_line(view);
    view->cells.count = 0;
}

typedef struct {
    ItemVisitor visitor;
    TableView *view;
} RowAdder;

static bool add_row(Interpreter *in, ItemVisitor *self, Value row) {
    (void)in;
    TableView *view = ((RowAdder *)self)->view;
    if (!begin_row(view)) {
        return false;
    }
    for (size_t i = 0; i < row.list->count; i++) {
        add_cell(view, row.list->items[i]);
    }
    end_line(view);
    return true;
}

void add_rows(TableView *view, Value table) {
    RowAdder adder = {{add_row, view->most_rows == SIZE_MAX}, view};
    each_item(view->in, view->at, table, &adder.visitor);
}
