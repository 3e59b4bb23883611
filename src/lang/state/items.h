/* Going through the items of a list or a sequence, on behalf of a place in a script. */
#ifndef FDDS_LANG_STATE_ITEMS_H
#define FDDS_LANG_STATE_ITEMS_H

#include "lang/state/interpreter.h"
#include "lang/values/sequence.h"

/* These fail at `at` unless the value has items. */
bool each_item(Interpreter *in, Location at, Value items, ItemVisitor *visitor);
Value count_items(Interpreter *in, Location at, Value items);
Value item_at(Interpreter *in, Location at, Value items, Num index);

bool has_item(Interpreter *in, Location at, Value items, Value item);
/* The list of the items from `first` to `last`, which is no earlier. */
Value items_between(Interpreter *in, Location at, Value items, Num first, Num last);

/* A sequence becomes a list; any other value stays. */
Value expanded(Interpreter *in, Location at, Value value);
/* The same, for a value that must have items. `wanted` is for the message. */
const List *need_list(Interpreter *in, Location at, const char *wanted, Value value);
/* The same, for a value that is to be an item. */
Value as_item(Interpreter *in, Location at, Value value);

/* Only a sequence that scripts see as a list becomes one. */
static inline Value settled(Interpreter *in, Location at, Value value) {
    return value.kind == VALUE_SEQUENCE && value.sequence->generator->is_a_list
               ? expanded(in, at, value)
               : value;
}

#endif
