/* Memoised recursion of any depth on a bounded stack.
 *
 * Each call in progress is also on a stack of goals in memory. When the C stack holds too many, it
 * is unwound, and the goals are retried from the innermost out, each finding in the memo what it
 * was waiting for. So a recurrence must have no effect but its result. */
#ifndef FDDS_BASE_MEMO_H
#define FDDS_BASE_MEMO_H

#include "base/heap.h"
#include "base/num.h"

typedef union {
    const Object *object;
    Num number;
    uint64_t word;
} MemoArgument;

/* Its address names the function. `compute` is needed only by memo_call(). */
typedef struct {
    const Object *(*compute)(Context *ctx, MemoArgument first, MemoArgument second);
} Recurrence;

typedef struct MemoKey {
    const Recurrence *recurrence;
    MemoArgument first, second;
} MemoKey;

#define MEMO_OBJECT(pointer) ((MemoArgument){.object = (const Object *)(pointer)})
#define MEMO_NUMBER(value) ((MemoArgument){.number = (value)})
#define MEMO_WORD(value) ((MemoArgument){.word = (value)})

/* NULL is a result like any other. */
const Object *memo_call(Context *ctx, MemoKey key);
bool memo_find(const Context *ctx, MemoKey key, const Object **result);
void memo_store(Context *ctx, MemoKey key, const Object *result);

void memo_clear(Context *ctx);
size_t memo_bytes(const Context *ctx);

#endif
