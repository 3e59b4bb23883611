/* The integers below 0. They are numbers, but unlike the naturals they are no systems. */
#include "lang/values/printer.h"
#include "numbers/transfer.h"

static void trace_negative(Value value) {
    mark_number(value.number);
}

static void write_negative(const Printer *printer, Value value) {
    put(printer, "-");
    write_number(printer->ctx, printer->notation.out, num_negate(printer->ctx, value.number));
}

static void write_magnitude(const Printer *printer, Value value) {
    put(printer, num_brief(value.number).text);
}

const Kind negative_kind = {"a negative number",
                            "integer",
                            .trace = trace_negative,
                            .write = write_negative,
                            .write_brief = write_magnitude,
                            .describe = write_magnitude};
