/* Values as text that reads back as the same value. */
#ifndef FDDS_LANG_PRINTER_H
#define FDDS_LANG_PRINTER_H

#include "formats/text/notation.h"
#include "lang/state/interpreter.h"

/* A sequence is run and written as a list; a range stays a range. */
void write_value(Interpreter *in, const Notation *notation, Value value);

/* A sequence as the expression that makes it, which must not be a file's. */
void write_recipe(Interpreter *in, const Notation *notation, const Sequence *sequence);

/* `let name(...) = ...` */
void write_function(Context *ctx, Writer *out, const Text *name, const Node *definition);

/* For messages: cut short if it is long. It runs no sequence. */
SystemText value_brief(Interpreter *in, Value value);

/* At the prompt, a long value is cut short and summed up. */
void write_shortened(Interpreter *in, Writer *out, Value value);

/* One line of results, as text or JSON. */
void print_result(Interpreter *in, Value value);

/* The same for a list that a limit cut short: long items are summed up, even in a script. */
void print_partial(Interpreter *in, Value list);
/* The same for `print`: in full, with texts unquoted. */
void print_values(Interpreter *in, const Value *values, size_t count);

/* Lines meant for a reader. Under --json they make one text. Frees the writer. */
void print_report(Interpreter *in, Writer *report);

void print_variables(Interpreter *in);

#endif
