/* Edge lists, CSV and TSV. Every reading of the table is tried, and the surest that gives a system
 * is taken. Any other that gives a different system is named, with the option that chooses it. */
#include "formats/graphs/graph.h"
#include "formats/tables/readings.h"

#include <string.h>

/* Work whose notes and failure are held back until it is known to count. */
typedef struct {
    Task task;
    NoteListener listener;
    const Document *document;
    ReadTable read; /* NULL to split the text, and try them all */
    const Sheet *sheet;
    bool as_csv, parts_brackets;
    Fit fit;
    const System *system;
    VECTOR(const Text *) notes;
    const Text *complaint;
} Trial;

static void hold_note(Context *ctx, NoteListener *self, const char *note) {
    const Text *text = text_of(ctx, note);
    vector_push(ctx, &OWNER(Trial, listener, self)->notes, text);
}

static void run_trial(Context *ctx, Task *task) {
    Trial *trial = (Trial *)task;
    ReadOptions options = *trial->document->options;
    options.notes = options.notes ? &trial->listener : NULL;
    const Document document = {trial->document->name, trial->document->text, &options};
    if (trial->read) {
        trial->system = trial->read(ctx, &document, trial->sheet, &trial->fit);
        return;
    }
    Sheet sheet = read_sheet(ctx, &document, trial->as_csv);
    trial->parts_brackets = sheet.parts_brackets;
    trial->as_csv = sheet.is_csv;
    trial->system = system_of_sheet(ctx, &document, &sheet);
    sheet_free(ctx, &sheet);
}

static void attempt(Context *ctx, Trial *trial) {
    trial->task.run = run_trial;
    trial->listener.hear = hold_note;
    vector_reserve(ctx, &trial->notes, 1);
    const Status status = protect(ctx, &trial->task);
    if (status == STATUS_ERROR) {
        trial->complaint = text_of(ctx, ctx->message);
    } else if (status != STATUS_OK) {
        fail_again(ctx, status);
    }
}

/* Gives its notes and then its result, and frees all the trials. */
static const System *accept(Context *ctx, Trial *trials, size_t count, const Trial *chosen) {
    NoteListener *listener = chosen->document->options->notes;
    for (size_t i = 0; i < chosen->notes.count; i++) {
        listener->hear(ctx, listener, chosen->notes.items[i]->chars);
    }
    if (chosen->complaint) {
        fail(ctx, STATUS_ERROR, "%s", chosen->complaint->chars);
    }
    for (size_t i = 0; i < count; i++) {
        vector_free(ctx, &trials[i].notes);
    }
    return chosen->system;
}

static const struct {
    ReadTable read;
    TableLayout layout;
    const char *name;
} readings[] = {{read_edges, LAYOUT_EDGES, "a list of edges"},
                {read_adjacency, LAYOUT_MATRIX, "an adjacency matrix"},
                {read_two_lines, LAYOUT_TWO_LINES, "two-line notation"},
                {read_halves, LAYOUT_HALVES, "states over several columns"}};

static void note_comments(Context *ctx, const Document *document, const Sheet *sheet) {
    size_t count = 0;
    const char *first = NULL;
    for (size_t i = 0; sheet->is_csv && i < sheet->rows.count; i++) {
        count += sheet->rows.items[i].comment;
        first = first || !count ? first : sheet->rows.items[i].place;
    }
    if (count) {
        document_note(ctx, document, first,
                      "skipped %zu line%s with # as comments, which CSV does not have", count,
                      count == 1 ? " that begins" : "s that begin");
    }
}

static const System *read_as_told(Context *ctx, const Document *document, const Sheet *sheet) {
    const TableLayout layout =
        document->options->layout == LAYOUT_TRANSPOSED ? LAYOUT_MATRIX : document->options->layout;
    size_t which = COUNT_OF(readings) - 1;
    while (which && readings[which].layout != layout) {
        which--;
    }
    Fit fit;
    const System *system = readings[which].read(ctx, document, sheet, &fit);
    if (!system) {
        document_fail(ctx, document, NULL, "the table does not have the shape of %s%s",
                      readings[which].name,
                      layout == LAYOUT_MATRIX ? ", a square with a number in every cell" : "");
    }
    return system;
}

static bool is_surer(const Trial *a, const Trial *b) {
    /* A matrix that says what it is, but is no function, is not some other table. */
    const bool counts[] = {a->system || a->fit == FIT_DECLARED,
                           b->system || b->fit == FIT_DECLARED};
    return counts[0] != counts[1] ? counts[0] : a->fit > b->fit;
}

const System *system_of_sheet(Context *ctx, const Document *document, const Sheet *sheet) {
    note_comments(ctx, document, sheet);
    if (document->options->layout || document->options->column_count) {
        return read_as_told(ctx, document, sheet);
    }
    refuse_other_tables(ctx, document, sheet);
    Trial trials[COUNT_OF(readings)];
    size_t best = 0;
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        trials[i] = (Trial){.document = document, .read = readings[i].read, .sheet = sheet};
        if (!i || trials[0].fit != FIT_DECLARED) {
            attempt(ctx, &trials[i]);
        }
        best = is_surer(&trials[i], &trials[best]) ? i : best;
    }
    for (size_t i = 0; trials[best].system && i < COUNT_OF(readings); i++) {
        if (!trials[i].system || trials[i].system == trials[best].system ||
            trials[best].fit == FIT_DECLARED) {
            continue;
        }
        if (best && trials[i].fit == trials[best].fit) {
            document_fail(ctx, document, NULL,
                          "this may be %s or %s; say which with layout: \"%s\" or layout: \"%s\"",
                          readings[best].name, readings[i].name,
                          layout_names[readings[best].layout], layout_names[readings[i].layout]);
        }
        document_note(ctx, document, NULL,
                      "read as %s; as %s, with layout: \"%s\", it is another system",
                      readings[best].name, readings[i].name, layout_names[readings[i].layout]);
    }
    return accept(ctx, trials, COUNT_OF(trials), &trials[best]);
}

static void read_edge_list(Context *ctx, const Document *document, SystemVector *systems) {
    Trial trial = {.document = document};
    attempt(ctx, &trial);
    vector_push(ctx, systems, accept(ctx, &trial, 1, &trial));
}

/* Programs also write edge lists with commas, and call them CSV. */
static void read_csv(Context *ctx, const Document *document, SystemVector *systems) {
    Trial trials[] = {{.document = document, .as_csv = true}, {.document = document}};
    attempt(ctx, &trials[0]);
    if (trials[0].as_csv && (!trials[0].system || trials[0].parts_brackets)) {
        attempt(ctx, &trials[1]);
    }
    const bool differs = trials[1].system && trials[1].system != trials[0].system;
    if (differs) {
        document_note(ctx, document, NULL, "%s",
                      trials[0].system ? "split as CSV; with format: \"edges\", where brackets "
                                         "hold a cell together, it is another system"
                                       : "this is no system as CSV, so it was read as an edge "
                                         "list, with its brackets, arrows and comments");
    }
    vector_push(ctx, systems,
                accept(ctx, trials, COUNT_OF(trials),
                       &trials[trials[1].system && !(differs && trials[0].system)]));
}

/* networkx's attributes and tuples would otherwise pass for brackets of another format. */
static Weight weigh_sample(Sample sample) {
    const Span last = sample.lines[sample.count - 1];
    return span_contains(last, "{") || span_contains(last, ") (") ? WEIGHT_VERY_STRONG
                                                                  : WEIGHT_LAST_RESORT;
}

/* The header of a network's transitions, whose names may look like anything. */
static bool is_own_header(Span line) {
    line.length -= line.length && line.chars[line.length - 1] == '"';
    const size_t mark = strlen("(t+1)");
    return span_contains(line, "(t)") && line.length > mark &&
           span_is(span_from(line, line.length - mark), "(t+1)");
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

#define TABLE_OPTIONS "loops header columns layout"

const Format edges_format = {.name = "edges",
                             .extensions = "edges edgelist",
                             .options = TABLE_OPTIONS,
                             .weigh_sample = weigh_sample,
                             .may_be_rules = true,
                             .read = read_edge_list};

const Format csv_format = {.name = "csv",
                           .extensions = "csv",
                           .extension = EXTENSION_OF_SHEETS,
                           .options = TABLE_OPTIONS,
                           .may_be_rules = true,
                           .is_own_header = is_own_header,
                           .read = read_csv,
                           .write = write_csv,
                           .separator = ','};

const Format tsv_format = {.name = "tsv",
                           .extensions = "tsv",
                           .extension = EXTENSION_OF_SHEETS,
                           .options = TABLE_OPTIONS,
                           .may_be_rules = true,
                           .is_own_header = is_own_header,
                           .read = read_csv,
                           .write = write_tsv,
                           .separator = '\t'};
