/* Printing a sequence runs it through its generator, so it knows nothing of what makes the
 * items. */
#include "lang/values/sequence.h"

#include "lang/values/list.h"
#include "lang/values/printer.h"

#include <string.h>

Value sequence_value(Context *ctx, const Sequence *recipe, size_t bytes) {
    Object *object = heap_new(ctx, &recipe->generator->type, bytes);
    memcpy(object + 1, (const char *)recipe + sizeof *object, bytes - sizeof *object);
    return (Value){.kind = VALUE_SEQUENCE, .object = object};
}

bool visit_items(Context *ctx, Interpreter *in, Value items, ItemVisitor *visitor) {
    if (items.kind == VALUE_SEQUENCE) {
        return items.sequence->generator->each(in, items.sequence, visitor);
    }
    Region region = region_open(ctx);
    for (size_t i = 0; i < items.list->count; i++) {
        tick(ctx);
        region_reclaim(ctx, &region);
        if (!visitor->visit(in, visitor, items.list->items[i])) {
            return false;
        }
    }
    return true;
}

typedef struct {
    ItemVisitor visitor;
    const Printer *printer;
    void (*write)(const Printer *printer, Value value);
    bool started;
} ItemWriter;

static bool write_item(Interpreter *in, ItemVisitor *self, Value item) {
    (void)in;
    ItemWriter *writer = (ItemWriter *)self;
    put(writer->printer, writer->started ? ", " : "[");
    writer->started = true;
    writer->write(writer->printer, item);
    return !writer->printer->notation.out->overflowed;
}

static void write_each(ItemWriter writer, Value items) {
    writer.visitor.needs_an_end = true;
    visit_items(writer.printer->ctx, writer.printer->in, items, &writer.visitor);
    put(writer.printer, writer.started ? "]" : "[]");
}

void write_items(const Printer *printer, Value items) {
    write_each((ItemWriter){{.visit = write_item},
                            printer,
                            printer->write_item ? printer->write_item : write_value,
                            false},
               items);
}

void write_json_items(const Printer *printer, Value items) {
    write_each((ItemWriter){{.visit = write_item}, printer, write_json, false}, items);
}

static void write_recipe(const Printer *printer, Value value) {
    value.sequence->generator->write_recipe(printer, value.sequence);
}

static void write_sequence(const Printer *printer, Value value) {
    (value.sequence->generator->prints_as_recipe ? write_recipe : write_items)(printer, value);
}

static void gather(Context *ctx, Contents *contents, Value value) {
    if (value.sequence->generator->gather) {
        value.sequence->generator->gather(ctx, contents, value.sequence);
    }
}

const Kind sequence_kind = {"a sequence",
                            "list",
                            .trace = trace_object,
                            .write = write_sequence,
                            .write_brief = write_recipe,
                            .write_json = write_json_items,
                            .save = write_in_brackets,
                            .gather = gather};
