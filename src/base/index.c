/* Open addressing, in a table that is never more than two thirds full. */
#include "base/index.h"

#include "base/heap.h"

#include <string.h>

enum { FIRST_CAPACITY = 16 };

typedef struct IndexSlot {
    IndexKey key;
    size_t ordinal; /* the number plus one; 0 in an empty slot */
} IndexSlot;

static IndexSlot *slot_for(IndexSlot *slots, size_t capacity, IndexKey key) {
    size_t at = hash_mix(0, key) & (capacity - 1);
    while (slots[at].ordinal && slots[at].key != key) {
        at = (at + 1) & (capacity - 1);
    }
    return &slots[at];
}

size_t index_find(const Index *index, IndexKey key) {
    return index->count ? slot_for(index->slots, index->capacity, key)->ordinal - 1 : NOT_FOUND;
}

/* Resizing the block, rather than replacing it, keeps its place in the order of unwinding. */
static void grow(Context *ctx, Index *index) {
    const size_t old_capacity = index->capacity;
    const size_t larger = MAX(old_capacity * 2, FIRST_CAPACITY);
    index->slots = scratch_resize(ctx, index->slots, larger, sizeof(IndexSlot));
    IndexSlot *old = NEW_ARRAY(ctx, IndexSlot, old_capacity);
    memcpy(old, index->slots, old_capacity * sizeof *old);
    memset(index->slots, 0, larger * sizeof *old);
    index->capacity = larger;
    for (size_t i = 0; i < old_capacity; i++) {
        if (old[i].ordinal) {
            *slot_for(index->slots, larger, old[i].key) = old[i];
        }
    }
    scratch_free(ctx, old);
}

size_t index_add(Context *ctx, Index *index, IndexKey key) {
    tick(ctx);
    if (index->count * 3 >= index->capacity * 2) {
        grow(ctx, index);
    }
    IndexSlot *slot = slot_for(index->slots, index->capacity, key);
    if (!slot->ordinal) {
        *slot = (IndexSlot){key, ++index->count};
    }
    return slot->ordinal - 1;
}

void index_free(Context *ctx, Index *index) {
    scratch_free(ctx, index->slots);
    *index = (Index){0};
}
