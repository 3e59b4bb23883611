/* The sequences that need no solver: ranges, families of systems, a file's, and attractors. */
#ifndef FDDS_LANG_SEQUENCES_GENERATORS_H
#define FDDS_LANG_SEQUENCES_GENERATORS_H

#include "lang/state/items.h"
#include "lang/values/network.h"

Value range_sequence(Context *ctx, Num first, Num last);

/* `whole` exempts it from --shard. */
Value family_sequence(Context *ctx, Family family, Num states, bool whole);

typedef struct {
    const Text *path;
    const Text *fix, *update; /* these keep the texts of the options alive */
    ReadOptions options;
    bool whole;
} FileRecipe;

Value file_sequence(Context *ctx, FileRecipe recipe);

Value attractor_sequence(Context *ctx, Value network, bool with_basins);

#endif
