/* Readers of explicit graphs, and the check they share: every state has exactly one successor. */
#ifndef FDDS_FORMATS_GRAPHS_H
#define FDDS_FORMATS_GRAPHS_H

#include "formats/text/document.h"
#include "semiring/enumerate.h"
#include "semiring/table.h"

/* These add each system in the document to the vector. */
void read_successors(Context *ctx, const Document *document, SystemVector *systems);
void read_gap(Context *ctx, const Document *document, SystemVector *systems);
void read_dot(Context *ctx, const Document *document, SystemVector *systems);

/* Whether this build can read DOT. */
bool graphviz_available(void);

const System *read_edges(Context *ctx, const Document *document);
const System *read_pajek(Context *ctx, const Document *document);

/* One line at a time, in flat memory. False when the visitor stopped it. */
bool read_digraph6(Context *ctx, LineReader *reader, const ReadOptions *options, Shard shard,
                   SystemVisitor *visitor);

/* Begins a GAP file that lists every state. */
#define GAP_COMPLETE_MARK "# fdds: every state is listed"

/* The DOT attribute of a picture that leaves states out. */
#define DOT_SUMMARY_MARK "fdds_summary"

#define NO_SUCCESSOR UINT32_MAX

typedef struct {
    const Text *label;
    const char *place; /* its edge, or else where it first appears; may be NULL */
} Vertex;

/* A graph on labelled states. All but the document start as zero. */
typedef struct {
    const Document *document;
    const char *advice; /* added to its complaints, unless NULL */
    Index numbers;
    VECTOR(Vertex) vertices;
    Table successors;
} Graph;

State graph_state(Context *ctx, Graph *graph, const Text *label, const char *place);
void graph_add_edge(Context *ctx, Graph *graph, State from, State to, const char *place);

/* Fails unless every state has a successor, or loops are assumed. */
void graph_complete(Context *ctx, Graph *graph);
void graph_free(Context *ctx, Graph *graph);
/* Completes the graph and frees it. */
const System *graph_finish(Context *ctx, Graph *graph);

#endif
