/* Splits a signed system into blocks, by union-find on the rows: two rows are in one block when a
 * column has entries in both. A block whose targets are all 0 is left out, since giving 0 to its
 * columns solves it at no cost.
 *
 * Terms and proofs are in docs/algorithms-integers.md#weights-of-both-signs. */
#include "solve/integer/signed_blocks.h"

#include "base/groups.h"

/* The entries of the column that has the one at `first` end here. */
static size_t end_of_column(const SignedSystem *system, size_t first, bool *is_in_use) {
    const SignedEntry *entries = system->entries.items;
    size_t end = first;
    *is_in_use = true;
    for (; end < system->entries.count && entries[end].column == entries[first].column; end++) {
        *is_in_use &= !system->rows_in_use || entries[end].row < system->rows_in_use;
    }
    return end;
}

static uint32_t *group_rows(Context *ctx, const SignedSystem *system) {
    uint32_t *parents = NEW_ARRAY(ctx, uint32_t, system->targets.count);
    for (uint32_t row = 0; row < system->targets.count; row++) {
        parents[row] = row;
    }
    for (size_t first = 0, end; first < system->entries.count; first = end) {
        bool is_in_use;
        end = end_of_column(system, first, &is_in_use);
        for (size_t i = first + 1; is_in_use && i < end; i++) {
            join_groups(parents, (uint32_t)system->entries.items[first].row,
                        (uint32_t)system->entries.items[i].row);
        }
    }
    return parents;
}

SignedBlocks signed_blocks(Context *ctx, const SignedSystem *system) {
    const size_t rows = system->targets.count;
    tick_by(ctx, 4 * (rows + system->entries.count));
    uint32_t *parents = group_rows(ctx, system);
    size_t *numbers = NEW_ZEROED(ctx, size_t, rows); /* by group: its block, plus one */
    size_t *places = NEW_ARRAY(ctx, size_t, rows);   /* by row: where it is in its block */
    SignedBlocks blocks = {0};
    vector_reserve(ctx, &blocks, 1);
    for (uint32_t row = 0; row < rows; row++) {
        if (!num_is_zero(system->targets.items[row]) && !numbers[group_of(parents, row)]) {
            vector_push(ctx, &blocks, (SignedBlock){.system.is_metered = system->is_metered});
            numbers[group_of(parents, row)] = blocks.count;
        }
    }
    for (uint32_t row = 0; row < rows; row++) {
        const size_t number = numbers[group_of(parents, row)];
        if (number) {
            NumVector *targets = &blocks.items[number - 1].system.targets;
            places[row] = targets->count;
            vector_push(ctx, targets, system->targets.items[row]);
        }
    }
    for (size_t first = 0, end; first < system->entries.count; first = end) {
        const SignedEntry *entries = system->entries.items;
        bool is_in_use;
        end = end_of_column(system, first, &is_in_use);
        const size_t number = numbers[group_of(parents, (uint32_t)entries[first].row)];
        if (is_in_use && number) {
            SignedBlock *block = &blocks.items[number - 1];
            for (size_t i = first; i < end; i++) {
                vector_push(
                    ctx, &block->system.entries,
                    (SignedEntry){places[entries[i].row], block->columns.count, entries[i].weight});
            }
            vector_push(ctx, &block->columns, entries[first].column);
            vector_push(ctx, &block->system.costs, system->costs.items[entries[first].column]);
        }
    }
    scratch_free(ctx, places);
    scratch_free(ctx, numbers);
    scratch_free(ctx, parents);
    return blocks;
}

void signed_blocks_free(Context *ctx, SignedBlocks *blocks) {
    for (size_t b = 0; b < blocks->count; b++) {
        signed_free(ctx, &blocks->items[b].system);
        vector_free(ctx, &blocks->items[b].columns);
    }
    vector_free(ctx, blocks);
}
