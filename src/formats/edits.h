/* `network(N, rules: "...")`. */
#ifndef FDDS_FORMATS_EDITS_H
#define FDDS_FORMATS_EDITS_H

#include "formats/text/format.h"

/* The network of a text, changed by rules that are written as it prints, or in any format. */
void edit_network(Context *ctx, const Text *text, Span rules, NoteListener *notes,
                  Network *network);

#endif
