/* A plain name is a letter, then letters, digits and underscores, and no word of BoolNet's. Names
 * that are plain stay, so only the others can need a number to tell them apart. */
#include "formats/networks/export.h"

static bool is_plain_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_';
}

bool is_reserved_word(const Text *name) {
    return is_one_of(
        span_of(name->chars),
        "true false all any maj sumis sumgt sumlt timeis timegt timelt and or not targets");
}

static bool is_plain(const Text *name) {
    const Span word = span_of(name->chars);
    bool plain = is_letter(word.chars[0]) && !is_reserved_word(name);
    for (size_t i = 0; i < word.length; i++) {
        plain = plain && is_plain_character(word.chars[i]);
    }
    return plain;
}

static const Text *plain_name(Context *ctx, Index *taken, const Text *name) {
    Writer text = writer_in_memory(ctx, 0);
    write_string(ctx, &text, is_letter(name->chars[0]) ? "" : "v_");
    for (const char *c = name->chars; *c; c++) {
        if (!utf8_continues(*c)) {
            write_char(ctx, &text, (char)(is_plain_character(*c) ? *c : '_'));
        }
    }
    const size_t stem = text.buffer.count;
    for (size_t number = 2;; number++) {
        const Text *plain = text_of(ctx, writer_contents(ctx, &text).chars);
        const size_t known = taken->count;
        if (is_plain(plain) && index_add(ctx, taken, KEY_OF(plain)) == known) {
            writer_free(ctx, &text);
            return plain;
        }
        text.buffer.count = stem;
        write_format(ctx, &text, "_%zu", number);
    }
}

void export_open(Context *ctx, Export *export, const Network *network, const char *format,
                 const FormulaStyle *style, Writer *out) {
    Network *flat = &export->network;
    network_flatten(ctx, network, flat);
    if (!flat->variables.count) {
        fail(ctx, STATUS_ERROR, "every variable is fixed, and %s needs at least one", format);
    }
    for (size_t i = 0; i < flat->variables.count; i++) {
        Signal higher = SIGNAL_FALSE;
        for (unsigned level = flat->variables.items[i].top; level; level--) {
            const Signal target = *target_of(flat, &flat->variables.items[i], level);
            *target_of(flat, &flat->variables.items[i], level) =
                signal_and(ctx, &flat->rules, target, signal_not(higher));
            higher = level > 1 ? signal_or(ctx, &flat->rules, higher, target) : higher;
        }
    }
    require_writable_rules(ctx, flat, format);
    export->true_names = NEW_ARRAY(ctx, const Text *, flat->variables.count);
    for (size_t i = 0; i < flat->variables.count; i++) {
        const Text **name = &flat->variables.items[i].name;
        export->true_names[i] = *name;
        *name = is_plain(*name) ? *name : plain_name(ctx, &flat->numbers, *name);
    }
    export->order = display_order(ctx, flat);
    export->formulas = formulas_open(ctx, flat, style, out);
}

void export_close(Context *ctx, Export *export) {
    formulas_close(ctx, &export->formulas);
    scratch_free(ctx, export->order);
    scratch_free(ctx, export->true_names);
    network_free(ctx, &export->network);
}
