/* Trees as values. */
#include "lang/values/printer.h"

static void write_tree_value(const Printer *printer, Value value) {
    write_tree(printer->ctx, &printer->notation, value.tree);
}

static int compare(const Printer *printer, Value a, Value b) {
    const int order = num_compare(a.tree->size, b.tree->size);
    return order ? order : tree_compare(printer->ctx, a.tree, b.tree);
}

static void describe(const Printer *printer, Value value) {
    write_format(printer->ctx, printer->notation.out, "a tree of %s nodes, depth %u",
                 num_brief(value.tree->size).text, value.tree->depth);
}

static void gather(Context *ctx, Contents *contents, Value value) {
    tree_list_add(ctx, &contents->trees, value.tree);
}

const Kind tree_kind = {"a tree",
                        "tree",
                        .trace = trace_object,
                        .compare = compare,
                        .write = write_tree_value,
                        .describe = describe,
                        .gather = gather};
