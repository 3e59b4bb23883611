/* Finds which columns of a table hold a state, and which hold its successor.
 *
 * The option columns:, the names in the header, or an arrow between the cells may say so. Otherwise
 * a column is ignored only if the header gives it no name, or if it cannot hold states. Where
 * several pairs of columns could each hold the edges, the file is refused, and the message offers
 * each pair. */
#include "formats/tables/columns.h"

#include "base/sort.h"
#include "formats/networks/names.h"
#include "formats/text/readings.h"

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

/* R writes no cell at all above its row names. */
static size_t header_shift(const Body *body) {
    return body->header->count + 1 == body->width && !body->header->open_ended;
}

const Text *column_name(const Body *body, size_t column) {
    return body->header && column >= header_shift(body)
               ? cell_at(body->sheet, *body->header, column - header_shift(body))
               : NULL;
}

static bool has_cells(const Body *body, size_t column) {
    size_t i = body->first_edge;
    while (i < body->sheet->rows.count &&
           (body->sheet->rows.items[i].comment ||
            !cell_at(body->sheet, body->sheet->rows.items[i], column))) {
        i++;
    }
    return i < body->sheet->rows.count;
}

Columns data_columns(Context *ctx, const Body *body) {
    size_t named = 0;
    for (size_t column = 0; column < body->width; column++) {
        named += column_name(body, column) != NULL;
    }
    Columns columns = {0};
    for (size_t column = 0; column < body->width; column++) {
        tick(ctx);
        if (named > 1 ? column_name(body, column) != NULL : has_cells(body, column)) {
            vector_push(ctx, &columns, column);
        }
    }
    return columns;
}

/* Whether no state has two successors in these columns, and each successor is a state. A blank is
 * no successor, and passes if `allows_blanks`. With `loops`, anything is a state. */
static bool is_function(Context *ctx, const Body *body, ColumnPair pair, bool allows_blanks) {
    const bool loops = body->document->options->loops;
    Index states = {0};
    VECTOR(const Text *) successors = {0};
    bool valid = true;
    for (size_t i = body->first_edge; valid && i < body->sheet->rows.count; i++) {
        const Row row = body->sheet->rows.items[i];
        const Text *state = cell_at(body->sheet, row, pair.state);
        const Text *next = cell_at(body->sheet, row, pair.next);
        if (row.comment) {
            continue;
        }
        const size_t number = index_add(ctx, &states, KEY_OF(state));
        if (number >= successors.count) {
            vector_push(ctx, &successors, next);
        }
        valid = state && successors.items[number] == next;
    }
    for (size_t i = 0; valid && !loops && i < successors.count; i++) {
        valid = successors.items[i] ? index_find(&states, KEY_OF(successors.items[i])) != NOT_FOUND
                                    : allows_blanks;
    }
    index_free(ctx, &states);
    vector_free(ctx, &successors);
    return valid;
}

ColumnsChoice columns_choice(ColumnPair pair) {
    ColumnsChoice choice;
    snprintf(choice.text, sizeof choice.text, "columns: [%zu, %zu]", pair.state + 1, pair.next + 1);
    return choice;
}

/* The one of several pairs that holds edges, or NULL if none does. `are_guessed` if no header
 * paired them; then a column that has only states and blanks is no less likely than a full one. */
static const ColumnPair *only_function(Context *ctx, const Body *body, const ColumnPairs *pairs,
                                       bool are_guessed) {
    const ColumnPair *found = NULL;
    Verdict verdict = {.document = body->document};
    for (size_t i = 0; i < pairs->count; i++) {
        const ColumnPair *pair = &pairs->items[i];
        if (is_function(ctx, body, *pair, are_guessed)) {
            add_choice(&verdict, columns_choice(*pair).text);
            verdict.differ = found != NULL;
            found = pair;
        }
    }
    if (verdict.differ && are_guessed) {
        add_choice(&verdict, "format: \"threshold\" for a signed matrix");
    }
    agreed_value(ctx, &verdict);
    return found;
}

bool pick_columns(Context *ctx, const Body *body, const Columns *columns, ColumnPair *picked) {
    enum { MOST_COLUMNS = 32 };
    if (columns->count > MOST_COLUMNS) {
        return false;
    }
    ColumnPairs pairs = {0};
    for (size_t state = 0; state < columns->count; state++) {
        for (size_t next = state + 1; next < columns->count; next++) {
            if (has_cells(body, columns->items[next])) {
                vector_push(ctx, &pairs, (ColumnPair){columns->items[state], columns->items[next]});
            }
        }
    }
    const ColumnPair *only = only_function(ctx, body, &pairs, true);
    *picked = only ? *only : *picked;
    vector_free(ctx, &pairs);
    return only != NULL;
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

static bool is_paired(const ColumnPairs *pairs, size_t column) {
    for (size_t i = 0; i < pairs->count; i++) {
        if (pairs->items[i].state == column || pairs->items[i].next == column) {
            return true;
        }
    }
    return false;
}

/* A column with no next one is an input, or no part of the state. Where there are both, the second
 * may be the next column of the first under another name. */
static void place_unpaired(Context *ctx, const Body *body, ColumnPairs *pairs) {
    Writer inputs = writer_in_memory(ctx, MESSAGE_CAPACITY / 2);
    const Text *unread = NULL;
    size_t states = 0;
    for (size_t column = 0; column < body->header->count + header_shift(body); column++) {
        const Text *name = column_name(body, column);
        tick_by(ctx, pairs->count);
        if (!name || is_paired(pairs, column)) {
            continue;
        }
        states = states ? states : count_states(ctx, body, pairs->items, pairs->count);
        if (take_as_input(ctx, body, column, pairs, &states)) {
            write_format(ctx, &inputs, "%s%.100s", inputs.buffer.count ? ", " : "", name->chars);
        } else if (count_states(ctx, body, &(ColumnPair){column, column}, 1) <= 2) {
            unread = name;
        }
    }
    const char *names = writer_contents(ctx, &inputs).chars;
    if (*names && unread) {
        document_fail(ctx, body->document, body->header->place,
                      "the column %.100s may hold the next value of %.300s, or may not be part of "
                      "the state; name the columns in pairs such as a and a_next, or list them "
                      "with columns:, giving an input's column as its own next value",
                      unread->chars, names);
    }
    if (*names) {
        document_note(
            ctx, body->document, NULL,
            "these columns have no column for their next value, so they are read as inputs: %s%s",
            names, inputs.overflowed ? "..." : "");
    }
    writer_free(ctx, &inputs);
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
        const ColumnPair *only = whole.count > 1 ? only_function(ctx, body, &whole, false) : NULL;
        pairs->count = 0;
        vector_push(ctx, pairs, only ? *only : whole.items[0]);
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
static bool find_stems(Context *ctx, const Body *body, const size_t *columns, size_t count,
                       const Text **stems) {
    const Text *model = column_name(body, columns[0]);
    size_t start = model ? text_length(model) : 0;
    size_t end = start;
    for (size_t i = 0; i < count; i++) {
        if (!model || !(stems[i] = column_name(body, columns[i]))) {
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
static bool pair_stems(Context *ctx, const Text **stems, const size_t *columns, size_t half,
                       ColumnPair *pairs) {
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
        pairs[i].next = columns[half + index_find(&nexts, KEY_OF(stems[i]))];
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
void pair_halves(Context *ctx, const Body *body, const size_t *columns, size_t half,
                 ColumnPairs *pairs) {
    for (size_t i = 0; i < half; i++) {
        vector_push(ctx, pairs, (ColumnPair){columns[i], columns[half + i]});
    }
    const Text **stems = NEW_ARRAY(ctx, const Text *, 2 * half);
    if (find_stems(ctx, body, columns, half, stems) &&
        find_stems(ctx, body, columns + half, half, stems + half) &&
        !pair_stems(ctx, stems, columns, half, pairs->items)) {
        for (size_t i = 0; i < 2 * half; i++) {
            stems[i] = in_lower_case(ctx, stems[i]);
        }
        pair_stems(ctx, stems, columns, half, pairs->items);
    }
    scratch_free(ctx, stems);
}

static void columns_around_arrow(Context *ctx, const Body *body, ColumnPairs *pairs) {
    const size_t arrow = body->sheet->arrow;
    const size_t index = arrow > 1 && body->header && !column_name(body, 0);
    const size_t half = arrow - index;
    if (arrow + half > body->width) {
        document_fail(ctx, body->document, vector_last(&body->sheet->rows).place,
                      "there are more columns before the arrow than after it; a header such as a, "
                      "c, a_next says which is which, and so does columns:");
    }
    size_t *columns = NEW_ARRAY(ctx, size_t, 2 * half);
    for (size_t i = 0; i < 2 * half; i++) {
        columns[i] = index + i;
    }
    pair_halves(ctx, body, columns, half, pairs);
    scratch_free(ctx, columns);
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
