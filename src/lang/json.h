/* Values as JSON objects, each with a "type" and a "value". Every number is a string. */
#ifndef FDDS_LANG_JSON_H
#define FDDS_LANG_JSON_H

#include "lang/interpreter.h"

void write_json(Interpreter *in, Writer *out, Value value);

/* One value as itself; any other number of them as a list. */
void write_json_values(Interpreter *in, Writer *out, const Value *values, size_t count);

void write_json_string(Context *ctx, Writer *out, Span text);

#endif
