/* The calls of fdds.h for notebooks. A cell runs as the prompt would run it, on a page. */
#include "api/session.h"
#include "lang/eval/script.h"
#include "lang/state/suggest.h"

enum { PAGE_COLUMNS = 100 };

static void tell_figure(Context *ctx, Page *self, FigureKind kind, Span figure, Span plain) {
    static const fdds_event_kind events[] = {[FIGURE_LATEX] = FDDS_EVENT_LATEX,
                                             [FIGURE_HTML] = FDDS_EVENT_HTML,
                                             [FIGURE_SVG] = FDDS_EVENT_SVG};
    (void)self;
    tell_listener(ctx, FDDS_EVENT_PLAIN, plain);
    tell_listener(ctx, events[kind], figure);
}

static void tell_failure(Context *ctx, Drain *self, Span text) {
    (void)self;
    tell_listener(ctx, FDDS_EVENT_FAILURE, text);
}

typedef struct {
    Request request;
    const char *name, *statements;
} Cell;

static bool serve_cell(Context *ctx, const Request *self) {
    const Cell *cell = (const Cell *)self;
    Interpreter *in = interpreter_of(ctx);
    ReaderSource source = reader_source(lines_of_bytes(ctx, cell->name, span_of(cell->statements)));
    Writer failure = writer_to_drain(ctx, &(Drain){tell_failure});
    const Settings usual = in->settings;
    in->settings = (Settings){.interactive = true, .columns = PAGE_COLUMNS, .shard = WHOLE};
    in->page = &(Page){tell_figure};
    in->err = &failure;
    const Status status = run_outermost(in, &source.source, cell->name).status;
    in->settings = usual;
    in->page = NULL;
    in->err = NULL;
    writer_free(ctx, &failure);
    lines_close(ctx, source.reader);
    if (status != STATUS_OK) {
        in->at.line = NULL; /* the failure's objects have been collected */
        fail_again(ctx, status);
    }
    return true;
}

fdds_status fdds_run_cell(fdds_context *context, const char *name, const char *statements) {
    return submit(context, &(Cell){{serve_cell}, name, statements}.request);
}

typedef struct {
    Request request;
    char **words;
} Listing;

static bool serve_words(Context *ctx, const Request *self) {
    Writer words = writer_in_memory(ctx, 0);
    const char *word;
    for (size_t i = 0; (word = known_word(interpreter_of(ctx), i)); i++) {
        write_format(ctx, &words, "%s%s", i ? " " : "", word);
    }
    writer_contents(ctx, &words);
    return give_text(ctx, words.buffer.items, ((const Listing *)self)->words);
}

fdds_status fdds_words(fdds_context *context, char **words) {
    return submit(context, &(Listing){{serve_words}, words}.request);
}
