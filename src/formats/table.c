/* A new format is a file that defines NAME_format, and a row here. The order is that of
 * messages. */
#include "formats/table.h"

#include <string.h>

/* clang-format off */
#define FORMATS(ROW) \
    ROW(bnet)        \
    ROW(booleannet)  \
    ROW(aeon)        \
    ROW(reactions)   \
    ROW(native)      \
    ROW(sbml)        \
    ROW(ginml)       \
    ROW(cnet)        \
    ROW(threshold)   \
    ROW(successors)  \
    ROW(dictionary)  \
    ROW(cycles)      \
    ROW(gap)         \
    ROW(edges)       \
    ROW(csv)         \
    ROW(tsv)         \
    ROW(dot)         \
    ROW(pajek)       \
    ROW(digraph6)    \
    ROW(script)      \
    ROW(maboss)      \
    ROW(bma)         \
    ROW(boolsim)     \
    ROW(workbook)    \
    ROW(mnet)        \
    ROW(xml)
/* clang-format on */

#define DECLARE(name) extern const Format name##_format;
#define ADDRESS(name) &name##_format,
FORMATS(DECLARE)
static const Format *const formats[] = {FORMATS(ADDRESS)};

const Format *format_at(size_t position) {
    return position < COUNT_OF(formats) ? formats[position] : NULL;
}

const Format *format_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (span_is(span_of(name), formats[i]->name) ||
            is_one_of(span_of(name), formats[i]->extensions)) {
            return formats[i];
        }
    }
    return NULL;
}

const Format *format_for_path(const Format *given, const char *path) {
    return given ? given : format_named(path_extension(path));
}

typedef struct {
    const Format *format;
    Weight weight;
} Guess;

static Guess better(Guess guess, const Format *format, Weight weight) {
    return weight > guess.weight ? (Guess){format, weight} : guess;
}

static const Format *format_of_line(Span line, bool in_sheet) {
    Guess guess = {NULL, WEIGHT_NONE};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i]->weigh_line && (!in_sheet || formats[i]->fits_sheets)) {
            guess = better(guess, formats[i], formats[i]->weigh_line(line));
        }
    }
    return guess.format;
}

static const Format *format_of_sample(Sample sample, Guess guess) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i]->weigh_sample) {
            guess = better(guess, formats[i], formats[i]->weigh_sample(sample));
        }
    }
    return guess.format;
}

const Format *guess_format(Context *ctx, Span text, const Format *suggested) {
    enum { MOST_LINES = 5000 };
    if (suggested &&
        (suggested->extension == EXTENSION_DECIDES ||
         (suggested->is_own_header && suggested->is_own_header(span_until(text, "\n"))))) {
        return suggested;
    }
    const bool in_sheet = suggested && suggested->extension == EXTENSION_OF_SHEETS;
    VECTOR(Span) lines = {0};
    const Format *format = NULL;
    size_t number = 0;
    for (Span line; !format && lines.count < MOST_LINES && take_content(&text, &line, &number);) {
        tick_by(ctx, line.length);
        vector_push(ctx, &lines, line);
        format = format_of_line(line, in_sheet);
    }
    if (!format && lines.count) {
        format = format_of_sample((Sample){lines.items, lines.count},
                                  (Guess){suggested, in_sheet ? WEIGHT_EXTENSION : WEIGHT_NONE});
    }
    vector_free(ctx, &lines);
    return format ? format : &edges_format;
}

FormatList list_formats(Listing listing, bool (*test)(const Format *format)) {
    FormatList list = {""};
    size_t left = 0;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        left += test(formats[i]);
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (test(formats[i])) {
            const size_t length = strlen(list.text);
            const char *word = listing == LIST_NAMES ? formats[i]->name : formats[i]->extensions;
            const char *joint = --left ? ", " : " and ";
            snprintf(list.text + length, sizeof list.text - length, "%s%s%.*s", length ? joint : "",
                     listing == LIST_NAMES ? "" : ".", (int)strcspn(word, " "), word);
        }
    }
    return list;
}
