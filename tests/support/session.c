#include "support/session.h"

#include "lang/builtins/table.h"

void session_open(Context *ctx, TestSession *session, Settings settings) {
    session->output = writer_in_memory(ctx, 0);
    settings.shard = settings.shard.count ? settings.shard : WHOLE;
    interpreter_open(ctx, &session->in, &builtin_library, &session->output, &session->output,
                     settings);
    session->in.input_taken = true;
}

void session_close(TestSession *session) {
    interpreter_close(&session->in);
    writer_free(session->in.ctx, &session->output);
}

const char *session_run(TestSession *session, Span statements) {
    Context *ctx = session->in.ctx;
    const Faults faults = ctx->faults; /* they are meant for the run itself */
    ctx->faults = (Faults){0};
    session->output.buffer.count = 0;
    ReaderSource source = reader_source(lines_of_bytes(ctx, "<prompt>", statements));
    ctx->faults = faults;
    session->status = run_outermost(&session->in, &source.source, "<prompt>").status;
    ctx->faults = (Faults){.collect_always = faults.collect_always};
    context_begin(ctx);
    lines_close(ctx, source.reader);
    return writer_contents(ctx, &session->output).chars;
}
