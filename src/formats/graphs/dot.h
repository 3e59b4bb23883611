/* Reading DOT needs Graphviz. A build has dot_reader.c with it, and dot_absent.c without. */
#ifndef FDDS_FORMATS_GRAPHS_DOT_H
#define FDDS_FORMATS_GRAPHS_DOT_H

#include "formats/graphs/graph.h"

/* The attribute of a picture that leaves states out. */
#define DOT_SUMMARY_MARK "fdds_summary"

bool graphviz_available(void);
void read_dot(Context *ctx, const Document *document, SystemVector *systems);

#endif
