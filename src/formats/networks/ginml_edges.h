/* The edges of a GINML model, as conditions on the levels of their sources. */
#ifndef FDDS_FORMATS_NETWORKS_GINML_EDGES_H
#define FDDS_FORMATS_NETWORKS_GINML_EDGES_H

#include "formats/text/xml.h"
#include "networks/circuits/network.h"

/* An <edge> is one of these for each of its thresholds. */
typedef struct {
    size_t target, source; /* positions of variables */
    unsigned threshold;
    const Text *id;
    Signal active; /* from its threshold up to the next of that source */
} Interaction;

typedef VECTOR(Interaction) Interactions;

/* By target, source and threshold. */
Interactions read_interactions(Context *ctx, const Document *document, const Xml *xml,
                               Network *network);

/* Those into one target. */
typedef struct {
    Network *network;
    const Interaction *items;
    size_t count;
} Incoming;

/* That the active ones are exactly those with these ids. An id that is none of theirs is passed
 * over, as GINsim does, and `unknown` gets it. */
Signal exactly_active(Context *ctx, Incoming incoming, Span ids, Span *unknown);

/* `A`, `A:threshold` or `A#number`, in an expression. False if there is no such edge. */
bool edge_is_active(Context *ctx, Incoming incoming, Span word, Signal *active);

#endif
