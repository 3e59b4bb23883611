/* The columns of a table as lists. */
#include "lang/tables/view.h"
#include "lang/tables/views.h"

typedef struct {
    TableView view;
    const Text *name; /* of the only column to keep; NULL for all */
    HeldValues kept;  /* line by line */
} Collecting;

static bool is_kept(const Collecting *collecting, Column column) {
    return !collecting->name || (column.name == collecting->name && column.type != COLUMN_SHARES);
}

static void accept_line(TableView *view) {
    Collecting *collecting = (Collecting *)view;
    for (size_t i = 0; i < view->cells.count; i++) {
        if (is_kept(collecting, view->columns.items[i])) {
            vector_push(view->in->ctx, &collecting->kept.items, view->cells.items[i]);
        }
    }
}

static void collect(Interpreter *in, Collecting *collecting, Located table, const Text *name) {
    *collecting = (Collecting){view_new(in, table.at, NULL, accept_line), .name = name};
    hold_values(in->ctx, &collecting->kept);
    vector_reserve(in->ctx, &collecting->kept.items, 1);
    fill_view(&collecting->view, table.value);
    root_pop(in->ctx, &collecting->kept.root);
}

Value all_columns(Interpreter *in, Located table) {
    Context *ctx = in->ctx;
    Collecting collecting;
    collect(in, &collecting, table, NULL);
    const size_t width = collecting.view.columns.count;
    ValueVector columns = {0};
    for (size_t i = 0; i < width; i++) {
        const Column column = collecting.view.columns.items[i];
        ValueVector cells = {0};
        for (size_t at = i; at < collecting.kept.items.count; at += width) {
            tick(ctx);
            vector_push(ctx, &cells, collecting.kept.items.items[at]);
        }
        const char *role = column.type == COLUMN_STARTS   ? "starts"
                           : column.type == COLUMN_SHARES ? "shares"
                                                          : "values";
        const Value parts[] = {text_value(column.name), text_value(text_of(ctx, role)),
                               natural_value(collecting.view.total), list_finish(ctx, &cells)};
        vector_push(ctx, &columns, list_value(ctx, parts, COUNT_OF(parts)));
    }
    vector_free(ctx, &collecting.kept.items);
    view_free(&collecting.view);
    return list_finish(ctx, &columns);
}

typedef struct {
    ItemVisitor visitor;
    size_t field;
    HeldValues kept;
} FieldTaker;

static bool take_field(Interpreter *in, ItemVisitor *self, Value row) {
    FieldTaker *taker = (FieldTaker *)self;
    vector_push(in->ctx, &taker->kept.items, row.list->items[taker->field]);
    return true;
}

static Value field_of_rows(Interpreter *in, Located table, size_t field) {
    FieldTaker taker = {{take_field, true}, .field = field};
    hold_values(in->ctx, &taker.kept);
    vector_reserve(in->ctx, &taker.kept.items, 1);
    each_item(in, table.at, table.value, &taker.visitor);
    root_pop(in->ctx, &taker.kept.root);
    return list_finish(in->ctx, &taker.kept.items);
}

Value column_named(Interpreter *in, Value table, Located name) {
    Context *ctx = in->ctx;
    const char *fields = heading_of(table).type->fields;
    Writer names = writer_in_memory(ctx, MESSAGE_CAPACITY / 2);
    Span rest = span_of(fields ? fields : "");
    for (size_t field = 0; rest.length; field++) {
        const Span word = take_word(&rest);
        if (text_new(ctx, word.chars, word.length) == name.value.text) {
            writer_free(ctx, &names);
            return field_of_rows(in, (Located){table, name.at}, field);
        }
        write_format(ctx, &names, "%s%.*s", field ? ", " : "", QUOTED(word));
    }
    Collecting collecting;
    collect(in, &collecting, (Located){table, name.at}, name.value.text);
    bool is_found = false;
    for (size_t i = 0; i < collecting.view.columns.count; i++) {
        const Column column = collecting.view.columns.items[i];
        is_found = is_found || is_kept(&collecting, column);
        if (column.type != COLUMN_SHARES && !is_one_of(span_of(column.name->chars), fields)) {
            write_format(ctx, &names, "%s%s", names.buffer.count ? ", " : "", column.name->chars);
        }
    }
    if (!is_found) {
        fail_at(in, name.at, "the table has no column %.100s; it has %s%s", name.value.text->chars,
                writer_contents(ctx, &names).chars, names.overflowed ? "..." : "");
    }
    writer_free(ctx, &names);
    view_free(&collecting.view);
    return list_finish(ctx, &collecting.kept.items);
}
