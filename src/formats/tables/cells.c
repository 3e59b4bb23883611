/* Chooses one separator for the whole file, then splits each row by it. */
#include "formats/tables/cells.h"

#include "base/writer.h"

#include <string.h>

/* After the bracket that closes the one at `at`, or `at` itself when the line has none. */
static const char *after_brackets(Context *ctx, const char *at) {
    size_t depth = 0;
    for (const char *c = at; *c != '\n'; c++) {
        tick(ctx);
        depth += strchr("([{", *c) != NULL;
        depth -= strchr(")]}", *c) != NULL;
        if (depth == 0) {
            return c == at ? at : c + 1;
        }
    }
    return at;
}

static bool separates_line(Span line, char separator) {
    bool quoted = false;
    ptrdiff_t depth = 0;
    for (size_t i = 0; i < line.length; i++) {
        const char c = line.chars[i];
        quoted ^= c == '"';
        depth += !quoted && strchr("([{", c);
        depth -= !quoted && strchr(")]}", c);
        if (c == separator && !quoted && depth <= 0) {
            return true;
        }
    }
    return false;
}

/* The one that most lines have outside quotes and brackets, the earlier on a tie; or else a blank.
 */
static char choose_separator(Span text) {
    enum { MOST_LINES = 200 };
    static const char candidates[] = "\t;,|";
    size_t lines = 0;
    size_t votes[sizeof candidates] = {0};
    for (Span line; lines < MOST_LINES && take_line(&text, &line);) {
        line = span_trim(line);
        if (line.length && line.chars[0] != '#') {
            lines++;
            for (size_t i = 0; candidates[i]; i++) {
                votes[i] += separates_line(line, candidates[i]);
            }
        }
    }
    size_t best = 0;
    for (size_t i = 1; candidates[i]; i++) {
        best = votes[i] > votes[best] ? i : best;
    }
    return (char)(votes[best] && votes[best] * 2 >= lines ? candidates[best] : ' ');
}

typedef struct {
    const Document *document;
    const char *at;
    char separator;
    Writer unescaped;
} Splitter;

static bool ends_cell(const Splitter *splitter, char c) {
    return c == '\n' || c == splitter->separator || (splitter->separator == ' ' && c == '\t');
}

static void skip_padding(Splitter *splitter) {
    splitter->at += strspn(splitter->at, splitter->separator == '\t' ? " " : " \t");
}

static Span take_quoted(Context *ctx, Splitter *splitter) {
    const char *opening = splitter->at++;
    splitter->unescaped.buffer.count = 0;
    for (; splitter->at[0] != '"' || splitter->at[1] == '"'; splitter->at++) {
        if (!*splitter->at) {
            document_fail(ctx, splitter->document, opening, "this quote is never closed");
        }
        splitter->at += *splitter->at == '"';
        write_char(ctx, &splitter->unescaped, *splitter->at);
    }
    splitter->at++;
    if (splitter->separator != ' ') {
        skip_padding(splitter);
    }
    if (!ends_cell(splitter, *splitter->at)) {
        document_fail(ctx, splitter->document, splitter->at,
                      "unexpected text after a closing quote");
    }
    return writer_contents(ctx, &splitter->unescaped);
}

static Span take_plain(Context *ctx, Splitter *splitter) {
    const char *start = splitter->at;
    splitter->at = after_brackets(ctx, start);
    while (!ends_cell(splitter, *splitter->at)) {
        splitter->at++;
    }
    return span_trim((Span){start, (size_t)(splitter->at - start)});
}

static void take_row(Context *ctx, Splitter *splitter, Sheet *sheet) {
    skip_padding(splitter);
    Row row = {splitter->at, sheet->cells.count, 0, false, *splitter->at == '#'};
    while (*splitter->at != '\n') {
        const bool quoted = *splitter->at == '"' && !row.comment;
        const Span cell = quoted ? take_quoted(ctx, splitter) : take_plain(ctx, splitter);
        const size_t column = sheet->cells.count - row.first;
        /* An arrow between the states, and networkx's attributes after them, are not cells. */
        const bool decoration = !quoted && ((column == 1 && span_is(cell, "->")) ||
                                            (column >= 2 && span_starts_with(cell, "{")));
        if (column >= 2 && !quoted && span_starts_with(cell, "#")) {
            splitter->at += strcspn(splitter->at, "\n");
        } else if (!decoration) {
            vector_push(ctx, &sheet->cells,
                        cell.length ? text_new(ctx, cell.chars, cell.length) : NULL);
            row.count = cell.length ? column + 1 : row.count;
        }
        row.open_ended = *splitter->at != '\n' ? splitter->separator != ' ' : !cell.length;
        splitter->at += *splitter->at != '\n';
        skip_padding(splitter);
    }
    splitter->at++;
    tick(ctx);
    if (row.count) {
        vector_push(ctx, &sheet->rows, row);
    }
}

Sheet read_sheet(Context *ctx, const Document *document) {
    Splitter splitter = {document, document->text.chars, choose_separator(document->text),
                         writer_in_memory(ctx, 0)};
    if (span_starts_with(document->text, "sep=") && splitter.at[4] != '\n' &&
        splitter.at[5] == '\n') {
        splitter.separator = splitter.at[4];
        splitter.at += 6;
    }
    Sheet sheet = {0};
    while (*splitter.at) {
        take_row(ctx, &splitter, &sheet);
    }
    writer_free(ctx, &splitter.unescaped);
    return sheet;
}

void sheet_free(Context *ctx, Sheet *sheet) {
    vector_free(ctx, &sheet->cells);
    vector_free(ctx, &sheet->rows);
}
