/* A state and its successor on each row, each in one column or in several. */
#include "formats/graphs/graph.h"
#include "formats/tables/header.h"
#include "formats/tables/readings.h"

/* The label in one column or several; NULL if any of them is empty. */
static const Text *label_at(Context *ctx, const Sheet *sheet, Row row, const ColumnPair *pairs,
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

/* In a column that is no part of a state. */
static bool has_negative_sign(const Sheet *sheet, Row row, const ColumnPair *pairs, size_t count) {
    for (size_t column = 0; row.count > 2 * count && column < row.count; column++) {
        const Text *cell = cell_at(sheet, row, column);
        bool negative = cell && is_negative_sign(span_of(cell->chars));
        for (size_t i = 0; negative && i < count; i++) {
            negative = pairs[i].state != column && pairs[i].next != column;
        }
        row.negative |= negative;
    }
    return row.negative;
}

static const System *system_of_columns(Context *ctx, const Body *body, const ColumnPair *pairs,
                                       size_t count) {
    const Document *document = body->document;
    const bool may_have_header = !body->header && document->options->header == CHOICE_UNSET;
    Graph graph = {.document = document,
                   .advice = may_have_header
                                 ? "; if the first row is a header, say so with header: true"
                                 : NULL};
    const Row *longer = NULL;
    for (size_t i = body->first_edge; i < body->sheet->rows.count; i++) {
        const Row *row = &body->sheet->rows.items[i];
        const Text *from = label_at(ctx, body->sheet, *row, pairs, count, false);
        const Text *to = label_at(ctx, body->sheet, *row, pairs, count, true);
        if (row->comment) {
            if (row->count == body->width && to &&
                index_find(&body->labels, KEY_OF(to)) != NOT_FOUND) {
                document_note(
                    ctx, document, row->place,
                    "skipped as a comment; if it is an edge, put its first label in quotes");
            }
            continue;
        }
        if (!from || (row->count > body->width && body->width == 2)) {
            document_fail(ctx, document, row->place,
                          "expected a state and its successor, and this row has %s",
                          from ? "more cells" : "no state");
        }
        const size_t known = MAX(body->width, body->header ? body->header->count : 0);
        longer = !longer && row->count > known ? row : longer;
        if (has_negative_sign(body->sheet, *row, pairs, count)) {
            graph_note_sign(ctx, &graph, row->place);
        }
        const State state = graph_state(ctx, &graph, from, row->place);
        if (to) {
            graph_add_edge(ctx, &graph, state, graph_state(ctx, &graph, to, row->place),
                           row->place);
        }
    }
    if (longer) {
        document_note(ctx, document, longer->place,
                      "the cells after column %zu are not read, here or below", body->width);
    }
    return graph_finish(ctx, &graph);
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

/* A part of the state whose other column is missing or misnamed would otherwise just drop out. */
static void note_unpaired(Context *ctx, const Body *body, const ColumnPairs *pairs) {
    Writer names = writer_in_memory(ctx, MESSAGE_CAPACITY / 2);
    for (size_t column = 0; column < body->header->count; column++) {
        const Text *name = cell_at(body->sheet, *body->header, column);
        tick_by(ctx, pairs->count);
        for (size_t i = 0; name && i < pairs->count; i++) {
            name = pairs->items[i].state == column || pairs->items[i].next == column ? NULL : name;
        }
        if (name) {
            write_format(ctx, &names, "%s%.100s", names.buffer.count ? ", " : "", name->chars);
        }
    }
    if (names.buffer.count) {
        document_note(ctx, body->document, NULL, "these columns are no part of the state: %s%s",
                      writer_contents(ctx, &names).chars, names.overflowed ? "..." : "");
    }
    writer_free(ctx, &names);
}

static bool columns_from_names(Context *ctx, const Body *body, ColumnPairs *pairs) {
    ColumnPairs whole = {0};
    pair_columns(ctx, body->sheet, *body->header, &whole, pairs);
    ColumnPairs *named = whole.count ? &whole : pairs;
    if (named == pairs && pairs->count) {
        note_unpaired(ctx, body, pairs);
    }
    for (size_t i = 0; i < named->count; i++) {
        named->items[i].state += header_shift(body);
        named->items[i].next += header_shift(body);
    }
    if (whole.count) {
        pairs->count = 0;
        vector_push(ctx, pairs, choose_named_pair(ctx, body, &whole));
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

static void choose_columns(Context *ctx, const Body *body, ColumnPairs *pairs, Fit *fit) {
    const ReadOptions *options = body->document->options;
    for (size_t i = 0; i < options->column_count; i++) {
        vector_push(ctx, pairs,
                    (ColumnPair){options->columns[0][i] - 1, options->columns[1][i] - 1});
    }
    if (pairs->count ||
        (body->header && has_own_names(body) && columns_from_names(ctx, body, pairs))) {
        *fit = FIT_DECLARED;
        return;
    }
    ColumnPair pair = {0, 1};
    const Fit beside_index = body->header ? columns_beside_index(body, &pair) : FIT_NONE;
    if (!beside_index) {
        pair = columns_from_contents(ctx, body);
    }
    *fit = beside_index == FIT_COMPLETE || body->width == 2 ? FIT_COMPLETE : FIT_PARTIAL;
    if (*fit == FIT_PARTIAL) {
        note_unread_columns(ctx, body, pair);
    }
    vector_push(ctx, pairs, pair);
}

static bool has_digits(const Sheet *sheet, Row row) {
    const Text *last = cell_at(sheet, row, row.count - 1);
    return last && is_digit(last->chars[0]);
}

static bool is_all_naturals(const Sheet *sheet, Row row) {
    uint64_t number;
    for (size_t column = 0; column < row.count; column++) {
        const Text *cell = cell_at(sheet, row, column);
        if (!cell || !read_natural(span_of(cell->chars), &number)) {
            return false;
        }
    }
    return true;
}

/* R's write() puts five numbers on a line, which would pass for titles above one edge. */
static void refuse_wrapped_list(Context *ctx, const Body *body) {
    const Sheet *sheet = body->sheet;
    const Row *above = sheet->rows.count > 1 ? &sheet->rows.items[sheet->rows.count - 2] : NULL;
    if (above && body->first_edge + 1 == sheet->rows.count && above->count > body->width &&
        is_all_naturals(sheet, *above)) {
        document_fail(ctx, body->document, above->place,
                      "these rows are of different lengths; if they are one list of successors, "
                      "say format: \"successors\"");
    }
}

const System *read_edges(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit) {
    *fit = FIT_PARTIAL;
    Body body = body_open(ctx, document, sheet);
    refuse_wrapped_list(ctx, &body);
    if (body.first_edge == sheet->rows.count) {
        const Row *above = sheet->rows.count > 1 ? &sheet->rows.items[sheet->rows.count - 2] : NULL;
        if (above && !above->comment && above->count > 2 && above->count == body.width &&
            has_digits(sheet, vector_last(&sheet->rows))) {
            document_fail(ctx, document, above->place,
                          "these two rows are neither edges nor two-line notation; layout: "
                          "\"two-line\" says what is wrong with that");
        }
        document_note(ctx, document, NULL, "there are no edges, so this is the empty system");
    }
    ColumnPairs pairs = {0};
    choose_columns(ctx, &body, &pairs, fit);
    const System *system = system_of_columns(ctx, &body, pairs.items, pairs.count);
    vector_free(ctx, &pairs);
    body_close(ctx, &body);
    return system;
}

/* Where the second half has the names of the first in another order, the names decide. */
static void pair_by_name(Context *ctx, const Body *body, ColumnPair *pairs, size_t half) {
    const size_t shift = header_shift(body);
    Index names = {0};
    for (size_t i = 0; i < half; i++) {
        index_add(ctx, &names, KEY_OF(cell_at(body->sheet, *body->header, pairs[i].next - shift)));
    }
    const size_t first_next = pairs[0].next;
    bool alike = names.count == half;
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; alike && i < half; i++) {
            const size_t place = index_find(
                &names, KEY_OF(cell_at(body->sheet, *body->header, pairs[i].state - shift)));
            alike = place != NOT_FOUND;
            pairs[i].next = pass ? first_next + place : pairs[i].next;
        }
    }
    index_free(ctx, &names);
}

/* With loops assumed, almost any table would pass for one, so it must then be asked for. */
const System *read_halves(Context *ctx, const Document *document, const Sheet *sheet, Fit *fit) {
    enum { FEWEST_COLUMNS = 4 }; /* halves of one column are just edges */
    const bool asked = document->options->layout == LAYOUT_HALVES;
    *fit = FIT_NONE;
    if (!asked && (!sheet->rows.count || vector_last(&sheet->rows).count < FEWEST_COLUMNS ||
                   document->options->loops)) {
        return NULL;
    }
    Body body = body_open(ctx, document, sheet);
    const size_t index = body.header && (header_shift(&body) || !cell_at(sheet, *body.header, 0));
    const size_t half = (body.width - index) / 2;
    const System *system = NULL;
    if (half && index + 2 * half == body.width) {
        ColumnPair *pairs = NEW_ARRAY(ctx, ColumnPair, half);
        for (size_t i = 0; i < half; i++) {
            pairs[i] = (ColumnPair){index + i, index + half + i};
        }
        if (body.header) {
            pair_by_name(ctx, &body, pairs, half);
        }
        document_note(ctx, document, NULL,
                      "a state is read from columns %zu to %zu, and its successor from %zu to %zu",
                      index + 1, index + half, index + half + 1, body.width);
        system = system_of_columns(ctx, &body, pairs, half);
        *fit = FIT_COMPLETE;
        scratch_free(ctx, pairs);
    }
    body_close(ctx, &body);
    return system;
}
