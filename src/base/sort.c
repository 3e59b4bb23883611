/* The commonest use of the sort. */
#include "base/sort.h"

typedef struct {
    size_t key, position;
} Keyed;

static int by_key(Context *ctx, const Keyed *a, const Keyed *b) {
    (void)ctx;
    return COMPARE(a->key, b->key);
}

DEFINE_SORT(sort_keyed, Keyed, by_key)

size_t *rank_by_keys(Context *ctx, size_t *keys, size_t count) {
    Keyed *keyed = NEW_ARRAY(ctx, Keyed, count);
    for (size_t i = 0; i < count; i++) {
        keyed[i] = (Keyed){keys[i], i};
    }
    sort_keyed(ctx, keyed, count);
    for (size_t i = 0; i < count; i++) {
        keys[i] = keyed[i].position;
    }
    scratch_free(ctx, keyed);
    return keys;
}
