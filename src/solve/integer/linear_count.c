/* Counts the solutions of a linear system, as the product of the counts of its blocks.
 *
 * A block with one row and more than two columns goes to coins.h. Any other, or one whose coins are
 * too large, is walked as in linear_walk.h. The count at a state is the sum of the counts after
 * each value of its column, and is remembered. An exact range (linear_range.h) is counted without
 * being walked. That is dynamic programming, whose time follows the number of states, and so the
 * size of the targets.
 *
 * The walk takes turns with digits.h, whose time follows the digits of the targets, and the first
 * to finish gives the count. Each turn begins again from the first column, but the walk keeps the
 * counts that it has remembered.
 *
 * Terms and proofs are in docs/algorithms-integers.md#the-search. */
#include "solve/integer/coins.h"
#include "solve/integer/digits.h"
#include "solve/integer/linear_search.h"
#include "solve/integer/linear_walk.h"

/* False when the turn ended first. `tallies` has, for each position, the number of solutions found
 * with the values that its column has already had. */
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
        ASSUME(num_sign(count) > 0); /* every block is known to have a solution */
    }
    scratch_free(ctx, numbers);
    walk_close(ctx, &walk);
    return count;
}
