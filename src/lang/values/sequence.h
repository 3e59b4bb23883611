/* Lazy sequences. One is a recipe that runs anew each time, in flat memory, and pushes its items to
 * a visitor. Each sort of sequence is a Generator, defined by the file that makes it. */
#ifndef FDDS_LANG_VALUES_SEQUENCE_H
#define FDDS_LANG_VALUES_SEQUENCE_H

#include "lang/values/heading.h"

/* Returns false to stop. See base/heap.h for what it may keep. */
typedef struct ItemVisitor {
    bool (*visit)(Interpreter *in, struct ItemVisitor *self, Value item);
    bool needs_an_end; /* it would never stop, so a sequence that may not end refuses it */
} ItemVisitor;

/* The first member of each sort's own struct. */
typedef struct Sequence {
    Object object;
    const struct Generator *generator;
} Sequence;

typedef struct Generator {
    ObjectType type;
    /* False when the visitor stopped it. */
    bool (*each)(Interpreter *in, const Sequence *sequence, ItemVisitor *visitor);
    /* The expression that makes it, or words for a fleeting one. */
    void (*write_recipe)(const Printer *printer, const Sequence *sequence);

    /* These may be NULL. Without the first three, the sequence is run. `item` is for one that knows
     * its count at once, and is given an index below that. */
    Value (*count)(Interpreter *in, const Sequence *sequence);
    Value (*item)(Interpreter *in, const Sequence *sequence, Num index);
    bool (*contains)(Interpreter *in, const Sequence *sequence, Value item); /* a bare one */
    void (*gather)(Context *ctx, Contents *contents, const Sequence *sequence);
    Value (*copy)(Context *other, const Sequence *sequence); /* where the recipe is only words */
    Heading (*heading)(const Sequence *sequence);            /* of one that is a table */
    bool prints_as_recipe;
    bool is_fleeting; /* it may not run again later, so it is saved as a list */
    bool is_streamed; /* it lasts only as long as the call that it is given to */
    bool is_a_list;   /* scripts see it as one */
} Generator;

/* Copies a struct of this size, whose `generator` is set, to the heap. */
Value sequence_value(Context *ctx, const Sequence *recipe, size_t bytes);

static inline bool has_items(Value value) {
    return value.kind == VALUE_LIST || value.kind == VALUE_SEQUENCE;
}

/* For a list or a sequence. */
bool visit_items(Context *ctx, Interpreter *in, Value items, ItemVisitor *visitor);
void write_items(const Printer *printer, Value items);
void write_json_items(const Printer *printer, Value items);

#endif
