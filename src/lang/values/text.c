/* Texts. What is written in quotes reads back, and is valid UTF-8. */
#include "formats/text/latex.h"
#include "lang/values/printer.h"

#include <string.h>

static void write_quoted(const Printer *printer, Value value) {
    static const char specials[] = "\"\\\n\t\r";
    static const char escapes[] = "\"\\ntr";
    Context *ctx = printer->ctx;
    Writer *out = printer->notation.out;
    if (printer->notation.latex) {
        put(printer, "\\textrm{");
        write_latex_text(ctx, out, value.text->chars);
        put(printer, "}");
        return;
    }
    write_char(ctx, out, '"');
    for (const char *rest = value.text->chars; *rest;) {
        const size_t plain = strcspn(rest, specials);
        write_as_utf8(ctx, out, (Span){rest, plain});
        rest += plain;
        if (*rest) {
            write_format(ctx, out, "\\%c", escapes[strchr(specials, *rest++) - specials]);
        }
    }
    write_char(ctx, out, '"');
}

/* A saved script keeps which texts are arguments. */
static void write_text(const Printer *printer, Value value) {
    const bool is_marked = value.is_argument && printer->notation.numbered;
    if (printer->notation.numbered &&
        utf8_valid_prefix(span_of(value.text->chars)) < text_length(value.text)) {
        fail(printer->ctx, STATUS_ERROR, "the text %.100s is not UTF-8, so no script can hold it",
             value.text->chars);
    }
    put(printer, is_marked ? "$as_argument(" : "");
    write_quoted(printer, value);
    put(printer, is_marked ? ")" : "");
}

static Value bare(Value value) {
    return text_value(value.text);
}

static void write_string_of(const Printer *printer, Value value) {
    write_json_string(printer->ctx, printer->notation.out, span_of(value.text->chars));
}

static int compare(const Printer *printer, Value a, Value b) {
    (void)printer;
    return strcmp(a.text->chars, b.text->chars);
}

const Kind text_kind = {"a text",
                        "text",
                        .trace = trace_object,
                        .compare = compare,
                        .bare = bare,
                        .write = write_text,
                        .write_json = write_string_of};
