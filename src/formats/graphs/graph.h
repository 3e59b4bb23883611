/* What the formats of explicit graphs share, above all the check that every state has exactly one
 * successor. */
#ifndef FDDS_FORMATS_GRAPHS_GRAPH_H
#define FDDS_FORMATS_GRAPHS_GRAPH_H

#include "formats/text/format.h"

#define NO_SUCCESSOR UINT32_MAX

/* The attribute of a picture in DOT that leaves states out. */
#define DOT_SUMMARY_MARK "fdds_summary"

typedef struct {
    const Text *label;
    const char *place; /* its edge, or else where it first appears; may be NULL */
} Vertex;

/* A graph on labelled states. All but the document start as zero. */
typedef struct {
    const Document *document;
    const char *advice; /* ends its complaints, unless NULL; loops: true is then not advised */
    Index numbers;
    VECTOR(Vertex) vertices;
    Table successors;
} Graph;

State graph_state(Context *ctx, Graph *graph, const Text *label, const char *place);
void graph_add_edge(Context *ctx, Graph *graph, State from, State to, const char *place);

/* Whether a weight, or other word on an arc, says that it inhibits. */
bool is_negative_sign(Span word);
/* For such an arc, unless `signs: false` was given: a regulatory graph may happen to have one arc
 * from each node. */
void refuse_negative_arc(Context *ctx, const Document *document, const char *place);

/* Fails unless every state has a successor, or loops are assumed. */
void graph_complete(Context *ctx, Graph *graph);
void graph_free(Context *ctx, Graph *graph);
/* Completes the graph and frees it. */
const System *graph_finish(Context *ctx, Graph *graph);

/* 12 for 12.0 or 1.2e+01; any other label stays. */
const Text *without_fraction(Context *ctx, const Text *label);

/* An entry of an adjacency matrix: a number, true or false. False for any other word. */
bool read_entry_of_matrix(Span word, bool *is_arc);

/* [1, 2, 0], counting from `base`. */
void write_bracketed(Context *ctx, Writer *out, const Table *table, State base);
/* A line for each state. With no `between`, it has only the successor. */
void write_rows(Context *ctx, Writer *out, const Table *table, const char *before,
                const char *between, const char *after);

#endif
