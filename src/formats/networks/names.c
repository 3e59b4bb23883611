/* A name may hold any character, so a text is cut where the network's own names say. */
#include "formats/networks/names.h"

#include "base/spelling.h"

#include <string.h>

void write_quoted_name(Context *ctx, Writer *out, const Text *name) {
    write_char(ctx, out, '`');
    for (const char *c = name->chars; *c; c++) {
        write_span(ctx, out, *c == '`' ? span_of("``") : (Span){c, 1});
    }
    write_char(ctx, out, '`');
}

void write_listed_name(Context *ctx, Writer *out, const Text *name) {
    if (strpbrk(name->chars, ",;") && name->chars[0] != '`') {
        write_quoted_name(ctx, out, name);
    } else {
        write_string(ctx, out, name->chars);
    }
}

void write_variable_name(Context *ctx, Writer *out, const Text *name) {
    const Span word = span_of(name->chars);
    bool plain = word.length && !is_one_of(word, "0 1 true false");
    for (size_t i = 0; i < word.length; i++) {
        plain = plain && (is_letter(word.chars[i]) || is_digit(word.chars[i]) ||
                          strchr("_.", word.chars[i]));
    }
    if (plain) {
        write_span(ctx, out, word);
    } else {
        write_quoted_name(ctx, out, name);
    }
}

Span take_item(Span *rest, const char *separators) {
    size_t length = 0;
    for (bool quoted = false;
         length < rest->length && (quoted || !strchr(separators, rest->chars[length])); length++) {
        quoted ^= rest->chars[length] == '`';
    }
    const Span item = span_trim((Span){rest->chars, length});
    *rest = span_from(*rest, MIN(length + 1, rest->length));
    return item;
}

const Text *numbered_name(Context *ctx, size_t number) {
    char name[sizeof(NumText)];
    snprintf(name, sizeof name, "x%zu", number);
    return text_of(ctx, name);
}

const Text *unquoted_name(Context *ctx, Span word) {
    if (word.length < 2 || word.chars[0] != '`' || word.chars[word.length - 1] != '`') {
        return text_new(ctx, word.chars, word.length);
    }
    Writer name = writer_in_memory(ctx, 0);
    for (size_t i = 1; i + 1 < word.length; i += word.chars[i] == '`' ? 2 : 1) {
        write_char(ctx, &name, word.chars[i]);
    }
    return writer_finish(ctx, &name);
}

/* False when the mark is not there. */
static bool split_at_last(Span word, char mark, Span *before, Span *after) {
    size_t end = word.length;
    while (end && word.chars[end - 1] != mark) {
        end--;
    }
    *before = (Span){word.chars, end - (end > 0)};
    *after = span_from(word, end);
    return end > 0;
}

const Text *leveled_name(Context *ctx, Span word, uint64_t *level) {
    Span name;
    Span digits;
    if (split_at_last(word, ':', &name, &digits) && read_natural(digits, level)) {
        return unquoted_name(ctx, name);
    }
    *level = 1;
    return unquoted_name(ctx, word);
}

Variable *variable_by_name(Context *ctx, const Network *network, const Text *name) {
    Variable *variable = find_variable(network, name);
    for (size_t i = 0; !variable && i < network->variables.count; i++) {
        tick(ctx);
        variable = network->variables.items[i].id == name ? &network->variables.items[i] : NULL;
    }
    return variable;
}

Variable *variable_called(Context *ctx, const Network *network, Span word) {
    const Text *name = unquoted_name(ctx, word);
    Variable *variable = find_variable(network, name);
    variable = variable ? variable : find_variable(network, text_new(ctx, word.chars, word.length));
    return variable ? variable : variable_by_name(ctx, network, name);
}

/* Exporters put such as v_ or S_ before each name. */
NameHint hint_at_variable(Context *ctx, const Network *network, Span word) {
    Nearest nearest = nearest_to(unquoted_name(ctx, word)->chars);
    for (size_t i = 0; i < network->variables.count; i++) {
        const char *name = network->variables.items[i].name->chars;
        const char *joint = strchr(name, '_');
        tick_by(ctx, LONGEST_NAME);
        consider_word(&nearest, name, name);
        consider_word(&nearest, name, joint && joint[1] ? joint + 1 : name);
    }
    NameHint hint = {""};
    if (nearest.word) {
        snprintf(hint.text, sizeof hint.text, "; did you mean %.100s?", nearest.word);
    }
    return hint;
}

bool read_level(Span word, uint64_t *level) {
    *level = span_is(word, "true");
    return is_one_of(word, "true false") || read_natural(word, level);
}

bool read_setting(Context *ctx, const Network *network, Span item, SettingsSyntax syntax,
                  Setting *setting) {
    const bool in_state = syntax != SETTINGS_OF_FIX;
    *setting = (Setting){in_state ? variable_called(ctx, network, item) : NULL, 1};
    for (const char *mark = in_state ? "=:" : "="; !setting->variable && *mark; mark++) {
        Span name;
        Span level;
        if (split_at_last(item, *mark, &name, &level) &&
            read_level(span_trim(level), &setting->level)) {
            setting->variable = variable_called(ctx, network, span_trim(name));
        }
    }
    if (!setting->variable && in_state && span_starts_with(item, "`")) { /* `a, b:2` in a table */
        const Text *inner = unquoted_name(ctx, item);
        return text_length(inner) < item.length &&
               read_setting(ctx, network, span_of(inner->chars), syntax, setting);
    }
    return setting->variable != NULL;
}

static size_t longest_name(const Network *network) {
    size_t longest = 0;
    for (size_t i = 0; i < network->variables.count; i++) {
        longest = MAX(longest, text_length(network->variables.items[i].name));
    }
    return longest;
}

/* `a, b` may be one name, and `a` another. Only in a state is that ambiguous: the longer wins. */
bool take_setting(Context *ctx, const Network *network, Span *rest, SettingsSyntax syntax,
                  Setting *setting) {
    const Span all = span_trim(*rest);
    bool found = false;
    for (size_t end = 0; end <= all.length; end++) {
        if (end < all.length && !strchr(",;", all.chars[end])) {
            continue;
        }
        Setting longer;
        if (read_setting(ctx, network, span_trim((Span){all.chars, end}), syntax, &longer)) {
            found = true;
            *setting = longer;
            *rest = span_from(all, MIN(end + 1, all.length));
        }
        if ((found && syntax != SETTINGS_OF_STATE) || end / 2 > longest_name(network)) {
            break;
        }
    }
    return found;
}
