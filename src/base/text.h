/* Interned text: equal texts are one object, so names compare as pointers. It is UTF-8, but for
 * command-line arguments, which may be paths, and the labels of a graph, which are only compared.
 */
#ifndef FDDS_BASE_TEXT_H
#define FDDS_BASE_TEXT_H

#include "base/heap.h"

typedef struct {
    Object object;
    char chars[]; /* ends with a NUL */
} Text;

const Text *text_new(Context *ctx, const char *chars, size_t length);
const Text *text_of(Context *ctx, const char *string);

static inline size_t text_length(const Text *text) {
    return text->object.bytes - sizeof *text - 1;
}

/* A piece of someone else's characters. */
typedef struct {
    const char *chars;
    size_t length;
} Span;

Span span_of(const char *string);
Span span_trim(Span span);
Span span_from(Span span, size_t start);

static inline Span span_between(const char *start, const char *end) {
    return (Span){start, (size_t)(end - start)};
}

/* From the start of one to the end of a later one in the same text. */
static inline Span span_across(Span first, Span last) {
    return span_between(first.chars, last.chars + last.length);
}

/* As far as the first of these characters. Unlike strcspn(), it looks no further than its end. */
Span span_until(Span span, const char *stops);

/* These ignore the case of ASCII letters, whatever the locale. */
bool span_is(Span span, const char *word);
bool span_starts_with(Span span, const char *prefix);

/* NULL when it is not there. */
const char *span_find(Span span, const char *needle);

static inline bool span_contains(Span span, const char *needle) {
    return span_find(span, needle) != NULL;
}

/* The first word of `rest`, which is taken off; empty when there is none. */
Span take_word(Span *rest);
/* That it takes on a terminal. */
size_t span_columns(Span span);
/* Takes off the longest start that fits in so many columns, or else one character. It breaks at a
 * blank where there is one, and with `keep_terms` after a plus sign. */
Span take_fitting(Span *rest, size_t width, bool keep_terms);
/* Whether a word is among those of a blank-separated list, which may be NULL, in any case. */
bool is_one_of(Span word, const char *words);
/* Reads a word of digits only. Values beyond 10^18 come out as that. */
bool read_natural(Span word, uint64_t *value);

/* For "%.*s" in a message: at most 60 bytes of a span. */
#define QUOTED(span) (int)utf8_prefix((span).chars, (span).length, 60), (span).chars

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\f' || c == '\v';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Of ASCII. */
static inline bool is_letter(char c) {
    return (c | ' ') >= 'a' && (c | ' ') <= 'z';
}

static inline char lower_case(char c) {
    return (char)(is_letter(c) ? c | ' ' : c);
}

static inline bool utf8_continues(char c) {
    return ((unsigned char)c & 0xC0) == 0x80;
}

/* The length of the first character, which must exist; 0 if it is cut short, overlong, a surrogate
 * or beyond Unicode. */
size_t utf8_decode(Span span, uint32_t *code);

bool is_invisible(uint32_t code);
/* Each invisible character becomes its code, as in <U+200B>, and so does a byte that is not UTF-8.
 */
void copy_message(char shown[MESSAGE_CAPACITY], const char *message);

/* The length of the longest prefix that is valid UTF-8. */
size_t utf8_valid_prefix(Span span);
size_t utf8_characters(const char *chars, size_t length);

/* The length of the longest prefix of at most `most` bytes that splits no character. */
size_t utf8_prefix(const char *chars, size_t length, size_t most);

#endif
