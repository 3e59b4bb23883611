#include "formats/text/format.h"

#include "formats/networks/settings.h"
#include "formats/text/document.h"

#include <string.h>

/* A format's own name comes before its other ones. */
static const struct {
    const char *name;
    Format format;
} names[] = {
    {"bnet", FORMAT_BNET},
    {"booleannet", FORMAT_BOOLEANNET},
    {"aeon", FORMAT_AEON},
    {"reactions", FORMAT_REACTIONS},
    {"rs", FORMAT_REACTIONS},
    {"rsy", FORMAT_REACTIONS},
    {"successors", FORMAT_SUCCESSORS},
    {"txt", FORMAT_SUCCESSORS},
    {"gap", FORMAT_GAP},
    {"g", FORMAT_GAP},
    {"edges", FORMAT_EDGES},
    {"edgelist", FORMAT_EDGES},
    {"csv", FORMAT_CSV},
    {"tsv", FORMAT_TSV},
    {"dot", FORMAT_DOT},
    {"gv", FORMAT_DOT},
    {"pajek", FORMAT_PAJEK},
    {"net", FORMAT_PAJEK},
    {"digraph6", FORMAT_DIGRAPH6},
    {"d6", FORMAT_DIGRAPH6},
    {"fdds", FORMAT_FDDS},
    {"sbml", FORMAT_SBML},
};

Format format_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (span_is(span_of(name), names[i].name)) {
            return names[i].format;
        }
    }
    return FORMAT_UNKNOWN;
}

const char *format_name(Format format) {
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i].format == format) {
            return names[i].name;
        }
    }
    return "unknown";
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

bool looks_like_digraph6(Span line) {
    if (span_starts_with(line, ">>digraph6<<")) {
        return true;
    }
    const bool marked = span_starts_with(line, "&");
    for (size_t i = marked; i < line.length; i++) {
        if (line.chars[i] < '?' || line.chars[i] > '~') {
            return false;
        }
    }
    const size_t states = line.length ? (size_t)(line.chars[0] - '?') : 0;
    return marked ? line.length > 1 : states > 1 && line.length == 1 + (states * states + 5) / 6;
}

/* What the first lines have in them. */
typedef struct {
    size_t lines;
    size_t lone_numbers; /* lines that are one number */
    size_t rules;        /* lines like `name, a & b` */
    size_t assignments;
    Span first, last;
} Survey;

static bool consists_of(Span span, const char *allowed) {
    for (size_t i = 0; i < span.length; i++) {
        if (!strchr(allowed, span.chars[i])) {
            return false;
        }
    }
    return true;
}

/* A format that one line is enough to recognise. */
static Format format_of_line(Span line) {
    Span rest = line;
    const Span word = take_word(&rest);
    if (is_bnet_header(line)) {
        return FORMAT_BNET;
    }
    if (span_is(word, "*vertices")) {
        return FORMAT_PAJEK;
    }
    if (span_starts_with(line, "<?xml") || span_starts_with(line, "<sbml")) {
        return FORMAT_SBML;
    }
    if (span_is(word, "digraph") || span_starts_with(line, "digraph{") ||
        span_starts_with(line, "strict digraph") ||
        (span_is(word, "graph") && span_contains(line, "{"))) {
        return FORMAT_DOT;
    }
    if (span_contains(line, "Transformation(") || span_contains(line, "IdentityTransformation") ||
        span_contains(line, ":=")) {
        return FORMAT_GAP;
    }
    if (line.chars[0] == '$' && span_contains(line, ":")) {
        return FORMAT_AEON;
    }
    return span_contains(line, "*=") || span_contains(line, "* =") ? FORMAT_BOOLEANNET
                                                                   : FORMAT_UNKNOWN;
}

static bool is_row_of_numbers(Span line) {
    size_t numbers = 0;
    for (size_t i = 0; i < line.length; i++) {
        numbers += is_digit(line.chars[i]) && (i == 0 || !is_digit(line.chars[i - 1]));
    }
    return numbers > 2 && consists_of(line, "0123456789,; \t");
}

static Format format_of_survey(const Survey *survey, Format suggested) {
    const Span first = survey->first;
    const bool one_list =
        survey->lines == 1 && (is_row_of_numbers(first) || span_starts_with(first, "{"));
    if (one_list || survey->lone_numbers * 2 >= survey->lines) {
        return FORMAT_SUCCESSORS;
    }
    if (suggested == FORMAT_CSV || suggested == FORMAT_TSV || span_contains(survey->last, "{") ||
        span_contains(survey->last, ") (")) {
        return suggested == FORMAT_CSV || suggested == FORMAT_TSV ? suggested : FORMAT_EDGES;
    }
    if (span_starts_with(first, "(") && consists_of(first, "0123456789(), ;\\")) {
        return FORMAT_GAP;
    }
    if (span_contains(survey->last, "]") || span_starts_with(first, "[") ||
        span_starts_with(first, "c(")) {
        return FORMAT_SUCCESSORS;
    }
    if (survey->assignments * 2 >= survey->lines) {
        return FORMAT_BOOLEANNET;
    }
    return survey->rules ? FORMAT_BNET : FORMAT_EDGES;
}

Format guess_format(Span text, Format suggested) {
    /* These extensions are used for other things too. */
    if (suggested != FORMAT_UNKNOWN && suggested != FORMAT_SUCCESSORS &&
        suggested != FORMAT_PAJEK && suggested != FORMAT_CSV && suggested != FORMAT_TSV) {
        return suggested;
    }
    enum { MOST_LINES = 5000 };
    const bool tabular = suggested == FORMAT_CSV || suggested == FORMAT_TSV;
    Survey survey = {0};
    for (Span line; survey.lines < MOST_LINES && take_line(&text, &line);) {
        line = without_comment(line);
        if (!line.length) {
            continue;
        }
        const Format certain = format_of_line(line);
        if (certain != FORMAT_UNKNOWN && (!tabular || certain == FORMAT_BNET)) {
            return certain;
        }
        survey.first = survey.lines++ ? survey.first : line;
        survey.last = line;
        survey.lone_numbers += consists_of(line, "0123456789.eE+\"");
        survey.assignments += span_contains(line, "=");
        survey.rules +=
            span_contains(line, ",") &&
            (span_contains(line, "&") || span_contains(line, "|") || span_contains(line, "!"));
    }
    return survey.lines ? format_of_survey(&survey, suggested) : FORMAT_EDGES;
}
