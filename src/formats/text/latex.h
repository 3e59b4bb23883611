/* Texts and names in LaTeX that needs no package. */
#ifndef FDDS_FORMATS_TEXT_LATEX_H
#define FDDS_FORMATS_TEXT_LATEX_H

#include "base/writer.h"

/* For text mode. */
void write_latex_text(Context *ctx, Writer *out, const char *text);

/* For math mode. */
void write_latex_name(Context *ctx, Writer *out, const Text *name);
/* The other way, and X_1 for X_{1}. Any command that it does not know stays as it is. */
const Text *name_of_latex(Context *ctx, Span written);

#endif
