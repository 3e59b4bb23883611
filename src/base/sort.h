/* A typed, stable merge sort that can be interrupted and whose comparison may fail.
 *
 * DEFINE_SORT(name, Type, compare) defines `static void name(Context *, Type *, size_t)` from
 * `int compare(Context *, Type const *, Type const *)`. Sorted input takes linear time. */
#ifndef FDDS_BASE_SORT_H
#define FDDS_BASE_SORT_H

#include "base/memory.h"

#include <string.h>

/* Replaces the keys by their positions, that of the least first, and returns them. */
size_t *rank_by_keys(Context *ctx, size_t *keys, size_t count);

enum { INSERTION_SORT_MOST = 12 };

/* NOLINTBEGIN(bugprone-macro-parentheses): Type cannot be bracketed */
#define DEFINE_SORT(name, Type, compare)                                                           \
    static void name##_using(Context *ctx, Type *items, size_t count, Type *spare) {               \
        tick_by(ctx, count);                                                                       \
        if (count <= INSERTION_SORT_MOST) {                                                        \
            for (size_t i = 1; i < count; i++) {                                                   \
                Type item = items[i];                                                              \
                size_t at = i;                                                                     \
                for (; at && compare(ctx, &item, &items[at - 1]) < 0; at--) {                      \
                    items[at] = items[at - 1];                                                     \
                }                                                                                  \
                items[at] = item;                                                                  \
            }                                                                                      \
            return;                                                                                \
        }                                                                                          \
        const size_t half = count / 2;                                                             \
        name##_using(ctx, items, half, spare);                                                     \
        name##_using(ctx, items + half, count - half, spare);                                      \
        if (compare(ctx, &items[half], &items[half - 1]) >= 0) {                                   \
            return;                                                                                \
        }                                                                                          \
        memcpy(spare, items, half * sizeof(Type));                                                 \
        for (size_t left = 0, right = half, out = 0; left < half; out++) {                         \
            const bool from_right =                                                                \
                right < count && compare(ctx, &items[right], &spare[left]) < 0;                    \
            items[out] = from_right ? items[right++] : spare[left++];                              \
        }                                                                                          \
    }                                                                                              \
    static void name(Context *ctx, Type *items, size_t count) {                                    \
        Type *spare = count > INSERTION_SORT_MOST ? NEW_ARRAY(ctx, Type, count / 2) : NULL;        \
        name##_using(ctx, items, count, spare);                                                    \
        scratch_free(ctx, spare);                                                                  \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
