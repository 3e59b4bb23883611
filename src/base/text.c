#include "base/text.h"

#include "base/memory.h"

#include <string.h>
#include <strings.h>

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

bool span_starts_with(Span span, const char *prefix) {
    const size_t length = strlen(prefix);
    return span.length >= length && strncasecmp(span.chars, prefix, length) == 0;
}

bool span_is(Span span, const char *word) {
    return span.length == strlen(word) && span_starts_with(span, word);
}

bool span_contains(Span span, const char *needle) {
    return span.length && memmem(span.chars, span.length, needle, strlen(needle)) != NULL;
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
