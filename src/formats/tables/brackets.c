/* A table as a program's source has it: `[[0, 1], [1, 0]]`, `array([[0., 1.], [1., 0.]])` or
 * `W = [0 1; 1 0];`. */
#include "formats/tables/cells.h"

#include <string.h>

#define OPENING "[("
#define CLOSING "])"
#define BETWEEN " \t\n,;"

bool ends_in_bracket(Span line) {
    while (line.length && strchr(BETWEEN "'", line.chars[line.length - 1])) {
        line.length--;
    }
    return line.length && strchr(CLOSING, line.chars[line.length - 1]);
}

static void end_row(Context *ctx, Sheet *sheet, Row *row) {
    if (row->count) {
        vector_push(ctx, &sheet->rows, *row);
    }
    *row = (Row){.first = sheet->cells.count};
}

/* A call's name and a keyword argument are no cells, and neither is MATLAB's `...`. */
static const char *take_cell(Context *ctx, Sheet *sheet, Row *row, const char *at, bool inside) {
    const char *closing = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    const Span word = closing && inside ? (Span){at + 1, (size_t)(closing - at) - 1}
                                        : (Span){at, strcspn(at, OPENING CLOSING BETWEEN)};
    const char *end = word.chars + word.length + (word.chars != at);
    if (span_is(word, "...") && end[strspn(end, " \t")] == '\n') {
        return strchr(end, '\n') + 1;
    }
    if (inside && (closing || (*end != '(' && !span_contains(word, "=")))) {
        row->place = row->count++ ? row->place : at;
        vector_push(ctx, &sheet->cells,
                    word.length ? text_new(ctx, word.chars, word.length) : NULL);
    }
    return end;
}

Sheet read_bracketed_sheet(Context *ctx, const Document *document, const char *at) {
    const char *first = strchr(at, '[');
    const bool lines_are_rows = first && !strchr(first + 1, '[') && !strchr(first, '(');
    Sheet sheet = {0};
    Row row = {0};
    size_t depth = 0;
    while (*at) {
        tick(ctx);
        if (*at == '#' || *at == '%') {
            at += strcspn(at, "\n");
        } else if (!strchr(OPENING CLOSING BETWEEN, *at)) {
            if (!depth && sheet.rows.count) {
                document_fail(ctx, document, at, "unexpected text after the closing bracket");
            }
            at = take_cell(ctx, &sheet, &row, at, depth > 0);
        } else {
            if (strchr(CLOSING ";", *at) || (*at == '\n' && lines_are_rows)) {
                end_row(ctx, &sheet, &row);
            }
            depth += strchr(OPENING, *at) != NULL;
            depth -= depth && strchr(CLOSING, *at);
            at++;
        }
    }
    if (depth) {
        document_fail(ctx, document, at - 1, "a bracket is never closed; is the file cut short?");
    }
    return sheet;
}
