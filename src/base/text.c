/* Interning text, and reading spans with no regard to the locale. */
#include "base/text.h"

#include "base/memory.h"
#include "os/columns.h"

#include <inttypes.h>
#include <string.h>

static const ObjectType text_type = {NULL, true};

const Text *text_new(Context *ctx, const char *chars, size_t length) {
    char small[128];
    char *copy = length < sizeof small ? small : NEW_ARRAY(ctx, char, length + 1);
    if (length) {
        memcpy(copy, chars, length);
    }
    copy[length] = '\0';
    const Object *text =
        heap_intern(ctx, (Identity){&text_type, offsetof(Text, chars), copy, length + 1, 0});
    if (copy != small) {
        scratch_free(ctx, copy);
    }
    return (const Text *)text;
}

const Text *text_of(Context *ctx, const char *string) {
    return text_new(ctx, string, strlen(string));
}

Span span_of(const char *string) {
    return (Span){string, strlen(string)};
}

Span span_until(Span span, const char *stops) {
    size_t length = 0;
    while (length < span.length && !strchr(stops, span.chars[length])) {
        length++;
    }
    return (Span){span.chars, length};
}

Span span_from(Span span, size_t start) {
    return (Span){span.chars + start, span.length - start};
}

Span span_trim(Span span) {
    while (span.length && is_blank(span.chars[0])) {
        span = span_from(span, 1);
    }
    while (span.length && is_blank(span.chars[span.length - 1])) {
        span.length--;
    }
    return span;
}

static bool spans_alike(Span a, Span b) {
    size_t same = 0;
    while (a.length == b.length && same < a.length &&
           lower_case(a.chars[same]) == lower_case(b.chars[same])) {
        same++;
    }
    return a.length == b.length && same == a.length;
}

bool span_starts_with(Span span, const char *prefix) {
    const Span wanted = span_of(prefix);
    return spans_alike((Span){span.chars, MIN(span.length, wanted.length)}, wanted);
}

bool span_is(Span span, const char *word) {
    return spans_alike(span, span_of(word));
}

const char *span_find(Span span, const char *needle) {
    const size_t length = strlen(needle);
    for (const char *at; span.length >= length && length &&
                         (at = memchr(span.chars, needle[0], span.length - length + 1));
         span = span_from(span, (size_t)(at + 1 - span.chars))) {
        if (memcmp(at, needle, length) == 0) {
            return at;
        }
    }
    return NULL;
}

Span take_word(Span *rest) {
    *rest = span_trim(*rest);
    Span word = {rest->chars, 0};
    while (word.length < rest->length && !is_blank(word.chars[word.length])) {
        word.length++;
    }
    *rest = span_from(*rest, word.length);
    return word;
}

size_t utf8_decode(Span span, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned lead = *code = (unsigned char)span.chars[0];
    const size_t length = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF7 || span.length < length) {
        return lead < 0x80;
    }
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (!utf8_continues(span.chars[i])) {
            return 0;
        }
        *code = *code << 6 | ((unsigned char)span.chars[i] & 0x3F);
    }
    return *code < least[length] || *code > 0x10FFFF || *code >> 11 == 0xD800 >> 11 ? 0 : length;
}

/* Adds the columns of the first character, and returns its length. A stray byte takes one. */
static size_t measure_first(Span span, size_t *columns) {
    uint32_t code;
    const size_t length = utf8_decode(span, &code);
    *columns += length > 1 ? columns_of_character(code) : 1;
    return MAX(length, 1);
}

size_t span_columns(Span span) {
    size_t columns = 0;
    while (span.length) {
        span = span_from(span, measure_first(span, &columns));
    }
    return columns;
}

Span take_fitting(Span *rest, size_t width, bool keep_terms) {
    size_t end = 0;
    size_t last_break = 0;
    for (size_t used = 0, length; end < rest->length; end += length) {
        if (rest->chars[end] == ' ' &&
            !(keep_terms && last_break && end + 1 < rest->length && rest->chars[end + 1] == '+')) {
            last_break = end;
        }
        length = measure_first(span_from(*rest, end), &used);
        if (used > width && end) {
            end = last_break ? last_break : end;
            break;
        }
    }
    const Span piece = {rest->chars, end};
    *rest = span_trim(span_from(*rest, end));
    return piece;
}

bool is_one_of(Span word, const char *words) {
    for (Span rest = span_of(words ? words : ""); rest.length;) {
        if (spans_alike(word, take_word(&rest))) {
            return true;
        }
    }
    return false;
}

bool read_natural(Span word, uint64_t *value) {
    *value = 0;
    for (size_t i = 0; i < word.length; i++) {
        if (!is_digit(word.chars[i])) {
            return false;
        }
        *value = MIN(*value * 10 + (uint64_t)(word.chars[i] - '0'), UINT64_C(1000000000000000000));
    }
    return word.length > 0;
}

/* Controls, blanks other than the usual ones, and Unicode's characters that show nothing. */
bool is_invisible(uint32_t code) {
    static const uint32_t ranges[][2] = {
        {0x00, 0x08},     {0x0B, 0x1F},      {0x7F, 0xA0},     {0xAD, 0xAD},     {0x34F, 0x34F},
        {0x61C, 0x61C},   {0x115F, 0x1160},  {0x180B, 0x180F}, {0x2000, 0x200F}, {0x2028, 0x202F},
        {0x205F, 0x206F}, {0x3000, 0x3000},  {0x3164, 0x3164}, {0xFE00, 0xFE0F}, {0xFEFF, 0xFEFF},
        {0xFFA0, 0xFFA0}, {0xE0000, 0xE0FFF}};
    for (size_t i = 0; i < COUNT_OF(ranges) && code >= ranges[i][0]; i++) {
        if (code <= ranges[i][1]) {
            return true;
        }
    }
    return false;
}

void copy_message(char shown[MESSAGE_CAPACITY], const char *message) {
    size_t length = 0;
    for (Span rest = span_of(message); rest.length;) {
        uint32_t code;
        const size_t taken = utf8_decode(rest, &code);
        char named[16];
        Span piece = {rest.chars, MAX(taken, 1)};
        rest = span_from(rest, piece.length);
        if (!taken || is_invisible(code)) {
            snprintf(named, sizeof named, taken ? "<U+%04" PRIX32 ">" : "<0x%" PRIX32 ">",
                     taken ? code : (unsigned char)*piece.chars);
            piece = span_of(named);
        }
        if (length + piece.length >= MESSAGE_CAPACITY) {
            break;
        }
        memcpy(shown + length, piece.chars, piece.length);
        length += piece.length;
    }
    shown[length] = '\0';
}

size_t utf8_valid_prefix(Span span) {
    size_t at = 0;
    uint32_t code;
    for (size_t step = 1; step && at < span.length; at += step) {
        step = (unsigned char)span.chars[at] < 0x80 ? 1 : utf8_decode(span_from(span, at), &code);
    }
    return at;
}

size_t utf8_characters(const char *chars, size_t length) {
    size_t characters = 0;
    for (size_t i = 0; i < length; i++) {
        characters += !utf8_continues(chars[i]);
    }
    return characters;
}

size_t utf8_prefix(const char *chars, size_t length, size_t most) {
    if (length <= most) {
        return length;
    }
    while (most && utf8_continues(chars[most])) {
        most--;
    }
    return most;
}
