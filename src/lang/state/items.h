/* Going through lists, ranges and lazy sequences. A sequence runs anew each time, in flat memory.
 */
#ifndef FDDS_LANG_SEQUENCE_H
#define FDDS_LANG_SEQUENCE_H

#include "lang/state/interpreter.h"

/* Returns false to stop. See base/heap.h for what it may keep. */
typedef struct ItemVisitor {
    bool (*visit)(Interpreter *in, struct ItemVisitor *self, Value item);
} ItemVisitor;

static inline bool has_items(Value value) {
    return value.kind == VALUE_LIST || value.kind == VALUE_SEQUENCE;
}

/* These fail at `at` unless the value has items. */
bool each_item(Interpreter *in, Location at, Value items, ItemVisitor *visitor);
Value count_items(Interpreter *in, Location at, Value items);
Value item_at(Interpreter *in, Location at, Value items, Num index);

/* A sequence becomes a list; any other value stays. */
Value expanded(Interpreter *in, Location at, Value value);

#endif
