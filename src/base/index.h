/* Numbers distinct keys 0, 1, 2, ... in the order they are first seen. {0} is an empty index. */
#ifndef FDDS_BASE_INDEX_H
#define FDDS_BASE_INDEX_H

#include "base/memory.h"

#define NOT_FOUND SIZE_MAX

/* A word: a number, or the address of an interned object. */
typedef uint64_t IndexKey;

typedef struct {
    struct IndexSlot *slots;
    size_t capacity, count;
} Index;

#define KEY_OF(pointer) ((IndexKey)(uintptr_t)(pointer))

size_t index_find(const Index *index, IndexKey key);

/* The key's number; it is new when that equals the count before the call. */
size_t index_add(Context *ctx, Index *index, IndexKey key);

void index_free(Context *ctx, Index *index);

#endif
