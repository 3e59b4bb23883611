/* Counting solutions. The fact that is remembered of a state is how many it has. The walk takes
 * turns with counting by digits. */
#include "solve/integer/coins.h"
#include "solve/integer/digits.h"
#include "solve/integer/linear_search.h"
#include "solve/integer/linear_walk.h"

/* `tallies` has, by position, the solutions below the values that the column has had so far. */
static bool count_for_a_turn(Context *ctx, Walk *walk, ColumnBlock block, Num *tallies,
                             Num *count) {
    walk_restart(ctx, walk, block.first);
    for (uint64_t steps = 0; steps <= walk->turn; steps++) {
        *count = ONE;
        if (walk->position < block.end && !walk_recall(ctx, walk, count)) {
            const Range range = walk_range(ctx, walk);
            *count = range.count;
            if (!range.exact && !num_is_zero(range.count)) {
                tallies[walk->position] = ZERO;
                walk_offer(ctx, walk, range);
                walk_advance(ctx, walk);
                continue;
            }
        }
        for (;; walk_remember(ctx, walk, *count)) {
            if (!walk_retreat(ctx, walk)) {
                return true;
            }
            *count = tallies[walk->position] = num_add(ctx, tallies[walk->position], *count);
            if (walk_advance(ctx, walk)) {
                break;
            }
        }
    }
    return false;
}

static Num count_block(Context *ctx, Walk *walk, ColumnBlock block, Num *numbers) {
    enum { STATES_PER_STEP = 4 };
    const LinearSystem *system = walk->system;
    const size_t kinds = block.end - block.first;
    Num count;
    if (block.end_row - block.first_row == 1 && kinds > 2) {
        for (size_t i = 0; i < kinds; i++) {
            numbers[i] = system->entries.items[system->columns.items[block.first + i].first].weight;
        }
        const Num amount = system->targets.items[system->block_rows.items[block.first_row]];
        if (count_payments(ctx, numbers, kinds, amount, &count)) {
            return count;
        }
    }
    walk->turn = ctx->thresholds.first_turn;
    while (!count_for_a_turn(ctx, walk, block, numbers, &count) &&
           !count_by_digits(ctx, system, block, walk->turn * STATES_PER_STEP, &count)) {
        walk->turn *= TURN_GROWTH;
    }
    return count;
}

Num linear_count(Context *ctx, const LinearSystem *system) {
    Num count = linear_is_solvable(ctx, system) ? ONE : ZERO;
    Walk walk;
    walk_open(ctx, &walk, system);
    Num *numbers = NEW_ARRAY(ctx, Num, system->columns.count);
    for (size_t i = 0; i < system->blocks.count && !num_is_zero(count); i++) {
        count = num_multiply(ctx, count, count_block(ctx, &walk, system->blocks.items[i], numbers));
    }
    scratch_free(ctx, numbers);
    walk_close(ctx, &walk);
    return count;
}
