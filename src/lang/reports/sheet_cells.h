/* The text in the cells of a spreadsheet. */
#ifndef FDDS_LANG_REPORTS_SHEET_CELLS_H
#define FDDS_LANG_REPORTS_SHEET_CELLS_H

#include "base/index.h"
#include "base/writer.h"

/* It stays text, whatever it holds. */
void write_name_cell(Context *ctx, Writer *out, const Text *name, const char *suffix);

/* One that is not a variable's. It gives way to the names that are taken. */
void write_own_heading(Context *ctx, Writer *out, const char *heading, const Index *taken);

#endif
