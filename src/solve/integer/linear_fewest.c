/* Finds a solution whose values have the least sum, one block at a time, by branch and bound on the
 * walk of linear_walk.h.
 *
 * Each column tries its greatest value first. A branch is cut when it cannot beat the best sum so
 * far: a row that still lacks r, and whose later weights are at most w, adds at least r / w to the
 * sum. It is also cut when its state has been reached before with a sum that was no greater, since
 * the same completions were open then. That can take exponential time, so the walk takes turns with
 * the oracle (isl), and the first to finish gives the answer.
 *
 * Terms and proofs are in docs/algorithms-integers.md#the-search. */
#include "solve/integer/linear_search.h"
#include "solve/integer/linear_walk.h"

/* Reverses a range. On an exact range the total is a linear function of the value, so only the two
 * ends are kept. */
static Range from_the_top(Context *ctx, Range range) {
    const Num span = num_multiply(ctx, range.stride, num_subtract(ctx, range.count, ONE));
    return (Range){num_add(ctx, range.first, span),
                   num_negate(ctx, range.exact ? span : range.stride),
                   range.exact ? num_min(range.count, NUM(2)) : range.count, false};
}

/* Whether the value just given puts a sum below `best` out of reach. Suppose that a row shows this,
 * and no later weight in it exceeds this column's. Each unit taken from the value then adds at
 * least one to what the row needs, so the smaller values are dropped too. */
static bool is_hopeless(Context *ctx, Walk *walk, Num best) {
    const Column column = walk->system->columns.items[walk->position - 1];
    bool beaten = !num_less(walk->sum, best);
    for (size_t e = column.first; e < column.end; e++) {
        const Entry entry = walk->system->entries.items[e];
        if (num_is_zero(entry.later_most)) {
            continue;
        }
        const Num needed = num_divide_up(ctx, walk->remaining[entry.row], entry.later_most);
        if (!num_less(num_add(ctx, walk->sum, needed), best)) {
            beaten = true;
            if (!num_less(entry.weight, entry.later_most)) {
                vector_last(&walk->untried).range.count = ZERO;
            }
        }
    }
    return beaten;
}

static bool minimise_for_a_turn(Context *ctx, Walk *walk, ColumnBlock block, Num *values) {
    walk_restart(ctx, walk, block.first);
    walk_forget(ctx, walk);
    Num best = NUM(-1);
    for (uint64_t steps = 0; steps <= walk->turn; steps++) {
        Num before;
        const bool promising = num_sign(best) < 0 || !is_hopeless(ctx, walk, best);
        if (promising && walk->position == block.end) {
            best = walk->sum;
            walk_copy_values(walk, values);
        } else if (promising && (!walk_recall(ctx, walk, &before) || num_less(walk->sum, before))) {
            walk_remember(ctx, walk, walk->sum);
            walk_offer(ctx, walk, from_the_top(ctx, walk_range(ctx, walk)));
        }
        while (!walk_advance(ctx, walk)) {
            if (!walk_retreat(ctx, walk)) {
                return true;
            }
        }
    }
    return false;
}

static void minimise_block(Context *ctx, Walk *walk, ColumnBlock block, Num *values, Num *witness) {
    const LinearSystem *system = walk->system;
    const Entry first = system->entries.items[system->columns.items[block.first].first];
    const LinearQuestion question = {NULL,
                                     block.first,
                                     system->targets.items,
                                     ZERO,
                                     system->targets.items[first.row],
                                     .minimise = true};
    walk->turn = ctx->thresholds.first_turn;
    while (!minimise_for_a_turn(ctx, walk, block, values)) {
        const Answer answer = walk_ask_oracle(ctx, walk, question, witness);
        ASSUME(answer != ANSWER_NONE); /* the block is known to have a solution */
        if (answer == ANSWER_FOUND) {
            for (size_t i = block.first; i < block.end; i++) {
                values[system->columns.items[i].label] = witness[i];
            }
            return;
        }
    }
}

void linear_fewest(Context *ctx, const LinearSystem *system, ValuesVisitor *visitor) {
    if (!linear_is_solvable(ctx, system)) {
        return;
    }
    Walk walk;
    walk_open(ctx, &walk, system);
    Num *values = NEW_ARRAY(ctx, Num, system->labels + system->columns.count);
    for (size_t i = 0; i < system->blocks.count; i++) {
        minimise_block(ctx, &walk, system->blocks.items[i], values, values + system->labels);
    }
    visitor->visit(ctx, visitor, values);
    scratch_free(ctx, values);
    walk_close(ctx, &walk);
}
