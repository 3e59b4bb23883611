#include "formats/render.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { STREAMS = 3 };

typedef struct {
    FILE *streams[STREAMS]; /* nameless files, so that neither side can block the other */
    pid_t child;            /* 0 when none is running */
} Rendering;

static void release_rendering(void *block) {
    const Rendering *rendering = block;
    if (rendering->child) {
        kill(rendering->child, SIGKILL);
        waitpid(rendering->child, NULL, 0);
    }
    for (size_t i = 0; i < STREAMS && rendering->streams[i]; i++) {
        fclose(rendering->streams[i]);
    }
}

static void start(Context *ctx, Rendering *rendering, const char *format) {
    char program[] = "dot";
    char option[16];
    snprintf(option, sizeof option, "-T%s", format);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < STREAMS; i++) {
        posix_spawn_file_actions_adddup2(&actions, fileno(rendering->streams[i]), i);
    }
    pid_t child;
    const int error = posix_spawnp(&child, program, &actions, NULL,
                                   (char *const[]){program, option, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error) {
        fail(ctx, STATUS_ERROR,
             "drawing as .%s needs Graphviz, and its program dot cannot be run (%s); install "
             "graphviz, "
             "or draw as .dot or as text",
             format, strerror(error));
    }
    rendering->child = child;
}

static bool succeeds(Context *ctx, Rendering *rendering) {
    int status = 0;
    while (waitpid(rendering->child, &status, WNOHANG) == 0) {
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
        poll_limits(ctx);
    }
    rendering->child = 0;
    poll_limits(ctx); /* Ctrl-C reaches the child too */
    return status == 0;
}

void render_dot(Context *ctx, Span dot, const char *format, Writer *out) {
    Rendering *rendering = scratch_guard(ctx, sizeof *rendering, release_rendering);
    FILE **streams = rendering->streams;
    bool ready = true;
    for (size_t i = 0; ready && i < STREAMS; i++) {
        streams[i] = tmpfile();
        ready = streams[i] != NULL;
    }
    if (!ready || fwrite(dot.chars, 1, dot.length, streams[STDIN_FILENO]) != dot.length ||
        fseek(streams[STDIN_FILENO], 0, SEEK_SET) != 0) {
        fail(ctx, STATUS_ERROR, "cannot write a temporary file: %s", strerror(errno));
    }
    start(ctx, rendering, format);
    const bool drawn = succeeds(ctx, rendering);
    FILE *result = streams[drawn ? STDOUT_FILENO : STDERR_FILENO];
    rewind(result);
    char piece[4096];
    if (!drawn) {
        const char *complaint =
            fgets(piece, MESSAGE_CAPACITY / 2, result) ? piece : "it gave no reason";
        fail(ctx, STATUS_ERROR, "Graphviz could not draw the picture: %.*s",
             (int)strcspn(complaint, "\n"), complaint);
    }
    for (size_t length; (length = fread(piece, 1, sizeof piece, result));) {
        write_span(ctx, out, (Span){piece, length});
    }
    scratch_free(ctx, rendering);
}
