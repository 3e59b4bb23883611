/* Scratch blocks are listed newest first, so unwinding frees a prefix of the list. */
#include "base/memory.h"

#include "os/pages.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ASSURED_AHEAD = 1 << 20, SPARE = 2 << 20 };

typedef struct Block {
    struct Block *older, **link; /* link is the pointer that points here */
    uint64_t serial;
    size_t bytes;
    void (*release)(void *block);
    max_align_t payload[];
} Block;

static Block *block_of(void *payload) {
    return (Block *)((char *)payload - offsetof(Block, payload));
}

const char *format_bytes(char text[BYTES_TEXT_CAPACITY], double bytes) {
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    size_t unit = 0;
    double scaled = bytes;
    while (scaled >= 1024 && unit + 1 < COUNT_OF(units)) {
        scaled /= 1024;
        unit++;
    }
    if (isinf(bytes)) {
        snprintf(text, BYTES_TEXT_CAPACITY, "10^308 bytes or more");
    } else if (scaled >= 1024) {
        snprintf(text, BYTES_TEXT_CAPACITY, "10^%.0f bytes", floor(log10(bytes)));
    } else {
        snprintf(text, BYTES_TEXT_CAPACITY, "%.4g %s", round(scaled * 10) / 10, units[unit]);
    }
    return text;
}

/* GMP aborts when it is refused memory, and a host may hold any part of the address space. So the
 * room is tried before it is needed, with some to spare for what the budget does not count. */
static void require_address_space(Context *ctx, double bytes) {
    const size_t tried = (size_t)fmax(bytes, 0) + ASSURED_AHEAD + SPARE;
    if (!has_room_for(tried)) {
        char needed[BYTES_TEXT_CAPACITY];
        fail(ctx, STATUS_LIMIT, "this needs %s more memory, and the process cannot get that much",
             format_bytes(needed, (double)tried));
    }
    ctx->memory.assured = (double)ctx->memory.used + bytes + (double)ASSURED_AHEAD;
}

void memory_doubt(Context *ctx) {
    ctx->memory.assured =
        fmin(ctx->memory.assured, (double)ctx->memory.used + (double)ASSURED_AHEAD);
}

static _Noreturn void exceed_budget(Context *ctx) {
    char budget[BYTES_TEXT_CAPACITY];
    fail(ctx, STATUS_LIMIT, "this needs more memory than the budget of %s",
         format_bytes(budget, (double)ctx->limits.memory));
}

/* What grows by doubling meets any budget with a figure just above it, which says nothing of what
 * it would come to. So only a request that is far larger is named. */
void memory_require(Context *ctx, double bytes) {
    const double total = (double)ctx->memory.used + bytes;
    if (total > (double)ctx->limits.memory) {
        if (bytes <= 2 * (double)ctx->limits.memory) {
            exceed_budget(ctx);
        }
        char needed[BYTES_TEXT_CAPACITY];
        char budget[BYTES_TEXT_CAPACITY];
        fail(ctx, STATUS_LIMIT, "this needs at least %s of memory, and the budget is %s",
             format_bytes(needed, total), format_bytes(budget, (double)ctx->limits.memory));
    }
    if (total > ctx->memory.assured && !ctx->memory.is_enforced) {
        require_address_space(ctx, bytes);
    }
}

size_t memory_room(const Context *ctx) {
    return ctx->limits.memory - MIN(ctx->memory.used, ctx->limits.memory);
}

void out_of_memory(Context *ctx) {
    if (ctx->memory.is_enforced) {
        exceed_budget(ctx);
    }
    char used[BYTES_TEXT_CAPACITY];
    fail(ctx, STATUS_LIMIT, "out of memory, with %s in use",
         format_bytes(used, (double)ctx->memory.used));
}

void memory_admit(Context *ctx, double bytes) {
    memory_require(ctx, bytes);
    if (ctx->faults.allocations_until_failure && --ctx->faults.allocations_until_failure == 0) {
        out_of_memory(ctx);
    }
}

static void attach(Block *block) {
    *block->link = block;
    if (block->older) {
        block->older->link = &block->older;
    }
}

static void detach(const Block *block) {
    *block->link = block->older;
    if (block->older) {
        block->older->link = block->link;
    }
}

static void *enrol(Context *ctx, Block *block, size_t bytes) {
    if (!block) {
        out_of_memory(ctx);
    }
    *block = (Block){ctx->memory.scratch, &ctx->memory.scratch, ++ctx->memory.serial, bytes, NULL};
    attach(block);
    ctx->memory.used += bytes;
    prefer_huge_pages((char *)block, bytes);
    return block->payload;
}

static size_t admitted_bytes(Context *ctx, size_t count, size_t size, size_t held) {
    memory_admit(ctx, (double)count * (double)size - (double)held);
    charge(ctx, count * size / 256); /* the caller is about to fill it */
    return sizeof(Block) + count * size;
}

void *scratch_resize(Context *ctx, void *block, size_t count, size_t size) {
    if (!block) {
        const size_t bytes = admitted_bytes(ctx, count, size, 0);
        return enrol(ctx, malloc(bytes), bytes);
    }
    const size_t bytes = admitted_bytes(ctx, count, size, block_of(block)->bytes);
    Block *moved = realloc(block_of(block), bytes);
    if (!moved) {
        out_of_memory(ctx);
    }
    ctx->memory.used += bytes - moved->bytes;
    moved->bytes = bytes;
    attach(moved);
    prefer_huge_pages((char *)moved, bytes);
    return moved->payload;
}

void *scratch_zeroed(Context *ctx, size_t count, size_t size) {
    enum { LEAST_TOUCHED = 16 * HUGE_PAGE };
    const size_t bytes = admitted_bytes(ctx, count, size, 0);
    volatile char *payload = enrol(ctx, calloc(1, bytes), bytes);
    /* Touched at random instead, its pages would all be cleared between two looks at the limits. */
    for (size_t at = 0; bytes >= LEAST_TOUCHED && at < count * size; at += HUGE_PAGE) {
        payload[at] = 0;
        poll_limits(ctx);
    }
    return (char *)payload;
}

void *scratch_guard(Context *ctx, size_t size, void (*release)(void *block)) {
    void *payload = scratch_zeroed(ctx, 1, size);
    block_of(payload)->release = release;
    return payload;
}

void *scratch_keep(Context *ctx, void *block) {
    Block *header = block_of(block);
    detach(header);
    header->older = ctx->memory.kept;
    header->link = &ctx->memory.kept;
    attach(header);
    return block;
}

static void discard(Context *ctx, Block *block) {
    if (block->release) {
        block->release(block->payload);
    }
    ctx->memory.used -= block->bytes;
    free(block);
}

void scratch_free(Context *ctx, void *block) {
    if (block) {
        detach(block_of(block));
        discard(ctx, block_of(block));
    }
}

static void discard_newer(Context *ctx, Block **list, uint64_t serial) {
    Block *block = *list;
    while (block && block->serial > serial) {
        Block *older = block->older;
        discard(ctx, block);
        block = older;
    }
    *list = block;
    if (block) {
        block->link = list;
    }
}

void scratch_unwind(Context *ctx, uint64_t serial) {
    discard_newer(ctx, &ctx->memory.scratch, serial);
}

void memory_destroy(Context *ctx) {
    discard_newer(ctx, &ctx->memory.scratch, 0);
    discard_newer(ctx, &ctx->memory.kept, 0);
}

void *vector_grow(Context *ctx, void *items, size_t *capacity, size_t needed, size_t size) {
    const size_t larger = MAX(needed, MAX(*capacity * 2, 8));
    void *grown = scratch_resize(ctx, items, larger, size);
    *capacity = larger;
    return grown;
}
