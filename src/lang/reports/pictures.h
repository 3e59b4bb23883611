/* What `draw` and notebooks show for a value. */
#ifndef FDDS_LANG_REPORTS_PICTURES_H
#define FDDS_LANG_REPORTS_PICTURES_H

#include "lang/state/interpreter.h"

enum { USUAL_ATTRACTORS_DRAWN = 12 };

/* Whether it is drawn as a grid: attractors, or a trajectory. */
bool has_grid(Value value);

/* For any other value but a network. */
const System *need_drawable_system(Interpreter *in, Located given);

/* Of those, a network or a system. `format` is one of picture_format(). */
Writer value_as_dot(Interpreter *in, Located given, const char *format, size_t most_attractors);

/* False when the value has no grid. */
bool write_as_html(Interpreter *in, Located given, Writer *out);

#endif
