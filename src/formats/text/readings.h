/* The one rule for a file that could be read in several ways: every reading is tried. If those that
 * succeed agree, that is the value. If they differ, the file is refused with the option for each.
 */
#ifndef FDDS_FORMATS_TEXT_READINGS_H
#define FDDS_FORMATS_TEXT_READINGS_H

#include "formats/text/document.h"

/* The message of the error that the task ends in, or NULL if it succeeds. */
const Text *complaint_of(Context *ctx, Task *task);

typedef struct Reading {
    /* Gives an interned object, or NULL if the file does not have its shape. It may fail. */
    const Object *(*read)(Context *ctx, const struct Reading *self);
} Reading;

/* What the readings so far came to. All but the document start as zero. */
typedef struct {
    const Document *document;
    const Object *value;
    bool differ;
    const Text *complaint; /* of the last that failed */
    char choices[MESSAGE_CAPACITY / 2];
} Verdict;

/* `choice` is the option that asks for this reading, and what it gives. True if it succeeds. */
bool try_reading(Context *ctx, Verdict *verdict, const Reading *reading, const char *choice);

/* For a reading that is known to succeed. */
void add_choice(Verdict *verdict, const char *choice);

/* NULL if none succeeded. It fails if they differ. */
const Object *agreed_value(Context *ctx, const Verdict *verdict);

/* Fails as the last reading that failed did. */
_Noreturn void repeat_complaint(Context *ctx, const Verdict *verdict);

#endif
