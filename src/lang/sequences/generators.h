/* The sequences that need no solver: ranges, growing lists, families of systems, a file's, and
 * attractors. */
#ifndef FDDS_LANG_SEQUENCES_GENERATORS_H
#define FDDS_LANG_SEQUENCES_GENERATORS_H

#include "lang/state/items.h"
#include "lang/values/network.h"
#include "networks/dynamics.h"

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

/* `whole` exempts it from --shard. */
Value family_sequence(Context *ctx, Family family, Num states, bool whole);

typedef struct {
    const Text *path;
    const Text *whereabouts;               /* for a sequence: the absolute path */
    const Text *fix, *update, *thresholds; /* these keep the texts of the options alive */
    ReadOptions options;
    bool whole;
} FileRecipe;

Value file_sequence(Context *ctx, FileRecipe recipe);

typedef struct {
    Value network;
    Ask ask;
    uint64_t longest;  /* 0 for any */
    Sampling sampling; /* for ASK_SAMPLES, but for its `tops` */
} AttractorRecipe;

enum { USUAL_SAMPLE_STEPS = 1 << 18 };

Value attractor_sequence(Context *ctx, AttractorRecipe recipe);

#endif
