/* Values as JSON objects, each with a "type" and a "value". Every number is a string. */
#ifndef FDDS_LANG_JSON_H
#define FDDS_LANG_JSON_H

#include "lang/state/interpreter.h"

void write_json(Interpreter *in, Writer *out, Value value);

/* A whole line, or nothing if this fails. One value is itself, and any other number a list. */
void print_json(Interpreter *in, const Value *values, size_t count);

void write_json_string(Context *ctx, Writer *out, Span text);

#endif
