/* What a notebook shows in place of text: formulas, tables and pictures. */
#ifndef FDDS_LANG_PRINT_FIGURES_H
#define FDDS_LANG_PRINT_FIGURES_H

#include "lang/print/grid.h"
#include "lang/state/interpreter.h"

/* On the page, after the output so far. `plain` is for a reader that can show only text. Frees the
 * figure. */
void show_figure(Interpreter *in, FigureKind kind, Writer *figure, Span plain);

/* A formula is not broken into lines, so it must be short. */
bool fits_a_formula(Interpreter *in, Value value);
/* Whether there is a page, and the value is algebra that fits a formula. */
bool suits_a_formula(Interpreter *in, Value value);

/* Adds the grid to a report that is sure to be printed, and frees it. On a page it is a figure
 * instead, and what the report holds so far is printed before it. */
void finish_table(Interpreter *in, Grid *grid, Writer *report);

#endif
