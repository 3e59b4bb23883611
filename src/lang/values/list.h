/* Lists, which are interned and hold no sequence or function. */
#ifndef FDDS_LANG_VALUES_LIST_H
#define FDDS_LANG_VALUES_LIST_H

#include "lang/values/value.h"

typedef struct List {
    Object object;
    uint32_t count, depth;
    const struct List *bare; /* the same with bare items at every depth; itself if they are */
    Value items[];
} List;

Value list_value(Context *ctx, const Value *items, size_t count);

Value pair_value(Context *ctx, Value first, Value second);
/* Frees the vector. */
Value list_finish(Context *ctx, ValueVector *items);

#endif
