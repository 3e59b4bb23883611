/* The line of progress is wiped before any other output reaches the screen. */
#include "shell/progress.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double QUIET_SECONDS = 1, REFRESH_SECONDS = 0.2;

void progress_hide(ProgressLine *line) {
    if (line->visible) {
        line->visible = false;
        fputs("\r\033[K", stderr);
    }
}

static void hide(Context *ctx, Observer *self) {
    (void)ctx;
    ProgressLine *line = OWNER(ProgressLine, hide, self);
    progress_hide(line);
    line->last_output = clock_seconds();
}

static void show(Context *ctx, Observer *self) {
    ProgressLine *line = OWNER(ProgressLine, show, self);
    const Interpreter *in = line->in;
    writer_flush(ctx, in->out);
    const double now = clock_seconds();
    const double elapsed = now - in->running.statement_started;
    if (!line->enabled || in->running.statement_started == 0 || elapsed < QUIET_SECONDS ||
        now - line->last_shown < REFRESH_SECONDS || (line->shares_screen && in->out->mid_line) ||
        now - line->last_output < REFRESH_SECONDS) {
        return;
    }
    const Progress progress = ctx->progress;
    char amount[32] = "";
    if (progress.total) {
        snprintf(amount, sizeof amount, ": %.0f%%",
                 100 * (double)MIN(progress.done, progress.total) / (double)progress.total);
    } else if (progress.done) {
        snprintf(amount, sizeof amount, ": %" PRIu64, progress.done);
    }
    char used[BYTES_TEXT_CAPACITY];
    char text[160];
    snprintf(text, sizeof text, "%s%s (%.0f s, %s; Ctrl-C stops)",
             progress.activity ? progress.activity : "working", amount, elapsed,
             format_bytes(used, (double)(ctx->memory.used + progress.bytes)));
    fprintf(stderr, "\r\033[K%.*s",
            (int)(in->settings.columns ? in->settings.columns - 1 : sizeof text), text);
    line->visible = true;
    line->last_shown = now;
}

void progress_attach(ProgressLine *line, Interpreter *in) {
    const char *terminal = getenv("TERM");
    *line = (ProgressLine){.show = {show},
                           .hide = {hide},
                           .in = in,
                           .enabled = isatty(STDERR_FILENO) &&
                                      !(terminal && strcmp(terminal, "dumb") == 0),
                           .shares_screen = isatty(STDOUT_FILENO)};
    in->ctx->observer = &line->show;
    in->err->before_output = &line->hide;
    in->out->before_output = line->shares_screen ? &line->hide : NULL;
}
