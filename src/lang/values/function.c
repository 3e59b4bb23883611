/* A function prints as the statement that defines it, and a built-in one as its name. */
#include "lang/values/function.h"

#include "lang/values/printer.h"

#define ADVICE "; its arguments go in brackets"

static void trace_function(const Object *self) {
    MARK(((const Closure *)self)->definition);
}

Value function_value(Context *ctx, const Node *definition, const struct Scope *home) {
    static const ObjectType function_type = {trace_function, false};
    Closure *function = (Closure *)heap_new(ctx, &function_type, sizeof *function);
    function->definition = definition;
    function->home = home;
    return (Value){.kind = VALUE_FUNCTION, .function = function};
}

static void write_function(const Printer *printer, Value value) {
    write_format(printer->ctx, printer->notation.out, "let %s%s",
                 value.function->definition->text->chars, function_source(value.function));
}

static void write_builtin(const Printer *printer, Value value) {
    put_builtin_name(printer, value.builtin->name);
}

const Kind function_kind = {
    "a function",           "function", ADVICE, .is_code = true, .trace = trace_object,
    .write = write_function};
const Kind builtin_kind = {"a function", "function", ADVICE, .is_code = true,
                           .write = write_builtin};
