/* Builds a linear system and prepares it for the search. Union-find on the rows gives the blocks. A
 * backward pass through each block then notes in each entry the gcd and the greatest of the later
 * weights in its row, which is what the search prunes with.
 *
 * Terms and proofs are in docs/algorithms-integers.md#linear-systems. */
#include "solve/integer/linear_system.h"

#include "base/groups.h"
#include "base/sort.h"

void linear_add_row(Context *ctx, LinearSystem *system, Num target) {
    vector_push(ctx, &system->targets, target);
}

void linear_add_entry(Context *ctx, LinearSystem *system, size_t row, Num weight) {
    vector_push(ctx, &system->entries, (Entry){row, weight, ZERO, ZERO});
}

bool linear_end_column(Context *ctx, LinearSystem *system, bool kept) {
    if (kept) {
        ASSUME(system->entries.count > system->open_entry);
        vector_push(ctx, &system->columns,
                    (Column){.label = system->labels++,
                             .first = system->open_entry,
                             .end = system->entries.count});
        system->open_entry = system->entries.count;
    }
    system->entries.count = system->open_entry;
    return kept;
}

static int by_block(Context *ctx, const Column *a, const Column *b) {
    (void)ctx;
    return COMPARE(a->block, b->block);
}

DEFINE_SORT(sort_columns, Column, by_block)

/* Leaves in each column's `block` a row that stands for its block. */
static void group_columns(Context *ctx, LinearSystem *system) {
    uint32_t *parents = NEW_ARRAY(ctx, uint32_t, system->targets.count);
    for (uint32_t row = 0; row < system->targets.count; row++) {
        parents[row] = row;
    }
    const Entry *entries = system->entries.items;
    for (size_t i = 0; i < system->columns.count; i++) {
        const Column column = system->columns.items[i];
        for (size_t e = column.first + 1; e < column.end; e++) {
            join_groups(parents, (uint32_t)entries[column.first].row, (uint32_t)entries[e].row);
        }
    }
    for (size_t i = 0; i < system->columns.count; i++) {
        Column *column = &system->columns.items[i];
        column->block = group_of(parents, (uint32_t)entries[column->first].row);
    }
    scratch_free(ctx, parents);
    sort_columns(ctx, system->columns.items, system->columns.count);
}

/* Makes a block of the columns from `first` to `end`, going through them backwards. `later` has, by
 * row, the gcd and the greatest of the weights met so far. */
static void add_block(Context *ctx, LinearSystem *system, size_t first, size_t end, Entry *later) {
    const size_t first_row = system->block_rows.count;
    bool all_forced = true;
    for (size_t i = end; i-- > first;) {
        Column *column = &system->columns.items[i];
        column->block = system->blocks.count;
        column->last_free = all_forced;
        for (size_t e = column->first; e < column->end; e++) {
            tick(ctx);
            Entry *entry = &system->entries.items[e];
            Entry *row = &later[entry->row];
            if (num_is_zero(row->later_gcd)) {
                column->forced = true;
                vector_push(ctx, &system->block_rows, entry->row);
            }
            entry->later_gcd = row->later_gcd;
            entry->later_most = row->later_most;
            row->later_gcd = num_gcd(ctx, row->later_gcd, entry->weight);
            row->later_most = num_max(row->later_most, entry->weight);
        }
        all_forced = all_forced && column->forced;
    }
    vector_push(ctx, &system->blocks,
                (ColumnBlock){first, end, first_row, system->block_rows.count});
}

bool linear_prepare(Context *ctx, LinearSystem *system) {
    group_columns(ctx, system);
    Entry *later = NEW_ARRAY(ctx, Entry, system->targets.count);
    for (size_t row = 0; row < system->targets.count; row++) {
        later[row] = (Entry){row, ZERO, ZERO, ZERO};
    }
    const Column *columns = system->columns.items;
    for (size_t first = 0, end = 0; first < system->columns.count; first = end) {
        while (end < system->columns.count && columns[end].block == columns[first].block) {
            end++;
        }
        add_block(ctx, system, first, end, later);
    }
    bool payable = true;
    for (size_t row = 0; payable && row < system->targets.count; row++) {
        payable = num_divides(ctx, later[row].later_gcd, system->targets.items[row]);
    }
    scratch_free(ctx, later);
    return payable;
}

void linear_free(Context *ctx, LinearSystem *system) {
    vector_free(ctx, &system->targets);
    vector_free(ctx, &system->entries);
    vector_free(ctx, &system->columns);
    vector_free(ctx, &system->blocks);
    vector_free(ctx, &system->block_rows);
}
