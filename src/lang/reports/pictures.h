/* What `draw` and notebooks show for a value. */
#ifndef FDDS_LANG_REPORTS_PICTURES_H
#define FDDS_LANG_REPORTS_PICTURES_H

#include "lang/reports/named_states.h"

/* For any value but a network, its wiring, or one that has a grid. */
const System *need_drawable_system(Interpreter *in, Located given);

/* Of any of those. `format` is one of picture_format(). */
Writer value_as_dot(Interpreter *in, Located given, const char *format, GridChoice choice);

/* On the page. False, with a note, when Graphviz cannot render it. */
bool show_picture(Interpreter *in, Located given, GridChoice choice);

/* Its grid, or else its table. False when it has neither. */
bool write_as_html(Interpreter *in, Located given, Writer *out);

#endif
