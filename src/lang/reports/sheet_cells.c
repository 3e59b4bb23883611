/* A spreadsheet would run a cell that begins like a formula, even in quotes, but not after an
 * apostrophe. */
#include "lang/reports/sheet_cells.h"

#include <string.h>

void write_name_cell(Context *ctx, Writer *out, const Text *name, const char *suffix) {
    const bool is_guarded = strchr("=+-@' \t\r\n", name->chars[0]) != NULL;
    const bool is_quoted = is_guarded || strpbrk(name->chars, ",;|#\" \t\r\n");
    write_string(ctx, out, is_guarded ? "\"'" : is_quoted ? "\"" : "");
    for (const char *c = name->chars; *c; c++) {
        write_span(ctx, out, *c == '"' ? span_of("\"\"") : (Span){c, 1});
    }
    write_format(ctx, out, "%s%s", suffix, is_quoted ? "\"" : "");
}

void write_own_heading(Context *ctx, Writer *out, const char *heading, const Index *taken) {
    Writer name = writer_in_memory(ctx, 0);
    write_string(ctx, &name, heading);
    while (index_find(taken, KEY_OF(text_of(ctx, writer_contents(ctx, &name).chars))) !=
           NOT_FOUND) {
        write_char(ctx, &name, '_');
    }
    write_span(ctx, out, writer_contents(ctx, &name));
    writer_free(ctx, &name);
}
