/* Attractors or a trajectory in a terminal: what never changes, and then a grid of the rest. */
#ifndef FDDS_LANG_REPORTS_GRID_TEXT_H
#define FDDS_LANG_REPORTS_GRID_TEXT_H

#include "lang/reports/named_states.h"

/* Whether it leaves room for the prompts before and after it. */
bool fits_screen(const Interpreter *in, const Writer *text);

/* It shows fewer attractors, and fewer states of each, to fit the terminal's width. With
 * `fits_height` that goes for its height too, as long as one attractor is left. */
void write_grid_text(Interpreter *in, Located given, GridChoice choice, bool fits_height,
                     Writer *out);

#endif
