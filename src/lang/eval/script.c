/* Memory is reclaimed between statements. After a failure the variables are as they were left. */
#include "lang/eval/script.h"

#include "formats/table.h"
#include "lang/eval/evaluate.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool next_from_reader(Context *ctx, LineSource *self, bool continuing, Span *line) {
    (void)continuing;
    const ReaderSource *source = (const ReaderSource *)self;
    if (source->flushed) {
        writer_flush(ctx, source->flushed);
    }
    return lines_next(ctx, source->reader, line);
}

ReaderSource reader_source(LineReader *reader) {
    return (ReaderSource){{next_from_reader, 0}, reader, NULL};
}

static Flow run_source(Interpreter *in, LineSource *source, const Text *name, bool outermost) {
    Context *ctx = in->ctx;
    Parser parser;
    Numbering numbering;
    parser_open(ctx, &parser, source, name, &in->at, &in->global_numbers);
    numbering_open(in, &numbering);
    const size_t callers_loops = in->running.loops;
    in->running.loops = 0;
    Region region = outermost ? region_of_everything(ctx) : region_open(ctx);
    Flow flow = FLOW_ON;
    for (const Node *statement; flow == FLOW_ON && (statement = parse_statement(&parser));) {
        region_reclaim(ctx, &region);
        if (outermost) {
            if (in->settings.interactive) {
                context_begin(ctx);
            }
            in->running.statement_started = clock_seconds();
            report_progress(ctx, NULL, 0, 0);
        }
        const bool replaces =
            statement->kind == NODE_LET && find_global(in, statement->children[1]->text);
        flow = execute(in, statement);
        /* Dropping a large value allocates nothing, so nothing else would make room for the next.
         */
        if (replaces && outermost && ctx->memory.used > ctx->limits.memory / 4) {
            region_collect(ctx, &region);
        }
        in->running.statement_started = outermost ? 0 : in->running.statement_started;
    }
    in->running.loops = callers_loops;
    numbering_close(in, &numbering);
    parser_close(&parser);
    return flow;
}

static Flow run_path(Interpreter *in, const Text *path, bool outermost) {
    const Format *format = format_for_path(NULL, path->chars);
    if (!in->only_values && format && !format->is_script &&
        format->extension != EXTENSION_OF_TEXT) {
        fail(in->ctx, STATUS_ERROR, "%s is not a script; read it with load(\"%s\")", path->chars,
             path->chars);
    }
    Script script = {.outer = in->running.script};
    struct stat status;
    if (stat(path->chars, &status) == 0) {
        script.device = status.st_dev;
        script.inode = status.st_ino;
    }
    for (const Script *running = in->running.script; running && script.inode;
         running = running->outer) {
        if (running->device == script.device && running->inode == script.inode) {
            fail(in->ctx, STATUS_ERROR, "%s is running already: a script cannot run itself",
                 path->chars);
        }
    }
    ReaderSource source = reader_source(lines_open(in->ctx, path->chars));
    in->running.script = &script;
    const Flow flow = run_source(in, &source.source, path, outermost);
    in->running.script = script.outer;
    lines_close(in->ctx, source.reader);
    return flow;
}

Flow run_file(Interpreter *in, const Text *path) {
    return run_path(in, path, false);
}

typedef struct {
    Task task;
    Interpreter *in;
    LineSource *source;
    const char *name;
    Flow flow;
} Run;

static void run_loaded(Context *ctx, Task *task) {
    const Run *run = (const Run *)task;
    run_file(run->in, text_of(ctx, run->name));
}

Value load_script(Interpreter *in, const Text *path) {
    Interpreter apart;
    interpreter_open(in->ctx, &apart, in->library, in->out, in->err, (Settings){.shard = WHOLE});
    apart.only_values = apart.input_taken = true;
    apart.running.script = in->running.script;
    Run run = {{run_loaded}, &apart, NULL, path->chars, FLOW_ON};
    const Status status = protect(in->ctx, &run.task);
    interpreter_close(&apart);
    if (status != STATUS_OK) {
        in->at = apart.at.line ? apart.at : in->at;
        fail_again(in->ctx, status);
    }
    if (!apart.has_result || kind_of(apart.result)->is_code) {
        fail(in->ctx, STATUS_ERROR, "%s holds no value; to bring back its variables, use run",
             path->chars);
    }
    return apart.result;
}

static void run_and_flush(Context *ctx, Task *task) {
    Run *run = (Run *)task;
    Interpreter *in = run->in;
    const Text *name = text_of(ctx, run->name);
    run->flow = run->source ? run_source(in, run->source, name, true) : run_path(in, name, true);
    in->at.line = NULL;
    writer_flush(ctx, in->out);
}

typedef struct {
    Task task;
    Interpreter *in;
    Status status;
} Report;

static void flush_output(Context *ctx, Task *task) {
    Writer *out = ((const Report *)task)->in->out;
    writer_flush(ctx, out);
    if (out->mid_line) {
        write_char(ctx, out, '\n');
        writer_flush(ctx, out);
    }
}

static void write_report(Context *ctx, Task *task) {
    (void)ctx;
    report_failure(((const Report *)task)->in, ((const Report *)task)->status);
}

/* A reader that takes nothing holds this up only while there is time left, and not after Ctrl-C. */
static void attempt_output(Context *ctx, Report *report, Writer *writer) {
    atomic_store(&ctx->interrupted, false);
    ctx->deadline = report->status == STATUS_INTERRUPTED ? 0 : ctx->deadline;
    grant_grace(ctx);
    if (protect(ctx, &report->task) != STATUS_OK && writer->descriptor >= 0) {
        writer_discard(writer);
    }
}

/* Whatever limit was reached must not stop its own report. */
static void recover(Interpreter *in, Status status) {
    Context *ctx = in->ctx;
    in->running = (Running){0};
    char message[MESSAGE_CAPACITY];
    memcpy(message, ctx->message, sizeof message);
    const size_t budget = ctx->limits.memory;
    ctx->limits.memory = SIZE_MAX;
    Report report = {{flush_output}, in, status};
    attempt_output(ctx, &report, in->out);
    memcpy(ctx->message, message, sizeof message);
    report.task.run = write_report;
    if (in->out->error != EPIPE && !atomic_load(&ctx->closing)) {
        attempt_output(ctx, &report, in->err);
    }
    ctx->limits.memory = budget;
    context_begin(ctx);
    if (in->settings.interactive) {
        Region everything = region_of_everything(ctx);
        region_collect(ctx, &everything);
    }
}

Ending run_outermost(Interpreter *in, LineSource *source, const char *name) {
    Run run = {{run_and_flush}, in, source, name, FLOW_ON};
    in->at.line = NULL;
    const Status status = protect(in->ctx, &run.task);
    if (status != STATUS_OK) {
        recover(in, status);
    }
    return (Ending){status, run.flow == FLOW_QUIT};
}
