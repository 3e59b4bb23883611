/* The sequences that need no solver: ranges, growing lists, shares, families of systems, and a
 * file's. */
#ifndef FDDS_LANG_SEQUENCES_GENERATORS_H
#define FDDS_LANG_SEQUENCES_GENERATORS_H

#include "lang/state/items.h"

typedef struct {
    Sequence sequence;
    Num first, last;
} Range;

Value range_sequence(Context *ctx, Num first, Num last);
/* NULL for any other value. */
const Range *as_range(Value value);

/* Whether it is a list that is long enough to be added to without being copied. */
bool is_worth_growing(const Context *ctx, Value value);
/* Such a list and then another, in constant time. It is a sequence until it is settled(). */
Value grown_list(Context *ctx, Value start, const List *more);

/* Of a list or a sequence. Only for a process that runs under --shard. */
Value share_sequence(Context *ctx, Value items);

/* `whole` exempts it from --shard. */
Value family_sequence(Context *ctx, Family family, Num states, bool whole);

typedef struct {
    const Text *path;
    const Text *whereabouts; /* for a sequence: the absolute path */
    const Text *fix, *update, *thresholds,
        *encoding; /* these keep the texts of the options alive */
    ReadOptions options;
    bool whole;
} FileRecipe;

Value file_sequence(Context *ctx, FileRecipe recipe);

#endif
