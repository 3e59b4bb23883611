/* Immutable objects, hash-consing and their collection.
 *
 * An object refers only to older objects. So one pass from the newest to the oldest marks all that
 * is reachable without recursion, and a loop can collect just what it made: it opens a Region, and
 * everything older, which includes all that its callers hold, stays. What the loop or its callbacks
 * carry from one turn to the next must be reachable from a registered Root. */
#ifndef FDDS_BASE_HEAP_H
#define FDDS_BASE_HEAP_H

#include "base/context.h"

typedef struct {
    void (*trace)(const Object *self); /* marks the objects it refers to; may be NULL */
    bool interned;
} ObjectType;

struct Object {
    const ObjectType *type;
    uint32_t hash;
    uint32_t bytes : 31;
    uint32_t marked : 1;
};

/* The caller fills the object in before it allocates another. */
Object *heap_new(Context *ctx, const ObjectType *type, size_t bytes);

/* An interned object is identified by its last bytes, from `offset` on; the fields before them are
 * derived. Looking up and inserting are apart so that derived objects can be made between. */
typedef struct {
    const ObjectType *type;
    size_t offset;
    const void *contents;
    size_t bytes;
    uint32_t hash;
} Identity;

const Object *heap_find(Context *ctx, Identity *identity);
Object *heap_insert(Context *ctx, const Identity *identity);

/* Says that an object with these contents will soon be looked up. */
void heap_expect(const Context *ctx, const void *contents, size_t bytes);

/* Finds or inserts an object that has no derived fields. */
const Object *heap_intern(Context *ctx, Identity identity);

typedef struct Root {
    void (*trace)(const struct Root *self);
    struct Root *outer;
} Root;

static inline void root_push(Context *ctx, Root *root, void (*trace)(const Root *self)) {
    *root = (Root){trace, ctx->heap.roots};
    ctx->heap.roots = root;
}

static inline void root_pop(Context *ctx, const Root *root) {
    ctx->heap.roots = root->outer;
}

/* The struct that has `pointer` as its member. */
#define OWNER(Type, member, pointer) ((Type *)((const char *)(pointer)-offsetof(Type, member)))

static inline void mark_object(const Object *object) {
    if (object) {
        ((Object *)object)->marked = true;
    }
}

/* For a pointer, possibly NULL, to any struct that begins with an Object. */
#define MARK(pointer) mark_object((const Object *)(pointer))

/* A root for one object, which may be NULL and may be replaced. */
typedef struct {
    Root root;
    const Object *object;
} Held;

void hold(Context *ctx, Held *held);
/* Makes the pointer, to any struct that begins with an Object, the one that is held. */
#define KEEP(held, pointer) ((held)->object = (const Object *)(pointer))

typedef struct {
    size_t first;
    size_t baseline; /* bytes in use after this region's last collection */
} Region;

Region region_open(const Context *ctx);

/* For the outermost loop, whose callers hold nothing. */
Region region_of_everything(const Context *ctx);

/* Collects when enough was allocated to pay for it. Empties the memo. */
void region_reclaim(Context *ctx, Region *region);
void region_collect(Context *ctx, Region *region);
/* All but one object, which may be NULL. */
void region_collect_but(Context *ctx, Region *region, const Object *kept);

void heap_destroy(Context *ctx);

static inline uint64_t hash_mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ (hash >> 32);
}

#endif
