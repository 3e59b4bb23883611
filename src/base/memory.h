/* Scratch memory and the memory budget.
 *
 * A scratch block is freed by its owner, or by a failure that unwinds past the point where it was
 * first allocated. So a container that must outlive a protect() is allocated before it. */
#ifndef FDDS_BASE_MEMORY_H
#define FDDS_BASE_MEMORY_H

#include "base/context.h"

/* Fails unless this many more bytes fit the budget and the process. */
void memory_require(Context *ctx, double bytes);
/* Forgets most of the room that the process was seen to have, since a host may have taken it. */
void memory_doubt(Context *ctx);

/* The same before an allocation, where a test may inject a failure. */
void memory_admit(Context *ctx, double bytes);
/* What is left of the budget. */
size_t memory_room(const Context *ctx);
_Noreturn void out_of_memory(Context *ctx);

void memory_destroy(Context *ctx);

void *scratch_resize(Context *ctx, void *block, size_t count, size_t size);
void *scratch_zeroed(Context *ctx, size_t count, size_t size);
void scratch_free(Context *ctx, void *block);

/* Exempts a block from unwinding: it lasts until it is freed or the context is. */
void *scratch_keep(Context *ctx, void *block);

/* A zeroed block that owns something else, such as a file, which `release` lets go of. */
void *scratch_guard(Context *ctx, size_t size, void (*release)(void *block));

void scratch_unwind(Context *ctx, uint64_t serial);

#define NEW_ARRAY(ctx, Type, count) ((Type *)scratch_resize(ctx, NULL, count, sizeof(Type)))
#define NEW_ZEROED(ctx, Type, count) ((Type *)scratch_zeroed(ctx, count, sizeof(Type)))

enum { BYTES_TEXT_CAPACITY = 32 };
const char *format_bytes(char text[BYTES_TEXT_CAPACITY], double bytes);

/* A growable array in scratch memory; {0} is an empty one. */
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

void *vector_grow(Context *ctx, void *items, size_t *capacity, size_t needed, size_t size);

#define vector_reserve(ctx, vector, needed)                                                        \
    ((void)((needed) > (vector)->capacity &&                                                       \
            ((vector)->items = vector_grow(ctx, (vector)->items, &(vector)->capacity, needed,      \
                                           sizeof *(vector)->items))))

/* Computing the item must not change the vector. */
#define vector_push(ctx, vector, ...)                                                              \
    (vector_reserve(ctx, vector, (vector)->count + 1),                                             \
     (vector)->items[(vector)->count] = (__VA_ARGS__), (void)(vector)->count++)

#define vector_last(vector) ((vector)->items[(vector)->count - 1])
#define vector_free(ctx, vector) scratch_free(ctx, (vector)->items)

#endif
