/* A function prints as the statement that defines it, and a built-in one as its name. */
#include "lang/values/function.h"

#include "lang/values/printer.h"

#define ADVICE "; its arguments go in brackets"

static void write_function(const Printer *printer, Value value) {
    write_format(printer->ctx, printer->notation.out, "let %s%s", value.function->text->chars,
                 function_source(value.function));
}

static void write_builtin(const Printer *printer, Value value) {
    put_builtin_name(printer, value.builtin->name);
}

const Kind function_kind = {
    "a function",           "function", ADVICE, .is_code = true, .trace = trace_object,
    .write = write_function};
const Kind builtin_kind = {"a function", "function", ADVICE, .is_code = true,
                           .write = write_builtin};
