/* Chooses one separator for the whole file, then splits each row by it. */
#include "formats/tables/cells.h"

#include "base/writer.h"
#include "formats/graphs/graph.h"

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

/* A line, or several where a cell in quotes has line ends. */
static bool take_record(Span *rest, Span *record) {
    if (!take_line(rest, record)) {
        return false;
    }
    bool quoted = false;
    Span ahead = *rest;
    Span line = *record;
    do {
        for (size_t i = 0; i < line.length; i++) {
            quoted ^= line.chars[i] == '"';
        }
    } while (quoted && record->chars[0] != '#' && take_line(&ahead, &line));
    if (!quoted) {
        record->length = (size_t)(line.chars - record->chars) + line.length;
        *rest = ahead;
    }
    return true;
}

static bool separates_line(Span line, char separator, bool as_csv) {
    bool quoted = false;
    ptrdiff_t depth = 0;
    for (size_t i = 0; i < line.length; i++) {
        const char c = line.chars[i];
        quoted ^= c == '"';
        depth += !quoted && !as_csv && strchr("([{", c);
        depth -= !quoted && !as_csv && strchr(")]}", c);
        const bool ends_matrix_row =
            c == ';' && i + 1 == line.length && span_until(line, " \t,").length < i;
        if (c == separator && !quoted && depth <= 0 && !ends_matrix_row) {
            return true;
        }
    }
    return false;
}

/* The one that most lines have outside quotes and brackets, the earlier on a tie; or else a
 * blank. */
static char choose_separator(Span text, bool as_csv) {
    enum { MOST_LINES = 200 };
    static const char candidates[] = "\t;,|";
    size_t lines = 0;
    size_t votes[sizeof candidates] = {0};
    for (Span line; lines < MOST_LINES && take_record(&text, &line);) {
        line = span_trim(line);
        if (line.length &&
            (line.chars[0] != '#' || (as_csv && span_contains(span_from(line, 1), "#")))) {
            lines++;
            for (size_t i = 0; candidates[i]; i++) {
                votes[i] += separates_line(line, candidates[i], as_csv);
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

/* MATLAB ends the rows of a matrix with a semicolon. */
static Span take_plain(Context *ctx, Splitter *splitter, Sheet *sheet) {
    const char *start = splitter->at;
    const char *closed = start;
    for (; !ends_cell(splitter, *splitter->at) || (!sheet->is_csv && splitter->at < closed);
         splitter->at++) {
        const char c = *splitter->at;
        if (splitter->at >= closed && (c == '(' || c == '[' || c == '{')) {
            closed = after_brackets(ctx, splitter->at);
        }
    }
    sheet->parts_brackets |= closed > splitter->at;
    Span cell = span_trim(span_between(start, splitter->at));
    cell.length -= cell.length > 1 && *splitter->at == '\n' && cell.chars[cell.length - 1] == ';' &&
                   is_digit(cell.chars[cell.length - 2]);
    return cell;
}

/* A comment may have stray quotes. */
static bool opens_quotes(const Splitter *splitter, Row row) {
    if (*splitter->at != '"' || !row.comment) {
        return *splitter->at == '"';
    }
    const char *closing = splitter->at + 1 + strcspn(splitter->at + 1, "\"\n");
    return *closing == '"' && ends_cell(splitter, closing[1]);
}

static void take_row(Context *ctx, Splitter *splitter, Sheet *sheet) {
    skip_padding(splitter);
    Row row = {splitter->at, sheet->cells.count, .comment = *splitter->at == '#'};
    while (*splitter->at != '\n') {
        const bool quoted = opens_quotes(splitter, row);
        const Span cell = quoted ? take_quoted(ctx, splitter) : take_plain(ctx, splitter, sheet);
        const size_t column = sheet->cells.count - row.first;
        /* An arrow between the states, and networkx's attributes after them, are not cells. */
        const bool loose = !quoted && !sheet->is_csv;
        const bool decoration = loose && ((column == 1 && span_is(cell, "->")) ||
                                          (column >= 2 && span_starts_with(cell, "{")));
        row.negative |= decoration && span_contains(cell, ": -");
        if (column >= 2 && loose && span_starts_with(cell, "#")) {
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

/* Whether a cell after the row's first is one of the states, and begins with this prefix. */
static bool leads_to_state(const Sheet *sheet, Row row, const Index *states, const char *prefix) {
    for (size_t column = 1; column < row.count; column++) {
        const Text *cell = cell_at(sheet, row, column);
        if (cell && span_starts_with(span_of(cell->chars), prefix) &&
            index_find(states, KEY_OF(cell)) != NOT_FOUND) {
            return true;
        }
    }
    return false;
}

/* CSV has no comments, but people write them. Labels may begin with # instead, which `comments:
 * false` says, and so does an edge that leads to such a label. Then a row is a comment only if it
 * leads to no state. */
static void tell_labels_from_comments(Context *ctx, Sheet *sheet, Choice comments) {
    Row *rows = sheet->rows.items;
    size_t first = 0;
    while (first < sheet->rows.count && !rows[first].comment) {
        first++;
    }
    if (first == sheet->rows.count || comments == CHOICE_YES) {
        return;
    }
    Index states = {0};
    for (size_t i = 0; i < sheet->rows.count; i++) {
        index_add(ctx, &states, KEY_OF(cell_at(sheet, rows[i], 0)));
    }
    bool are_labels = comments == CHOICE_NO;
    tick_by(ctx, sheet->cells.count);
    for (size_t i = 0; !are_labels && i < sheet->rows.count; i++) {
        are_labels = leads_to_state(sheet, rows[i], &states, "#");
    }
    for (size_t i = first; are_labels && i < sheet->rows.count; i++) {
        rows[i].comment = rows[i].comment && !leads_to_state(sheet, rows[i], &states, "");
    }
    index_free(ctx, &states);
}

/* Unless `changing`, it only says whether the labels of each column would stay distinct. */
static bool drop_fractions(Context *ctx, Sheet *sheet, bool changing) {
    Index pairs = {0}; /* of a column and a whole number */
    VECTOR(const Text *) written = {0};
    bool distinct = true;
    for (size_t i = 0; distinct && i < sheet->rows.count; i++) {
        const Row row = sheet->rows.items[i];
        for (size_t column = 0; distinct && column < row.count; column++) {
            const Text **cell = &sheet->cells.items[row.first + column];
            const Text *whole = *cell ? without_fraction(ctx, *cell) : NULL;
            tick(ctx);
            if (changing) {
                *cell = whole;
                continue;
            }
            const size_t number =
                index_add(ctx, &pairs, hash_mix(hash_mix(0, KEY_OF(whole)), column));
            if (number >= written.count) {
                vector_push(ctx, &written, *cell);
            }
            distinct = written.items[number] == *cell;
        }
    }
    index_free(ctx, &pairs);
    vector_free(ctx, &written);
    return distinct;
}

static bool has_fractions(Context *ctx, const Sheet *sheet) {
    for (size_t i = 0; i < sheet->cells.count; i++) {
        if (sheet->cells.items[i] &&
            without_fraction(ctx, sheet->cells.items[i]) != sheet->cells.items[i]) {
            return true;
        }
    }
    return false;
}

static bool ends_with_colon(const Text *cell) {
    return cell && cell->chars[text_length(cell) - 1] == ':';
}

/* In lines such as `0: 1`, the colon is an arrow if only and all the first cells have one. */
static void drop_colons(Context *ctx, Sheet *sheet) {
    for (size_t i = 0; i < sheet->rows.count; i++) {
        const Row row = sheet->rows.items[i];
        if (!row.comment &&
            (!ends_with_colon(cell_at(sheet, row, 0)) || ends_with_colon(cell_at(sheet, row, 1)))) {
            return;
        }
    }
    for (size_t i = 0; i < sheet->rows.count; i++) {
        const Text **cell = &sheet->cells.items[sheet->rows.items[i].first];
        if (ends_with_colon(*cell)) {
            const size_t length = text_length(*cell) - 1;
            *cell = length ? text_new(ctx, (*cell)->chars, length) : NULL;
        }
    }
}

static size_t arrow_in(const Sheet *sheet, Row row) {
    for (size_t column = 1; !row.comment && column + 1 < row.count; column++) {
        const Text *cell = cell_at(sheet, row, column);
        if (cell && strchr("-=\xE2", cell->chars[0]) && cell_says(cell, "-> --> => ==> → ⇒ ↦")) {
            return column;
        }
    }
    return 0;
}

static void drop_cell(Sheet *sheet, Row *row, size_t column) {
    const Text **cell = &sheet->cells.items[row->first + column];
    memmove(cell, cell + 1, (--row->count - column) * sizeof *cell);
}

/* A column of arrows stands between the states and their successors. It counts if the rows that
 * have it stand together and are at least half of all. It is taken out of those, and of a header
 * that is as wide. Rows of another width below them are a footer. */
static void drop_arrow_column(Sheet *sheet) {
    Row *rows = sheet->rows.items;
    size_t end = sheet->rows.count;
    while (end && end + MOST_ROWS_BESIDE > sheet->rows.count && !arrow_in(sheet, rows[end - 1])) {
        end--;
    }
    const size_t arrow = end ? arrow_in(sheet, rows[end - 1]) : 0;
    if (!arrow) {
        return;
    }
    const size_t width = rows[end - 1].count;
    size_t first = end;
    while (first && (rows[first - 1].comment || arrow_in(sheet, rows[first - 1]) == arrow)) {
        first--;
    }
    for (size_t i = end; i < sheet->rows.count; i++) {
        first = rows[i].comment || rows[i].count != width ? first : end;
    }
    if (2 * (end - first) < sheet->rows.count) {
        return;
    }
    for (size_t i = 0; i < end; i++) {
        if (!rows[i].comment && (i >= first || (rows[i].count == width && arrow > 1))) {
            drop_cell(sheet, &rows[i], arrow);
        }
    }
    sheet->arrow = arrow;
    sheet->footer = end < sheet->rows.count ? rows[end].place : NULL;
    sheet->rows.count = end;
}

void drop_whole_fractions(Context *ctx, Sheet *sheet) {
    if (has_fractions(ctx, sheet) && drop_fractions(ctx, sheet, false)) {
        drop_fractions(ctx, sheet, true);
    }
}

Sheet read_sheet_by(Context *ctx, const Document *document, char separator, bool as_csv) {
    Splitter splitter = {document, document->text.chars, separator, writer_in_memory(ctx, 0)};
    if (span_starts_with(document->text, "sep=") && splitter.at[4] != '\n' &&
        splitter.at[5] == '\n') {
        splitter.separator = splitter.at[4];
        splitter.at += 6;
    }
    Sheet sheet = {.separator = splitter.separator, .is_csv = as_csv && splitter.separator != ' '};
    while (*splitter.at) {
        take_row(ctx, &splitter, &sheet);
    }
    writer_free(ctx, &splitter.unescaped);
    if (sheet.is_csv) {
        tell_labels_from_comments(ctx, &sheet, document->options->comments);
    } else {
        drop_colons(ctx, &sheet);
    }
    drop_arrow_column(&sheet);
    return sheet;
}

Sheet read_sheet(Context *ctx, const Document *document, bool as_csv) {
    const char separator = choose_separator(document->text, false);
    return read_sheet_by(
        ctx, document,
        (char)(separator == ' ' && as_csv ? choose_separator(document->text, true) : separator),
        as_csv);
}

Sheet read_sheet_with_brackets(Context *ctx, const Document *document) {
    Sheet sheet = read_sheet(ctx, document, true);
    if (sheet.is_csv && sheet.parts_brackets) {
        sheet_free(ctx, &sheet);
        sheet = read_sheet(ctx, document, false);
    }
    return sheet;
}

Rows without_comments(Context *ctx, const Sheet *sheet) {
    Rows rows = {0};
    for (size_t i = 0; i < sheet->rows.count; i++) {
        if (!sheet->rows.items[i].comment) {
            vector_push(ctx, &rows, sheet->rows.items[i]);
        }
    }
    return rows;
}

void sheet_free(Context *ctx, Sheet *sheet) {
    vector_free(ctx, &sheet->cells);
    vector_free(ctx, &sheet->rows);
}
