#include "shell/prompt.h"

#include "lang/script.h"
#include "shell/completion.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

enum { MOST_HISTORY = 5000 };

typedef struct {
    LineSource source;
    Interpreter *in;
    ProgressLine *progress;
    char *entered;    /* one line, or many that were pasted */
    const char *rest; /* of it; NULL when all is taken */
    bool ended;
    char history[PATH_MAX]; /* empty when it cannot be kept */
} Prompt;

void measure_terminal(Settings *settings) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0) {
        settings->columns = size.ws_col;
        settings->rows = size.ws_row;
    }
}

static void open_history(Prompt *prompt) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    const bool given = state && state[0] == '/';
    if (!given && !home) {
        return;
    }
    char *path = prompt->history;
    snprintf(path, sizeof prompt->history, "%s%s/fdds/history", given ? state : home,
             given ? "" : "/.local/state");
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    history_truncate_file(path, MOST_HISTORY);
    if (read_history(path) == ENOENT) {
        write_history(path);
    }
}

/* Each entry is appended at once, so that sessions side by side, or one that is killed, lose none.
 */
static void remember(const Prompt *prompt, const char *line) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t\n")] && !(last && strcmp(last->line, line) == 0)) {
        add_history(line);
        if (prompt->history[0]) {
            append_history(1, prompt->history);
        }
    }
}

static char *finished_line;
static bool line_is_finished;

static void finish_line(char *line) {
    finished_line = line;
    line_is_finished = true;
    rl_callback_handler_remove();
}

/* Interrupts are blocked except while waiting, so none can slip in just before the wait. */
static void wait_for_key(const Context *ctx) {
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    const bool ready =
        !atomic_load(&ctx->interrupted) &&
        (pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, &before) > 0 || errno != EINTR);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (ready) {
        rl_callback_read_char();
    }
}

/* NULL at the end of input. Ctrl-C drops the line, and the statement that it would have continued.
 */
static char *read_line(Context *ctx, const Prompt *prompt, bool continuing) {
    const char *plain = continuing ? " ...> " : "fdds> ";
    const char *bold = continuing ? "\001\033[1m\002 ...>\001\033[0m\002 "
                                  : "\001\033[1m\002fdds>\001\033[0m\002 ";
    line_is_finished = false;
    atomic_store(&ctx->interrupted, false);
    rl_callback_handler_install(prompt->in->settings.colour ? bold : plain, finish_line);
    while (!line_is_finished) {
        wait_for_key(ctx);
        if (!line_is_finished && atomic_load(&ctx->interrupted)) {
            rl_free_line_state();
            rl_callback_sigcleanup();
            rl_callback_handler_remove();
            rl_crlf(); /* the dropped line stays in sight */
            fflush(rl_outstream);
            fail(ctx, STATUS_INTERRUPTED, "interrupted");
        }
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
            remember(prompt, prompt->entered);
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
    Prompt prompt = {.source = {next_line, 0}, .in = in, .progress = progress};
    in->settings.interactive = in->input_taken = true;
    rl_readline_name = "fdds";
    rl_catch_signals = 0;
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    completion_attach(in);
    open_history(&prompt);
    fprintf(rl_outstream, "fdds %s. Type `help` for a tour; Ctrl-D leaves.\n", FDDS_VERSION);
    /* After a failure, the rest of what was pasted would run on wrong assumptions. */
    while (run_outermost(in, &prompt.source, "<prompt>").status != STATUS_OK && !prompt.ended &&
           in->out->error != EPIPE) {
        prompt.rest = NULL;
    }
    if (prompt.ended) {
        fputc('\n', rl_outstream);
    }
    free(prompt.entered);
}
