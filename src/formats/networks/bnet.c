/* BoolNet's and PyBoolNet's `target, rule` lines, and bioLQM's `target <- rule`, also as a
 * spreadsheet saves them. */
#include "formats/networks/export.h"
#include "formats/networks/rule.h"
#include "formats/networks/settings.h"

#include <stdlib.h>
#include <string.h>

static Span unquoted(Span cell) {
    cell = span_trim(cell);
    const bool quoted =
        cell.length >= 2 && cell.chars[0] == '"' && cell.chars[cell.length - 1] == '"';
    return quoted ? span_trim((Span){cell.chars + 1, cell.length - 2}) : cell;
}

/* A tab separates cells only on a line that has nothing else to do it. */
static char separator_of(Span line) {
    size_t length = 0;
    while (length < line.length && !strchr(",;(", line.chars[length])) {
        length++;
    }
    return (char)(length < line.length && line.chars[length] != '(' ? line.chars[length] : '\t');
}

/* Takes off the cell before the first separator outside brackets. */
static Span take_cell(Span *rest, char separator) {
    size_t length = 0;
    for (ptrdiff_t depth = 0;
         length < rest->length && (depth > 0 || rest->chars[length] != separator); length++) {
        depth += (rest->chars[length] == '(') - (rest->chars[length] == ')');
    }
    const Span cell = unquoted((Span){rest->chars, length});
    *rest = span_trim(span_from(*rest, MIN(length + 1, rest->length)));
    return cell;
}

static bool is_bnet_header(Span line) {
    const char separator = separator_of(line);
    const Span first = take_cell(&line, separator);
    if (!is_one_of(first, "targets target node nodes gene genes variable variables")) {
        return false;
    }
    const Span second = take_cell(&line, separator);
    return is_one_of(second, "factors factor functions function rules rule expression formula");
}

static void check_probability(RuleParser *parser, Span rest, char separator) {
    for (bool first = true; rest.length; first = false) {
        const Span cell = take_cell(&rest, separator);
        char *end = NULL;
        if (!cell.length) {
            continue;
        }
        const double probability = strtod(cell.chars, &end);
        if (!first || end != cell.chars + cell.length) {
            document_fail(parser->ctx, parser->document, cell.chars,
                          "unexpected %.*s after the rule", QUOTED(cell));
        }
        if (probability != 1) {
            document_fail(
                parser->ctx, parser->document, cell.chars,
                "the probability is %.*s, and only rules with probability 1 define a single system",
                QUOTED(cell));
        }
    }
}

static bool reads_as_title(Span line) {
    const char separator = separator_of(line);
    const Span target = take_cell(&line, separator);
    return !take_cell(&line, separator).length || span_contains(target, " ");
}

/* Below a rule, only BoolNet's own word makes a header: `gene, function` is then a rule too. */
static const char *find_header(Span text) {
    bool below_rule = false;
    for (Span whole; take_line(&text, &whole);) {
        const Span line = without_comment(whole);
        if (is_bnet_header(line) && (!below_rule || span_starts_with(unquoted(line), "targets"))) {
            return whole.chars;
        }
        below_rule = below_rule || !reads_as_title(line);
    }
    return NULL;
}

/* Where a line has `<-` after a single name, or NULL. */
static const char *arrow_of(Span line) {
    const char *arrow = span_find(line, "<-");
    const Span name = span_trim((Span){line.chars, arrow ? (size_t)(arrow - line.chars) : 0});
    return name.length && span_until(name, " \t,;").length == name.length ? arrow : NULL;
}

static void read_bnet(Context *ctx, const Document *document, Network *network) {
    RuleParser parser = {
        .ctx = ctx, .document = document, .network = network, .dialect = DIALECT_BNET};
    const char *header = find_header(document->text);
    Span text = document->text;
    size_t number = 0;
    for (Span whole; take_line(&text, &whole);) {
        number++;
        const Span line = without_comment(whole);
        if (whole.chars == header || strspn(line.chars, ",;\"\t ") >= line.length) {
            continue;
        }
        const char *arrow = arrow_of(line);
        if (arrow) {
            const size_t split = (size_t)(arrow - line.chars);
            define_variable(&parser, (Span){line.chars, split}, span_from(line, split + 2), number);
            continue;
        }
        const char separator = separator_of(line);
        Span rest = line;
        const Span target = take_cell(&rest, separator);
        const Span rule = take_cell(&rest, separator);
        if (header && line.chars < header && reads_as_title(line)) {
            document_note(ctx, document, line.chars, "skipped as a title: %.*s", QUOTED(line));
            continue;
        }
        if (!memchr(line.chars, separator, line.length)) {
            document_fail(ctx, document, line.chars, "expected a name, a comma and its rule");
        }
        check_probability(&parser, rest, separator);
        define_variable(&parser, target, rule, number);
    }
    refuse_arithmetic(&parser, "-");
    rule_parser_free(&parser);
}

static Weight weigh_line(Span line) {
    return is_bnet_header(line) ? WEIGHT_DECISIVE : WEIGHT_NONE;
}

static bool is_like_rule(Span line) {
    if (arrow_of(line)) {
        return !span_contains(line, "c(");
    }
    const bool has_symbol = span_contains(line, "&") || span_contains(line, "|") ||
                            span_contains(line, "!") || span_contains(line, "~");
    if (line.chars[0] == '(') {
        return false;
    }
    const char separator = separator_of(line);
    Span rest = line;
    const Span target = take_cell(&rest, separator);
    return (has_symbol && (span_contains(line, ",") || span_contains(rest, " "))) ||
           (rest.length && !span_contains(target, " ") && has_word_operators(rest));
}

static Weight weigh_sample(Sample sample) {
    return count_lines(sample, is_like_rule) ? WEIGHT_FAINT : WEIGHT_NONE;
}

static void write_level(Context *ctx, Writer *out, const Variable *variable, unsigned level,
                        bool reached) {
    (void)level;
    write_string(ctx, out, reached ? "" : "!");
    write_string(ctx, out, variable->name->chars);
}

/* BoolNet refuses a name with no rule, so an input is its own. */
static void write_bnet(Context *ctx, Writer *out, const Network *network) {
    static const FormulaStyle style = {
        {{"(", " | ", ")"}, {"(", " & ", ")"}}, true, {"0", "1"}, write_level};
    Export export;
    export_open(ctx, &export, network, ".bnet", &style, out);
    const Variable *variables = export.network.variables.items;
    for (size_t i = 0; i < export.network.variables.count; i++) {
        if (variables[i].top != 1) {
            fail(ctx, STATUS_ERROR, ".bnet is Boolean, and %.100s has %u levels; save it as .sbml",
                 export.true_names[i]->chars, variables[i].top + 1);
        }
    }
    write_string(ctx, out, "targets, factors\n");
    for (size_t i = 0; i < export.network.variables.count; i++) {
        const Variable *variable = &variables[export.order[i]];
        if (variable->name != export.true_names[export.order[i]]) {
            write_format(ctx, out, "# %.200s stands for %.200s\n", variable->name->chars,
                         export.true_names[export.order[i]]->chars);
        }
        write_level(ctx, out, variable, 1, true);
        write_string(ctx, out, ", ");
        write_formula(ctx, &export.formulas, *target_of(&export.network, variable, 1));
        write_char(ctx, out, '\n');
    }
    export_close(ctx, &export);
}

const Format bnet_format = {.name = "bnet",
                            .extensions = "bnet",
                            .fits_sheets = true,
                            .options = NETWORK_OPTIONS,
                            .weigh_line = weigh_line,
                            .weigh_sample = weigh_sample,
                            .read_network = read_bnet,
                            .write_network = write_bnet};
