/* DOT is read by cgraph, in a child process: a short text can ask it for any amount of work. The
 * child replies with the number of states and the successors of each graph. */
#include "base/child.h"
#include "formats/graphs/dot.h"

#include <cgraph.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

/* Used only in the child. Graphviz's callback takes no argument of ours. */
static char complaint[MESSAGE_CAPACITY / 2];

/* NOLINTNEXTLINE(readability-non-const-parameter): the signature is Graphviz's */
static int hear_complaint(char *text) {
    const size_t length = strlen(complaint);
    snprintf(complaint + length, sizeof complaint - length, "%s", text);
    return 0;
}

/* Graphviz's first line, without its "Error: ". */
static const char *first_complaint(void) {
    const char *error = strstr(complaint, "Error: ");
    char *text = complaint + (error ? error - complaint + (ptrdiff_t)strlen("Error: ") : 0);
    text[strcspn(text, "\n")] = '\0';
    return text;
}

/* Feeds a line at a time, as cgraph's own input does. */
static int feed(void *channel, char *buffer, int capacity) {
    Span *unread = channel;
    size_t length = MIN(unread->length, (size_t)capacity);
    const char *end = memchr(unread->chars, '\n', length);
    length = end ? (size_t)(end + 1 - unread->chars) : length;
    memcpy(buffer, unread->chars, length);
    *unread = span_from(*unread, length);
    return (int)length;
}

bool graphviz_available(void) {
    return true;
}

static void reply_with_graph(Context *ctx, const Document *document, Agraph_t *source) {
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
    graph_complete(ctx, &graph);
    const State count = (State)graph.successors.count;
    child_reply(ctx, &count, sizeof count);
    child_reply(ctx, graph.successors.items, count * sizeof(State));
    graph_free(ctx, &graph);
}

typedef struct {
    ChildJob job;
    const Document *document;
} Reading;

static void read_graphs(Context *ctx, const ChildJob *job) {
    const Document *document = ((const Reading *)job)->document;
    uselocale(newlocale(LC_ALL_MASK, "C", NULL));
    Span unread = document->text;
    Agiodisc_t input = AgIoDisc;
    input.afread = feed;
    Agdisc_t discipline = AgDefaultDisc;
    discipline.io = &input;
    agseterrf(hear_complaint);
    agsetfile(NULL);
    for (Agraph_t *graph; (graph = agread(&unread, &discipline)) && !complaint[0];) {
        reply_with_graph(ctx, document, graph);
        agclose(graph);
    }
    if (strstr(complaint, "memory allocation failure")) {
        child_starve();
    }
    /* Its warnings are about names that it had to split, which would be misread. */
    if (complaint[0]) {
        document_fail(ctx, document, NULL, "%s", first_complaint());
    }
}

void read_dot(Context *ctx, const Document *document, SystemVector *systems) {
    char name[MESSAGE_CAPACITY / 2];
    snprintf(name, sizeof name, "%.400s: reading it with Graphviz", document->name);
    const Reading reading = {{read_graphs, name}, document};
    Bytes reply = run_in_child(ctx, &reading.job);
    const State *words = (const State *)reply.items;
    for (size_t at = 0; at < reply.count / sizeof(State); at += (size_t)1 + words[at]) {
        vector_push(ctx, systems, system_from_table(ctx, words + at + 1, words[at], NULL));
    }
    vector_free(ctx, &reply);
}
