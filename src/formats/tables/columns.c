/* Names decide wherever they can, and positions only with a note. */
#include "formats/tables/columns.h"

#include "base/sort.h"
#include "formats/networks/names.h"

#include <string.h>

const Text *state_label(Context *ctx, const Sheet *sheet, Row row, const ColumnPair *pairs,
                        size_t count, bool next) {
    if (count == 1) {
        return cell_at(sheet, row, next ? pairs->next : pairs->state);
    }
    Writer joined = writer_in_memory(ctx, 0);
    bool whole = true;
    for (size_t i = 0; whole && i < count; i++) {
        const Text *cell = cell_at(sheet, row, next ? pairs[i].next : pairs[i].state);
        whole = cell != NULL;
        write_string(ctx, &joined, i ? "│" : "");
        write_string(ctx, &joined, cell ? cell->chars : "");
    }
    const Text *label = whole ? text_of(ctx, writer_contents(ctx, &joined).chars) : NULL;
    writer_free(ctx, &joined);
    return label;
}

/* Whether these two columns give each state one successor, and (unless loops are assumed) no
 * less. */
static bool is_function(Context *ctx, const Body *body, ColumnPair pair) {
    Index states = {0};
    bool valid = true;
    for (size_t pass = 0; pass < 2U - body->document->options->loops; pass++) {
        for (size_t i = body->first_edge; valid && i < body->sheet->rows.count; i++) {
            const Row row = body->sheet->rows.items[i];
            const Text *cell = cell_at(body->sheet, row, pass ? pair.next : pair.state);
            const size_t known = states.count;
            valid =
                row.comment ||
                ((cell || pass) && (index_add(ctx, &states, KEY_OF(cell)) == known) == (pass == 0));
        }
    }
    index_free(ctx, &states);
    return valid;
}

static void note_unread_columns(Context *ctx, const Body *body, ColumnPair pair) {
    document_note(ctx, body->document, NULL,
                  "the edges are read from columns %zu and %zu of %zu; columns: chooses others",
                  pair.state + 1, pair.next + 1, body->width);
}

/* A third column is a weight after the edge, or the rows are numbered before it. */
static ColumnPair columns_from_contents(Context *ctx, const Body *body) {
    const Sheet *sheet = body->sheet;
    bool numbered = body->width > 2;
    bool repeats_state = true;
    uint64_t expected = 0;
    for (size_t i = body->first_edge; numbered && i < sheet->rows.count; i++) {
        const Row row = sheet->rows.items[i];
        const Text *cell = cell_at(sheet, row, 0);
        uint64_t number = 0;
        if (!row.comment) {
            numbered = cell && read_natural(span_of(cell->chars), &number) &&
                       (expected ? number == expected : number <= 1);
            expected = number + 1;
            repeats_state = repeats_state && cell == cell_at(sheet, row, 1);
        }
    }
    size_t first = 0;
    while (first + 2 < body->width && !cell_at(sheet, vector_last(&sheet->rows), first)) {
        first++;
    }
    if (numbered && is_function(ctx, body, (ColumnPair){1, 2})) {
        if (!repeats_state && is_function(ctx, body, (ColumnPair){0, 1})) {
            document_fail(ctx, body->document, sheet->rows.items[body->first_edge].place,
                          "the edges may be in columns 1 and 2 or in 2 and 3; say which with "
                          "columns: [1, 2] or columns: [2, 3]");
        }
        return (ColumnPair){1, 2};
    }
    return (ColumnPair){first, first + 1};
}

/* R writes no cell at all above its row names. */
static size_t header_shift(const Body *body) {
    return body->header->count + 1 == body->width && !body->header->open_ended;
}

const Text *column_name(const Body *body, size_t column) {
    return body->header && column >= header_shift(body)
               ? cell_at(body->sheet, *body->header, column - header_shift(body))
               : NULL;
}

/* The first two that have a name, where the header has none for an index column. */
static Fit columns_beside_index(const Body *body, ColumnPair *pair) {
    size_t named = 0;
    for (size_t column = body->header->count; column--;) {
        if (cell_at(body->sheet, *body->header, column)) {
            *pair = (ColumnPair){column + header_shift(body), pair->state};
            named++;
        }
    }
    if (named < 2 || (named == body->header->count && named >= body->width)) {
        return FIT_NONE;
    }
    return named == 2 ? FIT_COMPLETE : FIT_PARTIAL;
}

/* Of several pairs that each name a whole state, the first that is a function. */
static ColumnPair choose_named_pair(Context *ctx, const Body *body, const ColumnPairs *pairs) {
    const ColumnPair *chosen = NULL;
    for (size_t i = 0; pairs->count > 1 && i < pairs->count; i++) {
        if (is_function(ctx, body, pairs->items[i])) {
            chosen = &pairs->items[i];
            break;
        }
    }
    chosen = chosen ? chosen : pairs->items;
    if (pairs->count > 1) {
        note_unread_columns(ctx, body, *chosen);
    }
    return *chosen;
}

static size_t count_states(Context *ctx, const Body *body, const ColumnPair *pairs, size_t count) {
    Index states = {0};
    for (size_t i = body->first_edge; i < body->sheet->rows.count; i++) {
        const Row row = body->sheet->rows.items[i];
        tick_by(ctx, count);
        if (!row.comment) {
            index_add(ctx, &states,
                      KEY_OF(state_label(ctx, body->sheet, row, pairs, count, false)));
        }
    }
    const size_t found = states.count;
    index_free(ctx, &states);
    return found;
}

/* Levels from 0, each of which comes with every state. A result or a row number does not. */
static bool take_as_input(Context *ctx, const Body *body, size_t column, ColumnPairs *pairs,
                          size_t *states) {
    uint64_t least = UINT64_MAX;
    for (size_t i = body->first_edge; i < body->sheet->rows.count; i++) {
        const Row row = body->sheet->rows.items[i];
        const Text *cell = cell_at(body->sheet, row, column);
        uint64_t level = least;
        if (!row.comment && (!cell || !read_level(span_of(cell->chars), &level))) {
            return false;
        }
        least = MIN(least, level);
    }
    vector_push(ctx, pairs, (ColumnPair){column, column});
    const size_t levels = least ? 1 : count_states(ctx, body, &vector_last(pairs), 1);
    const bool is_input = levels > 1 && *states * levels <= body->sheet->rows.count &&
                          count_states(ctx, body, pairs->items, pairs->count) == *states * levels;
    *states *= is_input ? levels : 1;
    pairs->count -= !is_input;
    return is_input;
}

/* A part of the state whose other column is missing or misnamed would otherwise just drop out. */
static void place_unpaired(Context *ctx, const Body *body, ColumnPairs *pairs) {
    static const char *const notes[] = {"these columns are no part of the state",
                                        "these columns have no next one, so they are inputs"};
    Writer names[] = {writer_in_memory(ctx, MESSAGE_CAPACITY / 2),
                      writer_in_memory(ctx, MESSAGE_CAPACITY / 2)};
    size_t states = 0;
    for (size_t column = 0; column < body->header->count + header_shift(body); column++) {
        const Text *name = column_name(body, column);
        tick_by(ctx, pairs->count);
        for (size_t i = 0; name && i < pairs->count; i++) {
            name = pairs->items[i].state == column || pairs->items[i].next == column ? NULL : name;
        }
        if (name) {
            states = states ? states : count_states(ctx, body, pairs->items, pairs->count);
            Writer *list = &names[take_as_input(ctx, body, column, pairs, &states)];
            write_format(ctx, list, "%s%.100s", list->buffer.count ? ", " : "", name->chars);
        }
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i].buffer.count) {
            document_note(ctx, body->document, NULL, "%s: %s%s", notes[i],
                          writer_contents(ctx, &names[i]).chars, names[i].overflowed ? "..." : "");
        }
        writer_free(ctx, &names[i]);
    }
}

static int leftmost_first(Context *ctx, const ColumnPair *a, const ColumnPair *b) {
    (void)ctx;
    return COMPARE(a->state, b->state);
}

DEFINE_SORT(sort_pairs, ColumnPair, leftmost_first)

static bool columns_from_names(Context *ctx, const Body *body, ColumnPairs *pairs) {
    ColumnPairs whole = {0};
    pair_columns(ctx, body->sheet, *body->header, &whole, pairs);
    ColumnPairs *named = whole.count ? &whole : pairs;
    for (size_t i = 0; i < named->count; i++) {
        named->items[i].state += header_shift(body);
        named->items[i].next += header_shift(body);
    }
    if (whole.count) {
        pairs->count = 0;
        vector_push(ctx, pairs, choose_named_pair(ctx, body, &whole));
    } else if (pairs->count) {
        place_unpaired(ctx, body, pairs);
        sort_pairs(ctx, pairs->items, pairs->count);
    }
    vector_free(ctx, &whole);
    return pairs->count > 0;
}

/* V1 and V2 are the ends of an edge, unless R only numbered more columns. */
static bool has_own_names(const Body *body) {
    for (size_t column = 0; column < body->header->count; column++) {
        if (cell_says(cell_at(body->sheet, *body->header, column), "v3")) {
            return false;
        }
    }
    return true;
}

/* The names of some columns, without the start and the end that all of them share. False unless
 * each has a name. */
static bool find_stems(Context *ctx, const Body *body, size_t first, size_t count,
                       const Text **stems) {
    const Text *model = column_name(body, first);
    size_t start = model ? text_length(model) : 0;
    size_t end = start;
    for (size_t i = 0; i < count; i++) {
        if (!model || !(stems[i] = column_name(body, first + i))) {
            return false;
        }
        const Span name = span_of(stems[i]->chars);
        while (start > name.length || memcmp(name.chars, model->chars, start) != 0) {
            start--;
        }
        while (end > name.length || strcmp(name.chars + name.length - end,
                                           model->chars + text_length(model) - end) != 0) {
            end--;
        }
    }
    for (size_t i = 0; i < count; i++) {
        const size_t length = text_length(stems[i]);
        stems[i] = text_new(ctx, stems[i]->chars + start, length - MIN(start + end, length));
    }
    return true;
}

/* Whether the second half has the stems of the first, each once. It then gives each its pair. */
static bool pair_stems(Context *ctx, const Text **stems, size_t half, ColumnPair *pairs) {
    Index nexts = {0};
    Index states = {0};
    bool alike = true;
    for (size_t i = 0; alike && i < half; i++) {
        alike = index_add(ctx, &nexts, KEY_OF(stems[half + i])) == i;
    }
    for (size_t i = 0; alike && i < half; i++) {
        alike = index_find(&nexts, KEY_OF(stems[i])) != NOT_FOUND &&
                index_add(ctx, &states, KEY_OF(stems[i])) == i;
    }
    for (size_t i = 0; alike && i < half; i++) {
        pairs[i].next = pairs[0].state + half + index_find(&nexts, KEY_OF(stems[i]));
    }
    index_free(ctx, &nexts);
    index_free(ctx, &states);
    return alike;
}

static const Text *in_lower_case(Context *ctx, const Text *text) {
    char *chars = NEW_ARRAY(ctx, char, text_length(text) + 1);
    for (size_t i = 0; i <= text_length(text); i++) {
        chars[i] = lower_case(text->chars[i]);
    }
    text = text_of(ctx, chars);
    scratch_free(ctx, chars);
    return text;
}

/* Where the second half has the names of the first, whatever marks it, the names give the order. */
static void pair_halves(Context *ctx, const Body *body, size_t first, size_t half,
                        ColumnPairs *pairs) {
    for (size_t i = 0; i < half; i++) {
        vector_push(ctx, pairs, (ColumnPair){first + i, first + half + i});
    }
    const Text **stems = NEW_ARRAY(ctx, const Text *, 2 * half);
    if (find_stems(ctx, body, first, half, stems) &&
        find_stems(ctx, body, first + half, half, stems + half) &&
        !pair_stems(ctx, stems, half, pairs->items)) {
        for (size_t i = 0; i < 2 * half; i++) {
            stems[i] = in_lower_case(ctx, stems[i]);
        }
        pair_stems(ctx, stems, half, pairs->items);
    }
    scratch_free(ctx, stems);
}

static size_t index_columns(const Body *body) {
    return body->header && !column_name(body, 0);
}

bool choose_halves(Context *ctx, const Body *body, ColumnPairs *pairs) {
    const size_t index = index_columns(body);
    const size_t half = (body->width - index) / 2;
    if (!half || index + 2 * half != body->width) {
        return false;
    }
    pair_halves(ctx, body, index, half, pairs);
    document_note(ctx, body->document, NULL,
                  "a state is read from columns %zu to %zu, and its successor from %zu to %zu",
                  index + 1, index + half, index + half + 1, body->width);
    return true;
}

static void columns_around_arrow(Context *ctx, const Body *body, ColumnPairs *pairs) {
    const size_t arrow = body->sheet->arrow;
    const size_t index = arrow > 1 ? index_columns(body) : 0;
    const size_t half = arrow - index;
    if (arrow + half > body->width) {
        document_fail(ctx, body->document, vector_last(&body->sheet->rows).place,
                      "there are more columns before the arrow than after it; a header such as a, "
                      "c, a_next says which is which, and so does columns:");
    }
    pair_halves(ctx, body, index, half, pairs);
    if (arrow + half < body->width) {
        document_note(ctx, body->document, NULL, "the cells after each successor are not read");
    }
}

bool declared_columns(Context *ctx, const Body *body, ColumnPairs *pairs) {
    const ReadOptions *options = body->document->options;
    const size_t arrow = body->sheet->arrow;
    for (size_t i = 0; i < options->column_count; i++) {
        const size_t given[] = {options->columns[0][i] - 1, options->columns[1][i] - 1};
        vector_push(ctx, pairs,
                    (ColumnPair){given[0] - (arrow && given[0] > arrow),
                                 given[1] - (arrow && given[1] > arrow)});
    }
    if (!pairs->count && body->header && arrow != 1 && has_own_names(body)) {
        columns_from_names(ctx, body, pairs);
    }
    if (!pairs->count && arrow) {
        columns_around_arrow(ctx, body, pairs);
    }
    return pairs->count > 0;
}

Fit choose_columns(Context *ctx, const Body *body, ColumnPairs *pairs) {
    if (declared_columns(ctx, body, pairs)) {
        return FIT_DECLARED;
    }
    ColumnPair pair = {0, 1};
    const Fit beside_index = body->header ? columns_beside_index(body, &pair) : FIT_NONE;
    if (!beside_index) {
        pair = columns_from_contents(ctx, body);
    }
    vector_push(ctx, pairs, pair);
    if (beside_index == FIT_COMPLETE || body->width == 2) {
        return FIT_COMPLETE;
    }
    note_unread_columns(ctx, body, pair);
    return FIT_PARTIAL;
}
