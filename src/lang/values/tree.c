/* Trees as values. */
#include "lang/values/printer.h"

static void write_tree_value(const Printer *printer, Value value) {
    write_tree(printer->ctx, &printer->notation, value.tree);
}

static void gather(Context *ctx, Contents *contents, Value value) {
    tree_list_add(ctx, &contents->trees, value.tree);
}

const Kind tree_kind = {"a tree", "tree", .trace = trace_object, .write = write_tree_value,
                        .gather = gather};
