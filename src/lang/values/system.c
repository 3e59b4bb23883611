/* Naturals and systems. A system of fixed points is always held as a natural. */
#include "lang/values/algebraic.h"
#include "lang/values/printer.h"
#include "numbers/transfer.h"
#include "semiring/measures.h"

Value system_value(const Context *ctx, const System *system) {
    if (!system) {
        return NONE_VALUE;
    }
    return system_is_natural(ctx, system) ? natural_value(system->size)
                                          : (Value){.kind = VALUE_SYSTEM, .system = system};
}

const System *as_system(Context *ctx, Value value) {
    value = unpadded(value);
    return value.kind == VALUE_NATURAL ? system_natural(ctx, value.number) : value.system;
}

static void trace_natural(Value value) {
    mark_number(value.number);
}

static void write_natural(const Printer *printer, Value value) {
    write_number(printer->ctx, printer->notation.out, value.number);
}

static void write_magnitude(const Printer *printer, Value value) {
    put(printer, num_brief(value.number).text);
}

const Kind natural_kind = {"a natural number",
                           "natural",
                           .trace = trace_natural,
                           .write = write_natural,
                           .write_brief = write_magnitude,
                           .describe = write_magnitude};

static void write_system_value(const Printer *printer, Value value) {
    write_system(printer->ctx, &printer->notation, value.system);
}

static void write_with_cycles(const Printer *printer, Value value) {
    const System *cycles = system_cycles(printer->ctx, value.system);
    write_as_json_string(printer, value);
    put(printer, ", \"size\": \"");
    write_natural(printer, natural_value(value.system->size));
    put(printer, "\", \"cycles\": {");
    for (size_t i = 0; i < cycles->count; i++) {
        put(printer, i ? ", \"" : "\"");
        write_natural(printer, natural_value(cycles->terms[i].length));
        put(printer, "\": \"");
        write_natural(printer, natural_value(cycles->terms[i].count));
        put(printer, "\"");
    }
    put(printer, "}");
}

static void describe(const Printer *printer, Value value) {
    write_format(printer->ctx, printer->notation.out, "%s states, %zu distinct component%s",
                 num_brief(value.system->size).text, value.system->count,
                 value.system->count == 1 ? "" : "s");
}

static void gather(Context *ctx, Contents *contents, Value value) {
    tree_list_add_system(ctx, &contents->trees, value.system);
}

const Kind system_kind = {"a system",
                          "system",
                          .trace = trace_object,
                          .write = write_system_value,
                          .write_json = write_with_cycles,
                          .describe = describe,
                          .gather = gather};
