/* Feeds Readline's lines to the parser. The terminal is raw only while a line is edited. */
#include "shell/prompt.h"

#include "jobs/worker.h"
#include "lang/eval/script.h"
#include "shell/completion.h"

#include "shell/history.h"
#include "shell/signals.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <readline/readline.h>

typedef struct {
    LineSource source;
    Interpreter *in;
    ProgressLine *progress;
    char *entered;    /* one line, or many that were pasted */
    const char *rest; /* of it; NULL when all is taken */
    bool ended;
    HistoryFile history;
} Prompt;

void measure_terminal(Settings *settings) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0) {
        settings->columns = size.ws_col;
        settings->rows = size.ws_row;
    }
}

static char *finished_line;
static bool line_is_finished;

static void finish_line(char *line) {
    finished_line = line;
    line_is_finished = true;
    rl_callback_handler_remove();
}

/* Whoever had the terminal in the meantime has left it in their own mode. */
static void resume_editing(void) {
    rl_deprep_terminal();
    rl_reset_after_signal();
    rl_clear_visible_line();
    rl_forced_update_display();
}

/* False on an interrupt. */
static bool edit_line(void) {
    while (!line_is_finished) {
        switch (wait_for_key()) {
        case WAKE_KEY:
            rl_callback_read_char();
            break;
        case WAKE_INTERRUPT:
            return false;
        case WAKE_SUSPEND:
            rl_cleanup_after_signal();
            suspend();
            resume_editing();
            break;
        case WAKE_CONTINUE:
            resume_editing();
            break;
        case WAKE_RESIZE:
            rl_resize_terminal();
        }
    }
    return true;
}

/* NULL at the end of input. Ctrl-C drops the line, and the statement that it would have
 * continued. */
static char *read_line(Context *ctx, const Prompt *prompt, bool continuing) {
    const char *plain = continuing ? " ...> " : "fdds> ";
    const char *bold = continuing ? "\001\033[1m\002 ...>\001\033[0m\002 "
                                  : "\001\033[1m\002fdds>\001\033[0m\002 ";
    line_is_finished = false;
    dismiss_idle_worker(ctx);
    context_begin(ctx);
    editing_begin();
    rl_callback_handler_install(prompt->in->settings.colour ? bold : plain, finish_line);
    const bool entered = edit_line();
    if (!entered) {
        rl_free_line_state();
        rl_callback_sigcleanup();
        rl_callback_handler_remove();
        rl_crlf(); /* the dropped line stays in sight */
        fflush(rl_outstream);
    }
    editing_end();
    if (!entered) {
        fail(ctx, STATUS_INTERRUPTED, "interrupted");
    }
    return finished_line;
}

static bool next_line(Context *ctx, LineSource *self, bool continuing, Span *line) {
    Prompt *prompt = (Prompt *)self;
    writer_flush(ctx, prompt->in->out);
    progress_hide(prompt->progress);
    self->lines_read = continuing ? self->lines_read : 0;
    if (!prompt->rest && !prompt->ended) {
        free(prompt->entered);
        prompt->entered = NULL;
        prompt->rest = prompt->entered = read_line(ctx, prompt, continuing);
        prompt->ended = !prompt->entered;
        context_begin(ctx);
        measure_terminal(&prompt->in->settings);
        if (prompt->entered) {
            history_add(&prompt->history, prompt->entered);
        }
    }
    if (!prompt->rest) {
        return false;
    }
    *line = (Span){prompt->rest, strcspn(prompt->rest, "\r\n")};
    prompt->rest += line->length;
    prompt->rest += strspn(prompt->rest, "\r\n");
    prompt->rest = *prompt->rest ? prompt->rest : NULL;
    return true;
}

void run_prompt(Interpreter *in, ProgressLine *progress) {
    Prompt prompt = {.source = {next_line, .is_typed = true}, .in = in, .progress = progress};
    in->settings.interactive = in->input_taken = true;
    rl_readline_name = "fdds";
    rl_catch_signals = rl_catch_sigwinch = 0;
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    completion_attach(in);
    history_open(&prompt.history);
    fprintf(rl_outstream, "fdds %s. Type `help` for a tour; Ctrl-D leaves.\n", FDDS_VERSION);
    /* After a failure, the rest of what was pasted would run on wrong assumptions. */
    while (run_outermost(in, &prompt.source, "<prompt>").status != STATUS_OK && !prompt.ended &&
           in->out->error != EPIPE && !atomic_load(&in->ctx->closing)) {
        prompt.rest = NULL;
    }
    if (prompt.ended) {
        fputc('\n', rl_outstream);
    }
    free(prompt.entered);
}
