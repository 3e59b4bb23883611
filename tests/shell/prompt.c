/* The prompt, through a pseudo-terminal. FDDS_PROGRAM names the program. */
#include "support/harness.h"

#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

/* Only so that a broken prompt ends the test; nothing here measures speed. */
enum { PATIENCE_MILLISECONDS = 60000, COLUMNS = 60 };

typedef struct {
    int master;
    pid_t child;
    char screen[1 << 16];
    size_t length, seen;
} Terminal;

/* In place of an option: a shell with job control, from which the test starts the program. */
static const char UNDER_BASH[] = "";

static void become_prompt(const char *device, bool colour, const char *option) {
    char state[PATH_MAX];
    setsid();
    signal(SIGHUP, SIG_DFL); /* the tests may be under nohup */
    const int terminal = open(device, O_RDWR);
    ioctl(terminal, TIOCSWINSZ, &(struct winsize){.ws_row = 24, .ws_col = COLUMNS});
    for (int descriptor = 0; descriptor < 3; descriptor++) {
        dup2(terminal, descriptor);
    }
    setenv("TERM", "xterm", 1);
    setenv("INPUTRC", "/dev/null", 1);
    setenv("NO_COLOR", colour ? "" : "1", 1);
    setenv("XDG_STATE_HOME", getcwd(state, sizeof state), 1);
    const char *program = getenv("FDDS_PROGRAM");
    if (option == UNDER_BASH) {
        setenv("PS1", "bash> ", 1);
        execlp("bash", "bash", "--norc", "+o", "history", "-i", NULL);
    } else if (program) {
        execl(program, "fdds", option, NULL);
    }
    _exit(127);
}

/* Reads on until the text appears after all that was awaited before. */
static void await(Context *ctx, Terminal *terminal, const char *text) {
    const char *found;
    while (!(found = strstr(terminal->screen + terminal->seen, text))) {
        set_case("awaiting \"%s\" in \"%.400s\"", text, terminal->screen + terminal->seen);
        CHECK(poll(&(struct pollfd){terminal->master, POLLIN, 0}, 1, PATIENCE_MILLISECONDS) == 1);
        const ssize_t got = read(terminal->master, terminal->screen + terminal->length,
                                 sizeof terminal->screen - 1 - terminal->length);
        CHECK(got > 0);
        terminal->length += (size_t)got;
    }
    terminal->seen = (size_t)(found - terminal->screen) + strlen(text);
}

static void press(Context *ctx, const Terminal *terminal, const char *keys) {
    CHECK(write(terminal->master, keys, strlen(keys)) == (ssize_t)strlen(keys));
}

/* Types at the next prompt, and awaits the reply. */
static void converse(Context *ctx, Terminal *terminal, const char *keys, const char *reply) {
    await(ctx, terminal, "fdds>");
    press(ctx, terminal, keys);
    await(ctx, terminal, reply);
}

static void hang_up(void *block) {
    const Terminal *terminal = block;
    close(terminal->master);
    if (terminal->child > 0) {
        kill(terminal->child, SIGKILL);
        waitpid(terminal->child, NULL, 0);
    }
}

static Terminal *start(Context *ctx, bool colour, const char *option) {
    Terminal *terminal = scratch_guard(ctx, sizeof *terminal, hang_up);
    terminal->master = posix_openpt(O_RDWR | O_NOCTTY);
    CHECK(terminal->master >= 0 && grantpt(terminal->master) == 0 &&
          unlockpt(terminal->master) == 0);
    terminal->child = fork();
    if (terminal->child == 0) {
        become_prompt(ptsname(terminal->master), colour, option);
    }
    return terminal;
}

static void leave(Context *ctx, Terminal *terminal) {
    converse(ctx, terminal, "\004", "\n");
    int status;
    CHECK(waitpid(terminal->child, &status, 0) == terminal->child && WIFEXITED(status) &&
          WEXITSTATUS(status) == 0);
    terminal->child = 0;
    scratch_free(ctx, terminal);
}

TEST(tab_completes_keywords_functions_variables_and_paths) {
    Terminal *terminal = start(ctx, false, NULL);
    converse(ctx, terminal, "let elephant = C2 + C4\r", "\n");
    converse(ctx, terminal, "pseudo_c\t(eleph\t)\r", "true\r\n");
    converse(ctx, terminal, "sol\t cou\t C2*X = 40C2\r", "21\r\n");
    converse(ctx, terminal, "cycles(load(\"switc\t))\r", "2C1 + C2\r\n");
    leave(ctx, terminal);
}

TEST(statements_continue_and_pasted_lines_all_run) {
    Terminal *terminal = start(ctx, false, NULL);
    converse(ctx, terminal, "(C2 +\r", "...>");
    press(ctx, terminal, "C3)^2\r");
    await(ctx, terminal, "2C2 + 3C3 + 2C6\r\n");
    converse(ctx, terminal,
             "\033[200~let A = C5\rfor n in 1..2 do\r\tprint A^n*n\rend\rA*C7\033[201~\r",
             "10C5\r\nC35\r\n");
    leave(ctx, terminal);
}

TEST(history_outlives_the_session) {
    Terminal *terminal = start(ctx, false, NULL);
    converse(ctx, terminal, "C11*C13\r", "C143\r\n");
    leave(ctx, terminal);
    CHECK(access("fdds/history", R_OK) == 0);
    terminal = start(ctx, false, NULL);
    converse(ctx, terminal, "\033[A\r", "C143\r\n");
    leave(ctx, terminal);
}

TEST(a_pasted_block_is_one_entry_of_the_saved_history) {
    Terminal *terminal = start(ctx, false, NULL);
    converse(ctx, terminal, "\033[200~let A = C17\rA*C19\033[201~\r", "C323\r\n");
    leave(ctx, terminal);
    terminal = start(ctx, false, NULL);
    converse(ctx, terminal, "\033[A\r", "C323\r\n");
    leave(ctx, terminal);
}

TEST(editing_goes_on_after_ctrl_z_and_fg) {
    Terminal *terminal = start(ctx, false, UNDER_BASH);
    await(ctx, terminal, "bash> ");
    press(ctx, terminal, "\"$FDDS_PROGRAM\"\r");
    converse(ctx, terminal, "pseudo_c", "pseudo_c");
    press(ctx, terminal, "\032");
    await(ctx, terminal, "Stopped");
    await(ctx, terminal, "bash> ");
    press(ctx, terminal, "fg\r");
    converse(ctx, terminal, "\t", "ancelable");
    press(ctx, terminal, "(C2)\r");
    await(ctx, terminal, "true\r\n");
    converse(ctx, terminal, "\004", "bash> ");
    scratch_free(ctx, terminal);
}

TEST(a_signal_that_ends_the_prompt_restores_the_terminal) {
    static const int endings[] = {SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        Terminal *terminal = start(ctx, false, NULL);
        converse(ctx, terminal, "C2", "C2");
        struct termios mode;
        CHECK(tcgetattr(terminal->master, &mode) == 0 && !(mode.c_lflag & ECHO));
        int status = 0;
        CHECK(kill(terminal->child, endings[i]) == 0 && waitpid(terminal->child, &status, 0) > 0);
        terminal->child = 0;
        CHECK(WIFSIGNALED(status) && WTERMSIG(status) == endings[i]);
        CHECK(tcgetattr(terminal->master, &mode) == 0 && mode.c_lflag & ECHO &&
              mode.c_lflag & ICANON);
        scratch_free(ctx, terminal);
    }
}

TEST(ctrl_c_abandons_work_or_a_line_and_keeps_the_variables) {
    Terminal *terminal = start(ctx, false, NULL);
    converse(ctx, terminal, "let A = C7\r", "\n");
    converse(ctx, terminal, "for S in systems(30) do end\r", "going through systems");
    press(ctx, terminal, "\003");
    await(ctx, terminal, "interrupted");
    converse(ctx, terminal, "(A +\r", "...>");
    press(ctx, terminal, "\003");
    await(ctx, terminal, "interrupted");
    converse(ctx, terminal, "A^2\r", "7C7\r\n");
    leave(ctx, terminal);
}

TEST(the_variables_survive_errors_and_running_out_of_memory) {
    Terminal *terminal = start(ctx, false, "--max-memory=20M");
    converse(ctx, terminal, "let A = random(3000, 1)\r", "\n");
    converse(ctx, terminal, "A^3\r", "budget");
    converse(ctx, terminal, "cancellable(A)\r", "did you mean cancelable?");
    converse(ctx, terminal, "size(A*random(100, 2))\r", "300000\r\n");
    leave(ctx, terminal);
}

TEST(tables_fit_the_terminal) {
    Terminal *terminal = start(ctx, false, NULL);
    converse(ctx, terminal, "solve steps C2*X^2+(C4+C6)X=16C2+4C4+18C6+C12\r", "The shortest");
    const size_t first = terminal->seen;
    await(ctx, terminal, "X = 4C1 + C3");
    for (size_t at = first; at < terminal->seen; at += strcspn(terminal->screen + at, "\n") + 1) {
        CHECK(strcspn(terminal->screen + at, "\r") <= COLUMNS);
    }
    leave(ctx, terminal);
}

TEST(colour_gives_way_to_no_color) {
    for (int colour = 0; colour < 2; colour++) {
        Terminal *terminal = start(ctx, colour, NULL);
        converse(ctx, terminal, "c6\r", "did you mean C6?");
        CHECK((strstr(terminal->screen, "\033[1") != NULL) == colour);
        leave(ctx, terminal);
    }
}
