/* Reads the names in a header, to pair the column of each part of a state with that of its next
 * value.
 *
 * A name is split into words. One of them, or a mark at one end of the name, may give the column's
 * role: "source" and "a(t)" are about now, and "target" and "a_next" are about the next step. What
 * is left of the name is its stem. Columns with the same stem and opposite roles are a pair. */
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

/* What a name may have at either end, and the step that this says. */
static const struct {
    const char *start, *end;
    int step;
} marks[] = {{"", "(t+1)", 1},     {"", "(t + 1)", 1},
             {"", "[t+1]", 1},     {"", "_t+1", 1},
             {"", "(t)", 0},       {"", "[t]", 0},
             {"", "_t", 0},        {"", "_t0", 0},
             {"", "_t1", 1},       {"", "'", 1},
             {"", "*", 1},         {"", "+", 1},
             {"", "(t-1)", -1},    {"", "(t - 1)", -1},
             {"", "[t-1]", -1},    {"", "_t-1", -1},
             {"", "_next", 1},     {"", ".next", 1},
             {"", " next", 1},     {"next_", "", 1},
             {"next.", "", 1},     {"initialState.", "", 0},
             {"nextState.", "", 1}};

enum { UNMARKED = 2 };

/* Returns its step. */
static int take_mark(Span *name) {
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const size_t start = strlen(marks[i].start);
        const size_t end = strlen(marks[i].end);
        if (name->length > start + end && span_starts_with(*name, marks[i].start) &&
            span_is(span_from(*name, name->length - end), marks[i].end)) {
            *name = (Span){name->chars + start, name->length - start - end};
            return marks[i].step;
        }
    }
    return UNMARKED;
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
    return writer_finish(ctx, &joined);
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
    Span stem = name;
    const int step = take_mark(&stem);
    /* A mark such as next_ is one of the words too. */
    const Span rest = span_from(name, stem.length);
    const bool is_marked = (step == 0 || step == 1) && stem.chars == name.chars &&
                           !span_contains(rest, "ext") && !span_contains(rest, "EXT");
    read.role = is_marked ? (step ? ROLE_NEXT : ROLE_STATE) : ROLE_NONE;
    read.stem = join_words(ctx, is_marked ? stem : name, is_marked ? NULL : &read.role);
    return read;
}

static IndexKey key_of(Context *ctx, Span stem, int step) {
    return KEY_OF(text_new(ctx, stem.chars, stem.length)) + (uint64_t)(step + 1);
}

/* Names that are the same to the letter but for their marks, as in the header that `save` writes.
 * Words would not tell a_b from a.b, and a variable may be called input. */
static void pair_marked(Context *ctx, const Sheet *sheet, Row header, int next,
                        ColumnPairs *pairs) {
    Index states = {0};
    VECTOR(size_t) columns = {0};
    for (size_t pass = 0; pass < 3; pass++) {
        for (size_t column = 0; column < header.count; column++) {
            const Text *cell = cell_at(sheet, header, column);
            Span stem = span_of(cell ? cell->chars : "");
            const int step = pass == 1 ? 0 : take_mark(&stem); /* Ca+ may go with Ca+' */
            const size_t at = pass < 2 ? index_add(ctx, &states, key_of(ctx, stem, step))
                                       : index_find(&states, key_of(ctx, stem, step - 1));
            tick(ctx);
            if (at == columns.count) {
                vector_push(ctx, &columns, column);
            } else if (pass == 2 && step == next && at < columns.count) {
                vector_push(ctx, pairs, (ColumnPair){columns.items[at], column});
            }
        }
    }
    index_free(ctx, &states);
    vector_free(ctx, &columns);
}

static void pair_by_words(Context *ctx, const Sheet *sheet, Row header, ColumnPairs *whole,
                          ColumnPairs *parts) {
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

void pair_columns(Context *ctx, const Sheet *sheet, Row header, ColumnPairs *whole,
                  ColumnPairs *parts) {
    ColumnPairs marked = {0};
    for (int next = 1; !marked.count && next >= 0; next--) {
        pair_marked(ctx, sheet, header, next, &marked);
    }
    if (2 * marked.count != header.count) {
        pair_by_words(ctx, sheet, header, whole, parts);
    }
    if (marked.count >= parts->count && marked.count > (whole->count > 0)) {
        whole->count = parts->count = 0;
        for (size_t i = 0; i < marked.count; i++) {
            vector_push(ctx, header.count == 2 ? whole : parts, marked.items[i]);
        }
    }
    vector_free(ctx, &marked);
}

/* `save` guards a name that a spreadsheet would run with an apostrophe. */
const Text *variable_of_columns(Context *ctx, const Text *state, const Text *next) {
    Span name = span_of(state->chars);
    Span other = span_of(next ? next->chars : "");
    take_mark(&other);
    if (other.length == name.length && span_starts_with(other, state->chars)) {
        return state;
    }
    const int step = take_mark(&name);
    if (step == 1) { /* such as Ca+, since this is no next column */
        return state;
    }
    if (step == UNMARKED) {
        Span rest = name;
        const Span first = take_name_word(&rest);
        if (is_one_of(first, STATE_WORDS) && rest.length > 1 && next &&
            !span_contains(span_of(next->chars), state->chars)) {
            name = span_from(rest, is_separator(rest.chars[0]));
        }
    }
    name = span_from(name, name.length > 1 && name.chars[0] == '\'');
    return text_new(ctx, name.chars, name.length);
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
