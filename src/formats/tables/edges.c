/* Edge lists, CSV and TSV. Labels are opaque, so titles and headers are told from edges by what
 * they are not: a row whose labels occur elsewhere is always an edge. */
#include "formats/tables/cells.h"
#include "formats/graphs/graph.h"

#include <string.h>

typedef struct {
    const Document *document;
    Sheet sheet;
    Index labels;
    VECTOR(size_t) uses; /* by label */
    size_t width;        /* of the last row */
    size_t first_edge;
    const Row *header;
    size_t columns[2];
} EdgeList;

static bool says(const Text *cell, const char *words) {
    return cell && is_one_of(span_of(cell->chars), words);
}

/* Whether a header's cell names the column of the states (0) or of their successors (1). */
static bool names_column(const Text *cell, size_t role) {
    if (role == 0) {
        return says(cell,
                    "x source src from state node vertex tail current origin start input v1 node1");
    }
    return says(cell, "target dst dest destination to next successor succ head image output "
                      "end v2 node2 f(x) next_state nextstate") ||
           (cell && span_starts_with(span_of(cell->chars), "next "));
}

static bool has_digit(const Text *cell) {
    return strpbrk(cell->chars, "0123456789") != NULL;
}

static void count_uses(Context *ctx, EdgeList *list) {
    for (size_t i = 0; i < list->sheet.rows.count; i++) {
        const Row row = list->sheet.rows.items[i];
        for (size_t column = 0; !row.comment && column < row.count; column++) {
            const size_t label =
                index_add(ctx, &list->labels, KEY_OF(cell_at(&list->sheet, row, column)));
            if (label == list->uses.count) {
                vector_push(ctx, &list->uses, 0);
            }
            list->uses.items[label]++;
        }
    }
}

static bool is_used_elsewhere(const EdgeList *list, const Text *cell) {
    const size_t label = index_find(&list->labels, KEY_OF(cell));
    return cell && label < list->uses.count && list->uses.items[label] > 1;
}

static bool names_columns(const EdgeList *list, Row row) {
    for (size_t column = 0; column < row.count; column++) {
        const Text *cell = cell_at(&list->sheet, row, column);
        if ((names_column(cell, 0) && !says(cell, "x")) || names_column(cell, 1)) {
            return true;
        }
    }
    return false;
}

typedef enum { ROW_EDGE, ROW_TITLE, ROW_HEADER, ROW_LIKELY_HEADER } RowKind;

/* `sample` is a row that is surely an edge. */
static RowKind classify(const EdgeList *list, Row row, Row sample) {
    const Text *first = cell_at(&list->sheet, row, 0);
    const Text *second = cell_at(&list->sheet, row, 1);
    if (!first && cell_at(&list->sheet, sample, 0)) {
        return ROW_HEADER; /* above an index column */
    }
    if (is_used_elsewhere(list, first) || is_used_elsewhere(list, second)) {
        return row.count > list->width + 1 ? ROW_TITLE : ROW_EDGE;
    }
    bool like_sample = true;
    for (size_t column = 0; column < row.count; column++) {
        const Text *cell = cell_at(&list->sheet, row, column);
        const Text *model = cell_at(&list->sheet, sample, column);

        like_sample = like_sample && cell && model && has_digit(cell) == has_digit(model) &&
                      (has_digit(cell) ? is_digit(cell->chars[0]) == is_digit(model->chars[0])
                                       : text_length(cell) <= text_length(model) + 1);
    }
    if (row.count < 2 || row.count > list->width || row.count + 1 < list->width) {
        return like_sample && row.count < 2 ? ROW_EDGE : ROW_TITLE;
    }
    if (names_columns(list, row) || (says(first, "x") && says(second, "y"))) {
        return ROW_HEADER;
    }
    return like_sample ? ROW_EDGE : ROW_LIKELY_HEADER;
}

static bool is_header_next(const EdgeList *list, Row sample) {
    const Row *next = &list->sheet.rows.items[list->first_edge + 1];
    return list->first_edge + 1 < list->sheet.rows.count &&
           classify(list, *next, sample) == ROW_HEADER && names_columns(list, *next);
}

/* A row of dashes under a header, whose label occurs nowhere else. */
static void skip_underline(Context *ctx, EdgeList *list) {
    if (!list->header || list->first_edge == list->sheet.rows.count) {
        return;
    }
    const Row row = list->sheet.rows.items[list->first_edge];
    for (size_t column = 0; column < row.count; column++) {
        const Text *cell = cell_at(&list->sheet, row, column);
        if (cell && (row.comment || cell->chars[strspn(cell->chars, "-=")] ||
                     list->uses.items[index_find(&list->labels, KEY_OF(cell))] > row.count)) {
            return;
        }
    }
    document_note(ctx, list->document, row.place, "skipped as part of the header");
    list->first_edge++;
}

static void find_first_edge(Context *ctx, EdgeList *list, Row sample) {
    const ReadOptions *options = list->document->options;
    for (; list->first_edge < list->sheet.rows.count; list->first_edge++) {
        const Row *row = &list->sheet.rows.items[list->first_edge];
        RowKind kind = row->comment ? ROW_TITLE : classify(list, *row, sample);
        if (kind != ROW_TITLE && options->header != CHOICE_UNSET) {
            kind = options->header == CHOICE_YES ? ROW_HEADER : ROW_EDGE;
        }
        if (kind == ROW_EDGE || (row->place == sample.place && kind != ROW_HEADER)) {
            return;
        }
        if (kind == ROW_LIKELY_HEADER && options->loops) {
            document_fail(ctx, list->document, row->place,
                          "this row may be a header or an edge; say which with header: true or "
                          "header: false");
        }
        if (!row->comment && kind != ROW_HEADER) {
            document_note(ctx, list->document, row->place, "skipped as a %s: %.*s",
                          kind == ROW_TITLE ? "title" : "header",
                          QUOTED(((Span){row->place, strcspn(row->place, "\n")})));
        }
        list->header = kind == ROW_TITLE ? list->header : row;
        /* Only edges follow a header. A title may happen to hold one of its words. */
        if (kind == ROW_HEADER &&
            (options->header == CHOICE_YES || !is_header_next(list, sample))) {
            list->first_edge++;
            return;
        }
    }
}

/* By their names, or else the first two that have one beside an index column that has none. */
static bool columns_from_header(EdgeList *list) {
    const Row header = *list->header;
    /* R writes no cell at all above its row names. */
    const size_t shift = header.count + 1 == list->width && !header.open_ended;
    size_t by_role[2] = {NOT_FOUND, NOT_FOUND};
    size_t named[2] = {NOT_FOUND, NOT_FOUND};
    bool has_index = header.count < list->width;
    for (size_t column = header.count; column--;) {
        const Text *cell = cell_at(&list->sheet, header, column);
        for (size_t role = 0; role < 2; role++) {
            by_role[role] = names_column(cell, role) ? column + shift : by_role[role];
        }
        if (cell) {
            named[1] = named[0];
            named[0] = column + shift;
        }
        has_index = has_index || !cell;
    }
    const bool by_name = by_role[0] != NOT_FOUND && by_role[1] != NOT_FOUND;
    memcpy(list->columns, by_name ? by_role : named, sizeof named);
    return by_name || (has_index && named[1] != NOT_FOUND);
}

/* Whether these two columns give each state one successor, and (unless loops are assumed) no less.
 */
static bool is_function(Context *ctx, const EdgeList *list, size_t column) {
    Index states = {0};
    bool valid = true;
    for (size_t pass = 0; pass < 2U - list->document->options->loops; pass++) {
        for (size_t i = list->first_edge; valid && i < list->sheet.rows.count; i++) {
            const Row row = list->sheet.rows.items[i];
            const size_t known = states.count;
            valid = row.comment ||
                    (index_add(ctx, &states, KEY_OF(cell_at(&list->sheet, row, column + pass))) ==
                     known) == (pass == 0);
        }
    }
    index_free(ctx, &states);
    return valid;
}

/* A third column is a weight after the edge, or the rows are numbered before it. */
static void columns_from_contents(Context *ctx, EdgeList *list) {
    bool numbered = list->width > 2;
    bool repeats_state = true;
    uint64_t expected = 0;
    for (size_t i = list->first_edge; numbered && i < list->sheet.rows.count; i++) {
        const Row row = list->sheet.rows.items[i];
        const Text *cell = cell_at(&list->sheet, row, 0);
        uint64_t number = 0;
        if (!row.comment) {
            numbered = cell && read_natural(span_of(cell->chars), &number) &&
                       (expected ? number == expected : number <= 1);
            expected = number + 1;
            repeats_state = repeats_state && cell == cell_at(&list->sheet, row, 1);
        }
    }
    size_t first = 0;
    while (first + 2 < list->width &&
           !cell_at(&list->sheet, vector_last(&list->sheet.rows), first)) {
        first++;
    }
    if (numbered && is_function(ctx, list, 1)) {
        if (!repeats_state && is_function(ctx, list, 0)) {
            document_fail(ctx, list->document, list->sheet.rows.items[list->first_edge].place,
                          "the edges may be in columns 1 and 2 or in 2 and 3; say which with "
                          "columns: [1, 2] or columns: [2, 3]");
        }
        first = 1;
    }
    list->columns[0] = first;
    list->columns[1] = first + 1;
    if (list->width > first + 2) {
        document_note(ctx, list->document, NULL,
                      "the edges are read from columns %zu and %zu of %zu; columns: chooses others",
                      first + 1, first + 2, list->width);
    }
}

static void add_edge(Context *ctx, const EdgeList *list, Graph *graph, Row row) {
    const Text *from = cell_at(&list->sheet, row, list->columns[0]);
    const Text *to = cell_at(&list->sheet, row, list->columns[1]);
    if (row.comment) {
        if (row.count == list->width && to && index_find(&list->labels, KEY_OF(to)) != NOT_FOUND) {
            document_note(ctx, list->document, row.place,
                          "skipped as a comment; if it is an edge, put its first label in quotes");
        }
        return;
    }
    if (!from || (row.count > list->width && list->width == 2)) {
        document_fail(ctx, list->document, row.place,
                      "expected a state and its successor, and this row has %s",
                      from ? "more cells" : "no state");
    }
    const State state = graph_state(ctx, graph, from, row.place);
    if (to) {
        graph_add_edge(ctx, graph, state, graph_state(ctx, graph, to, row.place), row.place);
    }
}

static void read_edges(Context *ctx, const Document *document, SystemVector *systems) {
    EdgeList list = {.document = document, .sheet = read_sheet(ctx, document)};
    const Row *sample = NULL;
    for (size_t i = 0; i < list.sheet.rows.count; i++) {
        const Row *row = &list.sheet.rows.items[i];
        sample = row->comment || (sample && row->count < 2) ? sample : row;
    }
    if (!sample || sample->count < 2) {
        document_fail(
            ctx, document, sample ? sample->place : NULL, "%s",
            sample ? "this is in no known format: expected a state and its successor on each row"
                   : "the file is empty");
    }
    list.width = sample->count;
    count_uses(ctx, &list);
    find_first_edge(ctx, &list, *sample);
    skip_underline(ctx, &list);
    if (list.first_edge == list.sheet.rows.count) {
        document_note(ctx, document, NULL, "there are no edges, so this is the empty system");
    }
    if (document->options->columns[0]) {
        list.columns[0] = document->options->columns[0] - 1;
        list.columns[1] = document->options->columns[1] - 1;
    } else if (!list.header || !columns_from_header(&list)) {
        columns_from_contents(ctx, &list);
    }
    const bool may_have_header = !list.header && document->options->header == CHOICE_UNSET;
    Graph graph = {.document = document,
                   .advice = may_have_header
                                 ? "; if the first row is a header, say so with header: true"
                                 : NULL};
    for (size_t i = list.first_edge; i < list.sheet.rows.count; i++) {
        add_edge(ctx, &list, &graph, list.sheet.rows.items[i]);
    }
    sheet_free(ctx, &list.sheet);
    index_free(ctx, &list.labels);
    vector_free(ctx, &list.uses);
    vector_push(ctx, systems, graph_finish(ctx, &graph));
}

/* networkx's attributes and tuples would otherwise pass for brackets of another format. */
static Weight weigh_sample(Sample sample) {
    const Span last = sample.lines[sample.count - 1];
    return span_contains(last, "{") || span_contains(last, ") (") ? WEIGHT_VERY_STRONG
                                                                  : WEIGHT_LAST_RESORT;
}

static void write_sheet(Context *ctx, Saving *saving, const System *system, const char *separator) {
    system_to_table(ctx, system, &saving->table);
    write_format(ctx, saving->out, "state%ssuccessor\n", separator);
    write_rows(ctx, saving->out, &saving->table, "", separator, "\n");
}

static void write_csv(Context *ctx, Saving *saving, const System *system) {
    write_sheet(ctx, saving, system, ",");
}

static void write_tsv(Context *ctx, Saving *saving, const System *system) {
    write_sheet(ctx, saving, system, "\t");
}

#define TABLE_OPTIONS "loops header columns"

const Format edges_format = {.name = "edges",
                             .extensions = "edges edgelist",
                             .options = TABLE_OPTIONS,
                             .weigh_sample = weigh_sample,
                             .may_be_rules = true,
                             .read = read_edges};

const Format csv_format = {.name = "csv",
                           .extensions = "csv",
                           .extension = EXTENSION_OF_SHEETS,
                           .options = TABLE_OPTIONS,
                           .may_be_rules = true,
                           .read = read_edges,
                           .write = write_csv};

const Format tsv_format = {.name = "tsv",
                           .extensions = "tsv",
                           .extension = EXTENSION_OF_SHEETS,
                           .options = TABLE_OPTIONS,
                           .may_be_rules = true,
                           .read = read_edges,
                           .write = write_tsv};
