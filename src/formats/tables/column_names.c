/* A column's name is split into words. One of them, or a mark at its end, may say whether it is
 * about now or about the next step; the rest says which part of the state it holds. */
#include "formats/tables/header.h"

#include "base/writer.h"

#include <string.h>

typedef enum { ROLE_NONE, ROLE_STATE, ROLE_NEXT } Role;

typedef struct {
    Role role;
    const Text *stem;  /* without the role; empty for a whole state */
    const Text *plain; /* the same with it */
} ColumnName;

#define STATE_WORDS "source src from current origin start input initial tail before old previous"
#define NEXT_WORDS                                                                                 \
    "target dst dest destination to next successor succ head image output end after new"
#define NEUTRAL_WORDS "state states node vertex"

static bool is_separator(char c) {
    return is_blank(c) || c == '_' || c == '.';
}

/* A capital after a small letter begins a word too. */
static Span take_name_word(Span *rest) {
    while (rest->length && is_separator(rest->chars[0])) {
        *rest = span_from(*rest, 1);
    }
    size_t length = MIN(rest->length, 1);
    for (; length < rest->length && !is_separator(rest->chars[length]); length++) {
        const char before = rest->chars[length - 1];
        if (before >= 'a' && before <= 'z' &&
            lower_case(rest->chars[length]) != rest->chars[length]) {
            break;
        }
    }
    const Span word = {rest->chars, length};
    *rest = span_from(*rest, length);
    return word;
}

static Role take_mark(Span *name) {
    static const struct {
        const char *mark;
        Role role;
    } marks[] = {{"(t+1)", ROLE_NEXT}, {"(t + 1)", ROLE_NEXT}, {"[t+1]", ROLE_NEXT},
                 {"_t+1", ROLE_NEXT},  {"(t)", ROLE_STATE},    {"[t]", ROLE_STATE},
                 {"_t", ROLE_STATE},   {"_t0", ROLE_STATE},    {"_t1", ROLE_NEXT},
                 {"'", ROLE_NEXT},     {"*", ROLE_NEXT},       {"+", ROLE_NEXT}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const size_t length = strlen(marks[i].mark);
        if (name->length > length &&
            span_is(span_from(*name, name->length - length), marks[i].mark)) {
            name->length -= length;
            return marks[i].role;
        }
    }
    return ROLE_NONE;
}

/* With a `role` that is none so far, the first word that gives one is left out. */
static const Text *join_words(Context *ctx, Span name, Role *role) {
    Writer joined = writer_in_memory(ctx, 0);
    bool after_role = false;
    for (Span word; (word = take_name_word(&name)).length;) {
        const bool gives_role = role && !*role && is_one_of(word, STATE_WORDS " " NEXT_WORDS);
        if (gives_role) {
            *role = is_one_of(word, STATE_WORDS) ? ROLE_STATE : ROLE_NEXT;
        } else if (!(role && (after_role || !joined.buffer.count) &&
                     is_one_of(word, NEUTRAL_WORDS))) {
            write_span(ctx, &joined, word);
            write_char(ctx, &joined, ' ');
        }
        after_role = gives_role;
    }
    const Text *text = text_of(ctx, writer_contents(ctx, &joined).chars);
    writer_free(ctx, &joined);
    return text;
}

static ColumnName read_name(Context *ctx, const Text *cell) {
    const Text *empty = text_of(ctx, "");
    if (!cell) {
        return (ColumnName){ROLE_NONE, empty, empty};
    }
    Span name = span_of(cell->chars);
    ColumnName read = {ROLE_NONE, empty, join_words(ctx, name, NULL)};
    if (cell_says(cell, "x v1 node1 v2 node2 f(x) nextstate " NEUTRAL_WORDS)) {
        read.role = cell_says(cell, "v2 node2 f(x) nextstate") ? ROLE_NEXT : ROLE_STATE;
        return read;
    }
    read.role = take_mark(&name);
    read.stem = join_words(ctx, name, read.role ? NULL : &read.role);
    return read;
}

/* The header that `save` gives a network's transitions: each `name(t)`, and then each `name(t+1)`.
 * Its names are compared as they are, since `a_b` and `a.b` have the same words. */
static bool has_exact_halves(const Sheet *sheet, Row header) {
    const size_t half = header.count / 2;
    bool has = half && header.count == 2 * half;
    for (size_t i = 0; has && i < half; i++) {
        const Text *now = cell_at(sheet, header, i);
        const Text *next = cell_at(sheet, header, half + i);
        const size_t stem = now && text_length(now) > 3 ? text_length(now) - 3 : 0;
        has = stem && next && strcmp(now->chars + stem, "(t)") == 0 &&
              strncmp(now->chars, next->chars, stem) == 0 &&
              strcmp(next->chars + stem, "(t+1)") == 0;
    }
    return has;
}

void pair_columns(Context *ctx, const Sheet *sheet, Row header, ColumnPairs *whole,
                  ColumnPairs *parts) {
    if (has_exact_halves(sheet, header)) {
        for (size_t i = 0; i < header.count / 2; i++) {
            vector_push(ctx, header.count == 2 ? whole : parts,
                        (ColumnPair){i, header.count / 2 + i});
        }
        return;
    }
    ColumnName *names = NEW_ARRAY(ctx, ColumnName, header.count);
    for (size_t column = 0; column < header.count; column++) {
        names[column] = read_name(ctx, cell_at(sheet, header, column));
    }
    for (size_t next = 0; next < header.count; next++) {
        const Text *stem = names[next].stem;
        tick_by(ctx, names[next].role == ROLE_NEXT ? header.count : 1);
        for (size_t state = 0; names[next].role == ROLE_NEXT && state < header.count; state++) {
            if ((names[state].role == ROLE_STATE && names[state].stem == stem) ||
                (text_length(stem) && names[state].plain == stem)) {
                vector_push(ctx, text_length(stem) ? parts : whole, (ColumnPair){state, next});
            }
        }
    }
    /* `state` and `next step`: the second has a stem of its own, but nothing else to go with. */
    enum { COLUMNS_TRIED = 64 }; /* as the second, so that a wide table is not quadratic */
    for (size_t next = 0; !parts->count && next < MIN(header.count, COLUMNS_TRIED); next++) {
        const Text *name = cell_at(sheet, header, next);
        const bool says_next = name && span_starts_with(span_of(name->chars), "next ");
        for (size_t state = 0; says_next && !whole->count && state < header.count; state++) {
            if (names[state].role == ROLE_STATE && !text_length(names[state].stem)) {
                vector_push(ctx, whole, (ColumnPair){state, next});
            }
        }
    }
    scratch_free(ctx, names);
}

bool names_columns(Context *ctx, const Sheet *sheet, Row row) {
    ColumnPairs whole = {0};
    ColumnPairs parts = {0};
    pair_columns(ctx, sheet, row, &whole, &parts);
    bool named = whole.count || parts.count > 1 || (parts.count && row.count > 2);
    for (size_t column = 0; !named && column < row.count; column++) {
        const Text *cell = cell_at(sheet, row, column);
        const ColumnName name = read_name(ctx, cell);
        named = name.role && !text_length(name.stem) &&
                !cell_says(cell, "x before after old new initial previous");
    }
    vector_free(ctx, &whole);
    vector_free(ctx, &parts);
    return named;
}
