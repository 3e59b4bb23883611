/* DOT is read by cgraph. It keeps its parser's state in globals, so each use holds a lock and reads
 * to the end. No failure ever unwinds through it. */

#include "formats/graphs.h"

#include <cgraph.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

/* cgraph aborts when memory runs out, so its needs are estimated first. */
enum { BYTES_PER_CHARACTER = 48 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char complaint[MESSAGE_CAPACITY / 2];

typedef struct {
    Context *ctx;
    Span unread;
    Agiodisc_t input;
    Agdisc_t discipline;
    Agraph_t *graph;

} Session;

/* NOLINTNEXTLINE(readability-non-const-parameter): the signature is Graphviz's */
static int hear_complaint(char *text) {
    const size_t length = strlen(complaint);
    snprintf(complaint + length, sizeof complaint - length, "%s", text);
    return 0;
}

static bool should_stop(const Context *ctx) {
    return atomic_load(&ctx->interrupted) ||
           (ctx->limits.seconds > 0 && clock_seconds() - ctx->started > ctx->limits.seconds);
}

/* Feeds a line at a time, as cgraph's own input does. */
static int feed(void *channel, char *buffer, int capacity) {
    Session *session = channel;
    size_t length = should_stop(session->ctx) ? 0 : MIN(session->unread.length, (size_t)capacity);
    const char *end = memchr(session->unread.chars, '\n', length);
    length = end ? (size_t)(end + 1 - session->unread.chars) : length;
    memcpy(buffer, session->unread.chars, length);
    session->unread = span_from(session->unread, length);
    return (int)length;
}

static bool next_graph(Session *session) {
    if (session->graph) {
        agclose(session->graph);
    }
    session->graph = agread(session, &session->discipline);
    return session->graph != NULL;
}

static void end_session(void *block) {
    Session *session = block;

    session->unread.length = 0;
    while (session->graph && next_graph(session)) {
    }

    pthread_mutex_unlock(&lock);
}

static Session *begin_session(Context *ctx, Span text) {
    memory_require(ctx, (double)text.length * BYTES_PER_CHARACTER);
    Session *session = scratch_guard(ctx, sizeof *session, end_session);
    pthread_mutex_lock(&lock);
    session->ctx = ctx;
    session->unread = text;
    session->input = AgIoDisc;
    session->input.afread = feed;
    session->discipline = AgDefaultDisc;
    session->discipline.io = &session->input;
    complaint[0] = '\0';
    agseterrf(hear_complaint);
    agreseterrors();
    agsetfile(NULL);
    return session;
}

/* Graphviz's first line, without its "Error: ". */
static const char *first_complaint(void) {
    const char *error = strstr(complaint, "Error: ");
    char *text = complaint + (error ? error - complaint + (ptrdiff_t)strlen("Error: ") : 0);
    text[strcspn(text, "\n")] = '\0';
    return text;
}

bool graphviz_available(void) {
    return true;
}

static const System *system_of_graph(Context *ctx, const Document *document, Agraph_t *source) {
    if (!agisdirected(source)) {
        document_fail(ctx, document, NULL,
                      "this graph has no directions; a system needs a digraph");
    }
    char mark[] = DOT_SUMMARY_MARK;
    if (agget(source, mark)) {
        document_fail(
            ctx, document, NULL,
            "this is a drawing that leaves states out; save() writes DOT that reads back");
    }
    Graph graph = {.document = document};
    for (Agnode_t *node = agfstnode(source); node; node = agnxtnode(source, node)) {
        const State from = graph_state(ctx, &graph, text_of(ctx, agnameof(node)), NULL);
        for (Agedge_t *edge = agfstout(source, node); edge; edge = agnxtout(source, edge)) {
            graph_add_edge(ctx, &graph, from,
                           graph_state(ctx, &graph, text_of(ctx, agnameof(aghead(edge))), NULL),
                           NULL);
        }
    }
    return graph_finish(ctx, &graph);
}

void read_dot(Context *ctx, const Document *document, SystemVector *systems) {
    Session *session = begin_session(ctx, document->text);
    while (next_graph(session) && !complaint[0]) {
        vector_push(ctx, systems, system_of_graph(ctx, document, session->graph));
    }
    poll_limits(ctx);
    /* Its warnings are about names that it had to split, which would be misread. */
    if (complaint[0]) {
        document_fail(ctx, document, NULL, "%s", first_complaint());
    }
    scratch_free(ctx, session);
}
