/* `network(N, rules: "...")`. */
#ifndef FDDS_FORMATS_EDITS_H
#define FDDS_FORMATS_EDITS_H

#include "formats/text/format.h"
#include "networks/circuits/frozen_network.h"

/* The original, changed by rules that are written as it prints, or in any format. They may use the
 * numbered parts of its text. */
void edit_network(Context *ctx, const FrozenNetwork *original, const Text *text, Span rules,
                  NoteListener *notes, Network *network);

#endif
