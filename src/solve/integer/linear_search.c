/* Finds and lists the solutions of a linear system, by the walk of linear_walk.h. A state from
 * which every value has been tried without a solution is remembered, and not entered again.
 *
 * When a whole turn brings no solution, the oracle (isl) is asked about the part of the search that
 * has been fruitless: the earliest column whose current value has led to nothing, with that value
 * and the rest of its range. If there is no solution there, the walk skips all of it. If there is
 * one, the walk jumps to it, and keeps the values that it jumped over for later. If the oracle runs
 * out of effort, the walk goes on with a longer turn. So only what is proved empty is ever skipped,
 * and no solution is met twice.
 *
 * The problem is NP-complete, and both the walk and the oracle can take time exponential in the
 * number of columns. The oracle is what keeps huge targets from costing a step for each value.
 *
 * Terms and proofs are in docs/algorithms-integers.md#the-search. */
#include "solve/integer/linear_search.h"

#include "solve/integer/linear_walk.h"

#include <string.h>

typedef struct {
    Walk walk;
    size_t end;            /* a solution gives values to the columns before this one */
    size_t fruitless_from; /* from this column on, the current values have led to no solution */
} Finder;

/* Backtracks to the last column that has a value left to try, and gives it that. False when there
 * is none. */
static bool move_on(Context *ctx, Finder *finder) {
    Walk *walk = &finder->walk;
    for (bool tried = false; !walk_advance(ctx, walk); tried = true) {
        if (tried && walk->position > finder->fruitless_from) {
            walk_remember(ctx, walk, ZERO);
        }
        if (!walk_retreat(ctx, walk)) {
            return false;
        }
    }
    finder->fruitless_from = MIN(finder->fruitless_from, walk->position - 1);
    return true;
}

/* The column at the walk's position must not have been offered its values yet. */
static Answer search_for_a_turn(Context *ctx, Finder *finder) {
    Walk *walk = &finder->walk;
    for (uint64_t steps = 0; walk->position < finder->end; steps++) {
        Num none;
        if (steps > walk->turn) {
            return ANSWER_UNKNOWN;
        }
        if (!walk_recall(ctx, walk, &none)) {
            walk_offer(ctx, walk, walk_range(ctx, walk));
        }
        if (!move_on(ctx, finder)) {
            return ANSWER_NONE;
        }
    }
    finder->fruitless_from = finder->end;
    return ANSWER_FOUND;
}

/* Gives the current column this value of its range. The greater values will be tried next, and then
 * the smaller ones. */
static void jump_to(Context *ctx, Walk *walk, Range range, Num value) {
    const Num skipped = num_divide(ctx, num_subtract(ctx, value, range.first), range.stride);
    /* The value is part of a solution, and a range never leaves one out. */
    ASSUME(num_sign(skipped) >= 0 && num_less(skipped, range.count) &&
           num_equal(value, num_add_product(ctx, range.first, range.stride, skipped)));
    walk_offer(ctx, walk, (Range){range.first, range.stride, skipped, false});
    walk_offer(ctx, walk,
               (Range){value, range.stride, num_subtract(ctx, range.count, skipped), false});
    walk_advance(ctx, walk);
}

/* Asks the oracle about the first fruitless column of the current block: its current value, and the
 * rest of the range that this came from. False when the answer leaves the walk nothing to try. */
static bool consult_oracle(Context *ctx, Finder *finder) {
    Walk *walk = &finder->walk;
    const LinearSystem *system = walk->system;
    const ColumnBlock block = system->blocks.items[system->columns.items[walk->position - 1].block];
    const size_t asked = MAX(finder->fruitless_from, block.first);
    size_t top = walk->untried.count - 1;
    while (walk->untried.items[top].position > asked) {
        top--;
    }
    const Range left = walk->untried.items[top].range;
    const Range range = {walk->values[asked], left.stride, num_add(ctx, left.count, ONE), false};
    Num *remaining = memcpy(walk->work, walk->remaining, system->targets.count * sizeof(Num));
    for (size_t i = asked; i < walk->position; i++) {
        for (size_t e = system->columns.items[i].first; e < system->columns.items[i].end; e++) {
            const Entry entry = system->entries.items[e];
            remaining[entry.row] =
                num_add_product(ctx, remaining[entry.row], walk->values[i], entry.weight);
        }
    }
    Num *witness = NEW_ARRAY(ctx, Num, block.end);
    const LinearQuestion question = {
        .first = asked,
        .remaining = remaining,
        .least = range.first,
        .most = num_add_product(ctx, range.first, left.stride, left.count)};
    const Answer answer = walk_ask_oracle(ctx, walk, question, witness);
    while (answer != ANSWER_UNKNOWN && walk->position > asked) {
        walk_retreat(ctx, walk);
        walk->untried.count -= walk->position == asked;
    }
    for (size_t i = asked; answer == ANSWER_FOUND && i < block.end; i++) {
        jump_to(ctx, walk, i == asked ? range : walk_range(ctx, walk), witness[i]);
    }
    scratch_free(ctx, witness);
    return answer != ANSWER_NONE || move_on(ctx, finder);
}

static bool find_solution(Context *ctx, Finder *finder) {
    Answer answer;
    while ((answer = search_for_a_turn(ctx, finder)) == ANSWER_UNKNOWN &&
           consult_oracle(ctx, finder)) {
    }
    return answer == ANSWER_FOUND;
}

static void begin_at(Context *ctx, Finder *finder, size_t first, size_t end) {
    walk_restart(ctx, &finder->walk, first);
    finder->fruitless_from = first;
    finder->end = end;
}

/* Unless it is `thorough`, a block that one short turn does not settle counts as solved. */
static bool solves_every_block(Context *ctx, const LinearSystem *system, bool thorough) {
    Finder finder;
    walk_open(ctx, &finder.walk, system);
    bool solved = true;
    for (size_t i = 0; solved && i < system->blocks.count; i++) {
        const ColumnBlock block = system->blocks.items[i];
        finder.walk.turn = thorough ? ctx->thresholds.first_turn : ctx->thresholds.pruning_turn;
        begin_at(ctx, &finder, block.first, block.end);
        solved =
            thorough ? find_solution(ctx, &finder) : search_for_a_turn(ctx, &finder) != ANSWER_NONE;
    }
    walk_close(ctx, &finder.walk);
    return solved;
}

bool linear_is_solvable(Context *ctx, const LinearSystem *system) {
    return solves_every_block(ctx, system, true);
}

bool linear_seems_solvable(Context *ctx, const LinearSystem *system) {
    return solves_every_block(ctx, system, false);
}

/* One walk goes through all the blocks, but a state describes only the current one. So every block
 * is first shown to have a solution: a state that leads to none is then a dead end in its own
 * block, and may be remembered as that. */
bool linear_each(Context *ctx, const LinearSystem *system, ValuesVisitor *visitor) {
    if (system->blocks.count > 1 && !linear_is_solvable(ctx, system)) {
        return true;
    }
    Finder finder;
    walk_open(ctx, &finder.walk, system);
    begin_at(ctx, &finder, 0, system->columns.count);
    Num *values = NEW_ARRAY(ctx, Num, system->labels);
    Region region = region_open(ctx);
    bool going = true;
    for (bool more = true; more && find_solution(ctx, &finder);
         more = going && move_on(ctx, &finder)) {
        region_reclaim(ctx, &region);
        walk_copy_values(&finder.walk, values);
        going = visitor->visit(ctx, visitor, values);
    }
    scratch_free(ctx, values);
    walk_close(ctx, &finder.walk);
    return going;
}
