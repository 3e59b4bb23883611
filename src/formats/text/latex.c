/* pdfLaTeX refuses Greek letters as they are, so they are written as the commands of math mode. */
#include "formats/text/latex.h"

#include <string.h>

enum { CAPITAL_ALPHA = 0x391, SMALL_ALPHA = 0x3B1, LETTERS = 25 };

/* How math mode spells the character, if it is a Greek letter; or nothing. */
static Span spelling_of(uint32_t code) {
    static const char capitals[] = "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O \\Pi "
                                   "P \\Sigma \\Sigma T \\Upsilon \\Phi X \\Psi \\Omega";
    static const char smalls[] = "\\alpha \\beta \\gamma \\delta \\varepsilon \\zeta \\eta \\theta "
                                 "\\iota \\kappa \\lambda \\mu \\nu \\xi o \\pi \\rho \\varsigma "
                                 "\\sigma \\tau \\upsilon \\varphi \\chi \\psi \\omega";
    const unsigned place = code - (code < SMALL_ALPHA ? CAPITAL_ALPHA : SMALL_ALPHA);
    Span rest = span_of(code < SMALL_ALPHA ? capitals : smalls);
    Span letter = span_of("");
    for (unsigned i = 0; place < LETTERS && i <= place; i++) {
        letter = take_word(&rest);
    }
    return letter;
}

static Span greek_letter(const char *text) {
    uint32_t code;
    return spelling_of(utf8_decode((Span){text, strnlen(text, 2)}, &code) ? code : 0);
}

void write_latex_text(Context *ctx, Writer *out, const char *text) {
    static const char specials[] = "\\^~<>|";
    static const char *const names[] = {"backslash", "asciicircum", "asciitilde",
                                        "less",      "greater",     "bar"};
    for (; *text; text++) {
        const char *special = strchr(specials, *text);
        const Span greek = greek_letter(text);
        if (greek.length) {
            write_format(ctx, out, "\\(%.*s\\)", (int)greek.length, greek.chars);
            text++;
            continue;
        }
        if (special) {
            write_format(ctx, out, "\\text%s{}", names[special - specials]);
            continue;
        }
        if (strchr("#$%&_{}", *text)) {
            write_char(ctx, out, '\\');
        }
        write_char(ctx, out, (char)(*text == '\n' ? ' ' : *text));
    }
}

void write_latex_name(Context *ctx, Writer *out, const Text *name) {
    const Span greek = greek_letter(name->chars);
    if (text_length(name) == 2 && span_starts_with(greek, "\\")) {
        write_span(ctx, out, greek);
    } else if (text_length(name) == 1 && is_letter(name->chars[0])) {
        write_string(ctx, out, name->chars);
    } else {
        write_string(ctx, out, "\\textit{");
        write_latex_text(ctx, out, name->chars);
        write_char(ctx, out, '}');
    }
}

/* The letter that math mode spells so, or else the spelling. \epsilon and \phi are other shapes of
 * \varepsilon and \varphi. Unicode has no letter at the first of the two places of \Sigma. */
static void write_spelt_letter(Context *ctx, Writer *out, Span spelling) {
    const char *word = text_new(ctx, spelling.chars, spelling.length)->chars;
    word = strcmp(word, "\\epsilon") == 0 ? "\\varepsilon"
           : strcmp(word, "\\phi") == 0   ? "\\varphi"
                                          : word;
    for (uint32_t code = SMALL_ALPHA + LETTERS; code-- > CAPITAL_ALPHA;) {
        const Span known = spelling_of(code);
        if (known.length && known.length == strlen(word) &&
            memcmp(known.chars, word, known.length) == 0) {
            write_char(ctx, out, (char)(0xC0 | code >> 6));
            write_char(ctx, out, (char)(0x80 | (code & 0x3F)));
            return;
        }
    }
    write_span(ctx, out, spelling);
}

const Text *name_of_latex(Context *ctx, Span written) {
    Writer name = writer_in_memory(ctx, 0);
    const Span head = span_until(written, "{");
    if (head.length == written.length) {
        write_spelt_letter(ctx, &name, written);
        return writer_finish(ctx, &name);
    }
    write_span(ctx, &name, head.chars[0] == '\\' ? span_of("") : head);
    Span rest = {head.chars + head.length + 1, written.length - head.length - 2};
    while (rest.length) {
        const char *end = span_starts_with(rest, "\\(") ? span_find(rest, "\\)") : NULL;
        if (end) {
            write_spelt_letter(ctx, &name, span_between(rest.chars + 2, end));
        } else if (!span_starts_with(rest, "\\_")) {
            write_char(ctx, &name, rest.chars[0]);
        }
        rest = span_from(rest, end ? (size_t)(end - rest.chars) + 2 : 1);
    }
    return writer_finish(ctx, &name);
}
