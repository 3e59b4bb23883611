/* Writing a value of any kind, through its row in the table. In JSON every number is a string. */
#ifndef FDDS_LANG_VALUES_PRINTER_H
#define FDDS_LANG_VALUES_PRINTER_H

#include "formats/text/notation.h"
#include "lang/values/value.h"

struct Printer {
    Context *ctx;
    Interpreter *in;
    Notation notation;
    bool shows_padding; /* C2 + 0*X rather than C2, and a network's ids */
    void (*write_item)(const Printer *printer, Value item); /* of a list; NULL for write_value() */
    const Contents *saved; /* of the script that is being saved, or NULL */
};

static inline void put(const Printer *printer, const char *string) {
    write_string(printer->ctx, printer->notation.out, string);
}

/* A saved script may be run where a variable has taken the name, so there it gets a $. */
void put_builtin_name(const Printer *printer, const char *name);

/* A sequence is run and written as a list; a range stays a range. */
void write_value(const Printer *printer, Value value);
void write_brief(const Printer *printer, Value value);
void write_description(const Printer *printer, Value value);
void write_saved(const Printer *printer, Value value);
/* An object with a "type" and a "value". */
void write_json(const Printer *printer, Value value);

void write_json_string(Context *ctx, Writer *out, Span text);
/* The `write_json` of a kind that has none: its text, as a string. */
void write_as_json_string(const Printer *printer, Value value);
/* A `save` for what would otherwise read as a statement. */
void write_in_brackets(const Printer *printer, Value value);

#endif
