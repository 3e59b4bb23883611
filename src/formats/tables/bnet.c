/* BoolNet's and PyBoolNet's `target, rule` lines, and bioLQM's `target <- rule` and `target: rule`.
 * Whether they are typed or saved by a spreadsheet, they become a table of rules. */
#include "formats/networks/bnet_writer.h"
#include "formats/networks/rule.h"
#include "formats/networks/settings.h"
#include "formats/tables/layouts.h"
#include "formats/tables/rule_table.h"

#include <string.h>

static Span unquoted(Span cell) {
    cell = span_trim(cell);
    const bool quoted =
        cell.length >= 2 && cell.chars[0] == '"' && cell.chars[cell.length - 1] == '"';
    return quoted ? span_trim((Span){cell.chars + 1, cell.length - 2}) : cell;
}

/* What stands before the first separator outside brackets and quotes, or else the whole line. */
static Span before(Span line, const char *separator) {
    size_t length = 0;
    bool quoted = false;
    for (ptrdiff_t depth = 0; length < line.length; length++) {
        const char c = line.chars[length];
        if (c == *separator && depth <= 0 && !quoted &&
            span_starts_with(span_from(line, length), separator)) {
            break;
        }
        quoted ^= c == '"';
        depth += quoted ? 0 : (c == '(') - (c == ')');
    }
    return (Span){line.chars, length};
}

static Span take_cell(Span *rest, const char *separator) {
    const Span cell = before(*rest, separator);
    *rest = span_from(*rest, MIN(cell.length + strlen(separator), rest->length));
    return unquoted(cell);
}

static bool follows_single_name(Span line, const char *separator) {
    const Span name = span_trim(before(line, separator));
    return span_contains(line, separator) && name.length &&
           span_until(name, " \t,;").length == name.length;
}

/* Typed lines need not all have the same. A tab counts only where nothing else parts the cells. */
static const char *separator_of(Span line) {
    const size_t comma = before(line, ",").length;
    const size_t semicolon = before(line, ";").length;
    if (follows_single_name(line, "<-")) {
        return "<-";
    }
    if (comma == semicolon) {
        return follows_single_name(line, ":") && !span_contains(line, "\t") ? ":" : "\t";
    }
    return comma < semicolon ? "," : ";";
}

static bool is_bnet_header(Span line) {
    const char *separator = separator_of(line);
    const Span first = take_cell(&line, separator);
    const Span second = take_cell(&line, separator);
    return (names_targets(first) && names_rules(second)) ||
           (names_rules(first) && names_targets(second));
}

/* CaSQ writes a blank after the comma that ends a name, and none after those within one. */
static bool is_line_of_casq(Span line) {
    const Span name = take_cell(&line, ", ");
    return !has_operator(name) && !consists_of(line, "0123456789.,; ") &&
           line.chars[line.length - 1] != ',';
}

static Sheet sheet_of_lines(Context *ctx, const Document *document) {
    Sheet sheet = {.separator = ','};
    Span text = document->text;
    size_t number = 0;
    bool is_casq = false;
    for (Span line; take_content(&text, &line, &number);) {
        tick_by(ctx, line.length);
        is_casq = is_casq || span_is(line, "targets, factors");
        const char *separator = is_casq && is_line_of_casq(line) ? ", " : separator_of(line);
        Row row = {line.chars, sheet.cells.count, .open_ended = span_contains(line, separator)};
        while (line.length) {
            const Span cell = take_cell(&line, separator);
            vector_push(ctx, &sheet.cells,
                        cell.length ? text_new(ctx, cell.chars, cell.length) : NULL);
            row.count = cell.length ? sheet.cells.count - row.first : row.count;
        }
        if (row.count) {
            vector_push(ctx, &sheet.rows, row);
        }
    }
    return sheet;
}

static bool is_spreadsheet(const Document *document) {
    const Format *given = document->options->format;
    return (given && given->extension == EXTENSION_OF_SHEETS) ||
           is_one_of(span_of(path_extension(document->name)), "csv tsv");
}

static Sheet sheet_of_rules(Context *ctx, const Document *document) {
    if (is_spreadsheet(document)) {
        Sheet sheet = read_sheet_with_brackets(ctx, document);
        if (strchr(",;\t", sheet.separator)) {
            sheet.is_csv = true;
            return sheet;
        }
        sheet_free(ctx, &sheet);
    }
    return sheet_of_lines(ctx, document);
}

/* Whether each line could be a rule that copies a variable, as `p, q` is. */
static bool has_only_copies(Span text) {
    size_t number = 0;
    bool copies = true;
    for (Span line; copies && take_content(&text, &line, &number);) {
        copies = is_letter(line.chars[0]) && span_contains(line, ",");
    }
    return copies;
}

RuleSigns signs_of_rules(Context *ctx, const Document *document) {
    const bool copies = !is_spreadsheet(document) && has_only_copies(document->text) &&
                        !is_one_of(span_of(path_extension(document->name)), "edges edgelist");
    if (!copies && !has_operator(document->text)) {
        return NO_SIGN_OF_RULES;
    }
    Sheet sheet = sheet_of_rules(ctx, document);
    if (!document->options->column_count && !document->options->layout) {
        refuse_other_tables(ctx, document, &sheet);
    }
    const RuleSigns signs = signs_in_sheet(ctx, &sheet, copies);
    sheet_free(ctx, &sheet);
    return signs;
}

static void read_bnet(Context *ctx, const Document *document, Network *network) {
    Sheet sheet = sheet_of_rules(ctx, document);
    read_rule_table(ctx, document, &sheet, network);
    sheet_free(ctx, &sheet);
}

static Weight weigh_line(Span line) {
    return is_bnet_header(line) ? WEIGHT_DECISIVE : WEIGHT_NONE;
}

static bool is_like_rule(Span line) {
    const char *separator = separator_of(line);
    if (*separator == '<') {
        return !span_contains(line, "c(");
    }
    const Span target = take_cell(&line, separator);
    return target.length && target.chars[0] != '(' && !has_operator(target) && has_operator(line);
}

static Weight weigh_sample(Sample sample) {
    return count_lines(sample, is_like_rule) ? WEIGHT_FAINT : WEIGHT_NONE;
}

const Format bnet_format = {.name = "bnet",
                            .extensions = "bnet",
                            .fits_sheets = true,
                            .options = NETWORK_OPTIONS " header columns",
                            .weigh_line = weigh_line,
                            .weigh_sample = weigh_sample,
                            .read_network = read_bnet,
                            .write_network = write_bnet};
