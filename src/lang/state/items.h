/* Going through the items of a list or a sequence, on behalf of a place in a script. */
#ifndef FDDS_LANG_STATE_ITEMS_H
#define FDDS_LANG_STATE_ITEMS_H

#include "lang/state/interpreter.h"
#include "lang/values/sequence.h"

/* These fail at `at` unless the value has items. */
bool each_item(Interpreter *in, Location at, Value items, ItemVisitor *visitor);
Value count_items(Interpreter *in, Location at, Value items);
Value item_at(Interpreter *in, Location at, Value items, Num index);

/* A sequence becomes a list; any other value stays. */
Value expanded(Interpreter *in, Location at, Value value);

#endif
