/* Results on standard output, as text or as whole lines of JSON. */
#ifndef FDDS_LANG_PRINT_RESULTS_H
#define FDDS_LANG_PRINT_RESULTS_H

#include "lang/state/interpreter.h"

/* For messages: cut short if it is long. It runs no sequence. */
SystemText value_brief(Interpreter *in, Value value);

/* Whether its text has more characters. It writes no more than that. */
bool is_longer_than(Interpreter *in, Value value, size_t most);

/* At the prompt, a long value is cut short and summed up, and so is a long system or tree in a
 * list. */
void write_shortened(Interpreter *in, Writer *out, Value value);

/* The same, wherever it is used. */
void write_as_at_prompt(Interpreter *in, Writer *out, Value value);

/* As an item of a list is shown. */
void write_as_cell(Interpreter *in, Writer *out, Value value);

/* In full, and a text without its quotes. */
void write_unquoted(Interpreter *in, Writer *out, Value value);

/* One line of results, as text or JSON. */
void print_result(Interpreter *in, Value value);

/* The same for a list that a limit cut short: long items are summed up, even in a script. */
void print_partial(Interpreter *in, Value list);
/* The same for `print`: in full, with texts unquoted. */
void print_values(Interpreter *in, const Value *values, size_t count);

/* Lines meant for a reader. Under --json they make one text. Frees the writer. */
void print_report(Interpreter *in, Writer *report);

/* Under --keep-going: the failure that protect() caught, if any, and the end of the statement. */
void print_ending(Interpreter *in, Status status);

void print_variables(Interpreter *in);

#endif
