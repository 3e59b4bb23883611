/* The sequences that need no solver: ranges, families of systems, and the systems of a file. */
#ifndef FDDS_LANG_SEQUENCES_GENERATORS_H
#define FDDS_LANG_SEQUENCES_GENERATORS_H

#include "lang/state/items.h"

Value range_sequence(Context *ctx, Num first, Num last);

/* `whole` exempts it from --shard. */
Value family_sequence(Context *ctx, Family family, Num states, bool whole);

typedef struct {
    const Text *path;
    const Text *fix; /* keeps the text of `options.fix` alive */
    ReadOptions options;
    bool whole;
} FileRecipe;

Value file_sequence(Context *ctx, FileRecipe recipe);

#endif
