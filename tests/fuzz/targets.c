#include "fuzz/targets.h"

#include "formats/edits.h"
#include "formats/load.h"
#include "formats/networks/native.h"
#include "jobs/worker.h"
#include "support/session.h"

#include <string.h>

typedef struct {
    Task task;
    const char *target;
    Span bytes;
} Feeding;

static bool ignore(Context *ctx, SystemVisitor *self, const System *system) {
    (void)ctx;
    (void)self;
    (void)system;
    return true;
}

/* A path outside the folder needs a slash, and a slash in a text needs a quote. */
static bool may_name_other_folders(Span bytes) {
    return memchr(bytes.chars, '"', bytes.length) && memchr(bytes.chars, '/', bytes.length);
}

/* What `network` reads in a way of its own: tables, and edits. */
static void feed_network(Context *ctx, const Feeding *feeding) {
    Network network;
    if (strcmp(feeding->target, "edit") == 0) {
        const Text *text = text_of(ctx, "variables: a:2, b, c; fix: c = 1; $1 = b ^ c; a:2 = $1");
        network_of_text(ctx, text, &network);
        const FrozenNetwork *original = freeze_network(ctx, &network);
        network_free(ctx, &network);
        edit_network(ctx, original, text, feeding->bytes, NULL, &network);
    } else {
        network_of_rules(ctx, feeding->bytes, &(ReadOptions){0}, &network);
    }
    network_free(ctx, &network);
}

static void feed(Context *ctx, Task *task) {
    const Feeding *feeding = (const Feeding *)task;
    semiring_init(ctx);
    if (is_one_of(span_of(feeding->target), "network edit")) {
        feed_network(ctx, feeding);
    } else if (strcmp(feeding->target, "language") != 0) {
        const Format *format = format_named(feeding->target);
        const bool takes_loops = format && is_one_of(span_of("loops"), format->options);
        const ReadOptions options = {.format = format,
                                     .loops = takes_loops && feeding->bytes.length % 2};
        LineReader *reader = lines_of_bytes(ctx, "input", feeding->bytes);
        load_each(ctx, reader, &options, WHOLE, &(SystemVisitor){ignore});
        lines_close(ctx, reader);
    } else if (!may_name_other_folders(feeding->bytes)) {
        TestSession session;
        const size_t mode = feeding->bytes.length % 4;
        session_open(ctx, &session, (Settings){.json = mode == 1, .columns = mode == 2 ? 40 : 0});
        ctx->faults.collect_always = mode == 3;
        session_run(&session, feeding->bytes);
        session_close(&session);
    }
}

bool feed_target(const char *target, Span bytes) {
    Context context;
    context_init(&context);
    context.limits = (Limits){
        .memory = 48 << 20, .stack = 1 << 20, .seconds = 0.05, .search_steps = 20000, .threads = 1};
    context_begin(&context);
    Feeding feeding = {{feed}, target, bytes};
    const bool crashed = protect(&context, &feeding.task) == STATUS_ERROR &&
                         strstr(context.message, "Graphviz " WORKER_CRASHED) &&
                         !span_contains(bytes, WORKER_CRASHED);
    const bool clean = !crashed && !context.memory.scratch && !context.heap.roots;
    context_destroy(&context);
    return clean;
}
