/* One depth-first walk over the columns serves every aim. It remembers what it learned about each
 * state, a position and what the rows still lack, which makes it dynamic programming.
 *
 * It is quickest on small systems, but steps through values. So when it has gone on for long, it
 * takes turns with a method whose time follows the digits: the oracle, or counting by digits. Each
 * turn is longer than the last, and is measured in steps, so no result depends on the clock. */
#include "solve/integer/linear_search.h"

#include "base/memo.h"
#include "base/primes.h"
#include "solve/integer/coins.h"
#include "solve/integer/digits.h"
#include "solve/integer/linear_oracle.h"
#include "solve/integer/linear_range.h"

#include <string.h>

/* A step takes about as long as this many of isl's operations, which count its allocations too. */
enum { TURN_GROWTH = 4, OPERATIONS_PER_STEP = 64, STATES_PER_STEP = 4 };

typedef enum { AIM_ANY, AIM_EACH, AIM_COUNT, AIM_FEWEST } Aim;

typedef struct {
    Num value, stride;
    Num untried; /* values after this one */
    Num tally;   /* solutions found below; only 0 or 1 unless counting */
} Choice;

/* Values of a column that were jumped over, and are tried after the rest. */
typedef struct {
    size_t position;
    Num first, count;
} Skipped;

typedef struct {
    Root root;
    const LinearSystem *system;
    Aim aim;
    const Object *identity; /* tells this walk's memo entries from all others */
    Choice *choices;
    Num *remaining, *work, *state;
    Num *values;    /* by label: the solution to visit, or the best so far */
    Num used, best; /* the sums of the current values and of the best; -1 for no best */
    ValuesVisitor *visitor;
    Region region;
    bool stopped;
    uint64_t turn, steps; /* the length of a turn, and the steps since the last turn or solution */
    bool yields, yielded; /* whether it ends when its turn is over, rather than asking the oracle */
    size_t barren;        /* from this position on, the current values have led to no solution */
    Num *witness;         /* by position: a solution that the oracle found */
    size_t guided_until;  /* the columns before this are to take its values */
    VECTOR(Skipped) skipped; /* by position */
} Walk;

static void trace_walk(const Root *root) {
    const Walk *walk = (const Walk *)root;
    for (size_t i = 0; i < walk->system->columns.count; i++) {
        const Choice choice = walk->choices[i];
        mark_numbers((const Num[]){choice.value, choice.stride, choice.untried, choice.tally}, 4);
    }
    for (size_t i = 0; i < walk->skipped.count; i++) {
        mark_number(walk->skipped.items[i].first);
        mark_number(walk->skipped.items[i].count);
    }
    mark_numbers(walk->remaining, walk->system->targets.count);
    mark_number(walk->used);
}

static void aim_at(Context *ctx, Walk *walk, Aim aim) {
    walk->aim = aim;
    walk->identity = &num_list(ctx, NULL, 0)->object;
    walk->region = region_open(ctx);
}

static void walk_open(Context *ctx, Walk *walk, const LinearSystem *system, Aim aim) {
    const size_t rows = system->targets.count;
    *walk = (Walk){.system = system,
                   .choices = NEW_ARRAY(ctx, Choice, system->columns.count),
                   .remaining = NEW_ARRAY(ctx, Num, 4 * rows + 1),
                   .values = NEW_ARRAY(ctx, Num, system->labels),
                   .used = ZERO,
                   .turn = ctx->thresholds.first_turn};
    walk->work = walk->remaining + rows;
    walk->state = walk->remaining + 3 * rows;
    for (size_t i = 0; i < system->columns.count; i++) {
        walk->choices[i] = (Choice){ZERO, ZERO, ZERO, ZERO};
    }
    for (size_t row = 0; row < rows; row++) {
        walk->remaining[row] = system->targets.items[row];
    }
    aim_at(ctx, walk, aim);
    root_push(ctx, &walk->root, trace_walk);
}

static void walk_close(Context *ctx, Walk *walk) {
    root_pop(ctx, &walk->root);
    vector_free(ctx, &walk->skipped);
    scratch_free(ctx, walk->witness);
    scratch_free(ctx, walk->values);
    scratch_free(ctx, walk->remaining);
    scratch_free(ctx, walk->choices);
}

static void set_value(Context *ctx, Walk *walk, size_t position, Num value) {
    const Column column = walk->system->columns.items[position];
    const Num drop = num_subtract(ctx, walk->choices[position].value, value);
    if (num_is_zero(drop)) {
        return;
    }
    for (size_t e = column.first; e < column.end; e++) {
        const Entry entry = walk->system->entries.items[e];
        walk->remaining[entry.row] =
            num_add_product(ctx, walk->remaining[entry.row], drop, entry.weight);
    }
    walk->choices[position].value = value;
    walk->used = num_subtract(ctx, walk->used, drop);
}

static MemoKey state_key(Context *ctx, Walk *walk, size_t position) {
    static const ObjectType state_type = {NULL, true};
    static const Recurrence learned = {NULL};
    const ColumnBlock block =
        walk->system->blocks.items[walk->system->columns.items[position].block];
    size_t count = 0;
    walk->state[count++] = NUM(position);
    for (size_t i = block.first_row; i < block.end_row; i++) {
        walk->state[count++] = walk->remaining[walk->system->block_rows.items[i]];
    }
    const Identity state = {&state_type, sizeof(Object), walk->state, count * sizeof(Num), 0};
    return (MemoKey){&learned, MEMO_OBJECT(walk->identity), MEMO_OBJECT(heap_intern(ctx, state))};
}

static void remember(Context *ctx, Walk *walk, size_t position, Num fact) {
    memo_store(ctx, state_key(ctx, walk, position), &num_list(ctx, &fact, 1)->object);
}

/* The fact is a state's tally, or when minimising the least sum that it was reached with. */
static bool already_settled(Context *ctx, Walk *walk, size_t position, Num *tally) {
    const Object *known;
    const bool found = memo_find(ctx, state_key(ctx, walk, position), &known);
    *tally = found ? ((const NumList *)known)->items[0] : ZERO;
    if (walk->aim != AIM_FEWEST || (found && !num_less(walk->used, *tally))) {
        return found;
    }
    remember(ctx, walk, position, walk->used);
    return false;
}

/* Moves a column on to the witness's value, which is its current one or among the untried. */
static void jump_to_witness(Context *ctx, Walk *walk, size_t position) {
    Choice *choice = &walk->choices[position];
    const Num gap = num_subtract(ctx, walk->witness[position], choice->value);
    const Num count = num_divide(ctx, gap, choice->stride);
    if (!num_is_zero(count)) {
        vector_push(ctx, &walk->skipped, (Skipped){position, choice->value, count});
        choice->untried = num_subtract(ctx, choice->untried, count);
        set_value(ctx, walk, position, walk->witness[position]);
    }
}

/* Gives a column its first value. False when its tally is known without trying any. */
static bool open_choice(Context *ctx, Walk *walk, size_t position, Num *tally) {
    search_step(ctx);
    walk->barren = MIN(walk->barren, position);
    if (!walk->system->columns.items[position].forced &&
        already_settled(ctx, walk, position, tally)) {
        return false;
    }
    const Range range = column_range(ctx, walk->system, position, walk->remaining, walk->work);
    *tally = range.count;
    if (num_is_zero(range.count) || (walk->aim == AIM_COUNT && range.exact)) {
        return false;
    }
    Choice choice = {ZERO, range.stride, num_subtract(ctx, range.count, ONE), ZERO};
    Num first = range.first;
    if (walk->aim == AIM_FEWEST) {
        const Num span = num_multiply(ctx, range.stride, choice.untried);
        first = num_add(ctx, first, span);
        /* On an exact range the sum is linear, so one of the ends is best. */
        choice.stride = num_negate(ctx, range.exact ? span : range.stride);
        choice.untried = range.exact ? num_min(choice.untried, ONE) : choice.untried;
    }
    walk->choices[position] = choice;
    set_value(ctx, walk, position, first);
    if (position < walk->guided_until) {
        jump_to_witness(ctx, walk, position);
    }
    return true;
}

/* Whether the best sum is out of reach. Where the column has the greatest weight left in the row
 * that shows it, smaller values are no better, and they are dropped. */
static bool hopeless(Context *ctx, Walk *walk, size_t position) {
    if (walk->aim != AIM_FEWEST || num_sign(walk->best) < 0) {
        return false;
    }
    const Column column = walk->system->columns.items[position];
    bool beaten = !num_less(walk->used, walk->best);
    for (size_t e = column.first; e < column.end; e++) {
        const Entry entry = walk->system->entries.items[e];
        if (num_is_zero(entry.later_most)) {
            continue;
        }
        const Num needed = num_divide_up(ctx, walk->remaining[entry.row], entry.later_most);
        if (!num_less(num_add(ctx, walk->used, needed), walk->best)) {
            beaten = true;
            if (!num_less(entry.weight, entry.later_most)) {
                walk->choices[position].untried = ZERO;
            }
        }
    }
    return beaten;
}

static void reach_solution(Context *ctx, Walk *walk, size_t first, size_t end) {
    walk->stopped = walk->aim == AIM_ANY;
    walk->barren = end;
    walk->guided_until = 0;
    walk->steps = walk->yields ? walk->steps : 0;
    if (walk->aim != AIM_EACH && walk->aim != AIM_FEWEST) {
        return;
    }
    if (walk->aim == AIM_EACH) {
        region_reclaim(ctx, &walk->region);
    }
    for (size_t i = first; i < end; i++) {
        walk->values[walk->system->columns.items[i].label] = walk->choices[i].value;
    }
    walk->best = walk->used;
    walk->stopped =
        walk->aim == AIM_EACH && !walk->visitor->visit(ctx, walk->visitor, walk->values);
}

/* Takes in the tally below a column and moves it to its next value. When it has none, returns false
 * with its own tally. */
static bool next_choice(Context *ctx, Walk *walk, size_t position, Num *tally) {
    Choice *choice = &walk->choices[position];
    choice->tally = num_add(ctx, choice->tally, *tally);
    if (walk->aim != AIM_COUNT) {
        choice->tally = num_min(choice->tally, ONE);
    }
    walk->barren = MIN(walk->barren, position);
    walk->guided_until = 0;
    while (num_is_zero(choice->untried) || walk->stopped) {
        if (!walk->skipped.count || vector_last(&walk->skipped).position != position) {
            break;
        }
        const Skipped skipped = walk->skipped.items[--walk->skipped.count];
        choice->untried = skipped.count;
        set_value(ctx, walk, position, num_subtract(ctx, skipped.first, choice->stride));
    }
    if (!walk->stopped && !num_is_zero(choice->untried)) {
        search_step(ctx);
        choice->untried = num_subtract(ctx, choice->untried, ONE);
        set_value(ctx, walk, position, num_add(ctx, choice->value, choice->stride));
        return true;
    }
    set_value(ctx, walk, position, ZERO);
    *tally = choice->tally;
    if (walk->aim != AIM_FEWEST && !walk->yielded &&
        !walk->system->columns.items[position].forced &&
        (walk->aim == AIM_COUNT || num_is_zero(*tally))) {
        remember(ctx, walk, position, *tally);
    }
    return false;
}

static Answer ask(Context *ctx, Walk *walk, LinearQuestion question) {
    if (!walk->witness) {
        walk->witness = NEW_ARRAY(ctx, Num, walk->system->columns.count);
    }
    question.system = walk->system;
    question.effort = walk->turn * OPERATIONS_PER_STEP;
    report_progress(ctx, "integer programming", 0, 0);
    const Answer answer = ask_oracle(ctx, &question, walk->witness);
    if (answer == ANSWER_UNKNOWN) {
        count_steps(ctx, walk->turn);
        walk->turn *= TURN_GROWTH;
    }
    return answer;
}

/* Asks about all that is left to try at the first column of the block whose value is barren. Given
 * an answer, the walk goes back to just after that column. Returns whether it should descend. */
static bool consult(Context *ctx, Walk *walk, size_t *position) {
    const LinearSystem *system = walk->system;
    const ColumnBlock block = system->blocks.items[system->columns.items[*position - 1].block];
    const size_t asked = MAX(walk->barren, block.first);
    Choice *choice = &walk->choices[asked];
    Num *remaining = memcpy(walk->work, walk->remaining, system->targets.count * sizeof(Num));
    for (size_t i = asked; i < *position; i++) {
        for (size_t e = system->columns.items[i].first; e < system->columns.items[i].end; e++) {
            const Entry entry = system->entries.items[e];
            remaining[entry.row] =
                num_add_product(ctx, remaining[entry.row], walk->choices[i].value, entry.weight);
        }
    }
    const Num most = num_add_product(ctx, choice->value, choice->stride, choice->untried);
    const Answer answer =
        ask(ctx, walk,
            (LinearQuestion){
                .first = asked, .remaining = remaining, .least = choice->value, .most = most});
    if (answer == ANSWER_UNKNOWN) {
        return true;
    }
    while (walk->skipped.count && vector_last(&walk->skipped).position > asked) {
        walk->skipped.count--;
    }
    while (*position > asked + 1) {
        set_value(ctx, walk, --*position, ZERO);
    }
    if (answer == ANSWER_NONE) {
        choice->untried = ZERO;
        return false;
    }
    walk->guided_until = block.end;
    jump_to_witness(ctx, walk, asked);
    return true;
}

/* Whether to go on to the column at `position`, which it may move back. */
static bool should_descend(Context *ctx, Walk *walk, size_t *position) {
    if (++walk->steps <= walk->turn ||
        (!walk->yields && (walk->barren >= *position || walk->guided_until > *position))) {
        return !hopeless(ctx, walk, *position - 1);
    }
    walk->steps = 0;
    walk->stopped = walk->yielded = walk->yields;
    return !walk->yields && consult(ctx, walk, position);
}

static Num walk_columns(Context *ctx, Walk *walk, size_t first, size_t end) {
    walk->stopped = walk->yielded = false;
    walk->best = NUM(-1);
    walk->steps = 0;
    walk->barren = first;
    for (size_t position = first;;) {
        Num tally = ZERO;
        if (position == first || should_descend(ctx, walk, &position)) {
            if (position == end) {
                reach_solution(ctx, walk, first, end);
                tally = ONE;
            } else if (open_choice(ctx, walk, position, &tally)) {
                position++;
                continue;
            }
        }
        while (position > first && !next_choice(ctx, walk, position - 1, &tally)) {
            position--;
        }
        if (position == first) {
            return tally;
        }
    }
}

/* A block that the walk gave up on counts as solved. */
static bool every_block_solved(Context *ctx, Walk *walk) {
    for (size_t i = 0; i < walk->system->blocks.count; i++) {
        const ColumnBlock block = walk->system->blocks.items[i];
        walk->turn = MIN(walk->turn, ctx->thresholds.first_turn + block.end - block.first);
        if (num_is_zero(walk_columns(ctx, walk, block.first, block.end)) && !walk->yielded) {
            return false;
        }
    }
    return true;
}

bool linear_each(Context *ctx, const LinearSystem *system, ValuesVisitor *visitor) {
    Walk walk;
    walk_open(ctx, &walk, system, AIM_ANY);
    bool finished = true;
    if (system->blocks.count == 1 || every_block_solved(ctx, &walk)) {
        walk.aim = AIM_EACH;
        walk.visitor = visitor;
        walk_columns(ctx, &walk, 0, system->columns.count);
        finished = !walk.stopped;
    }
    walk_close(ctx, &walk);
    return finished;
}

bool linear_seems_solvable(Context *ctx, const LinearSystem *system) {
    Walk walk;
    walk_open(ctx, &walk, system, AIM_ANY);
    walk.yields = true;
    walk.turn = ctx->thresholds.pruning_turn;
    const bool solvable = every_block_solved(ctx, &walk);
    walk_close(ctx, &walk);
    return solvable;
}

/* The block has a solution. */
static void minimise_block(Context *ctx, Walk *walk, ColumnBlock block) {
    const LinearSystem *system = walk->system;
    const Entry first = system->entries.items[system->columns.items[block.first].first];
    const LinearQuestion question = {NULL,
                                     block.first,
                                     system->targets.items,
                                     ZERO,
                                     system->targets.items[first.row],
                                     .minimise = true};
    walk->turn = ctx->thresholds.first_turn;
    do {
        aim_at(ctx, walk, AIM_FEWEST);
        walk_columns(ctx, walk, block.first, block.end);
    } while (walk->yielded && ask(ctx, walk, question) == ANSWER_UNKNOWN);
    for (size_t i = block.first; walk->yielded && i < block.end; i++) {
        walk->values[system->columns.items[i].label] = walk->witness[i];
    }
}

void linear_fewest(Context *ctx, const LinearSystem *system, ValuesVisitor *visitor) {
    Walk walk;
    walk_open(ctx, &walk, system, AIM_ANY);
    if (every_block_solved(ctx, &walk)) {
        walk.yields = true;
        for (size_t i = 0; i < system->blocks.count; i++) {
            minimise_block(ctx, &walk, system->blocks.items[i]);
        }
        visitor->visit(ctx, visitor, walk.values);
    }
    walk_close(ctx, &walk);
}

static Num count_block(Context *ctx, Walk *walk, ColumnBlock block) {
    const LinearSystem *system = walk->system;
    const size_t kinds = block.end - block.first;
    if (block.end_row - block.first_row == 1 && kinds > 2) {
        for (size_t i = 0; i < kinds; i++) {
            walk->values[i] =
                system->entries.items[system->columns.items[block.first + i].first].weight;
        }
        const Num amount = system->targets.items[system->block_rows.items[block.first_row]];
        Num ways;
        if (count_payments(ctx, walk->values, kinds, amount, &ways)) {
            return ways;
        }
    }
    for (walk->turn = ctx->thresholds.first_turn;; walk->turn *= TURN_GROWTH) {
        Num count = walk_columns(ctx, walk, block.first, block.end);
        if (!walk->yielded ||
            count_by_digits(ctx, system, block, walk->turn * STATES_PER_STEP, &count)) {
            return count;
        }
    }
}

Num linear_count(Context *ctx, const LinearSystem *system) {
    Walk walk;
    walk_open(ctx, &walk, system, AIM_ANY);
    Num count = every_block_solved(ctx, &walk) ? ONE : ZERO;
    aim_at(ctx, &walk, AIM_COUNT);
    walk.yields = true;
    for (size_t i = 0; i < system->blocks.count && !num_is_zero(count); i++) {
        count = num_multiply(ctx, count, count_block(ctx, &walk, system->blocks.items[i]));
    }
    walk_close(ctx, &walk);
    return count;
}
