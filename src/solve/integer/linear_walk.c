/* Giving a column a value subtracts what it pays from `remaining`, and retreating adds that back.
 * Facts are kept in the context's memo, so a collection may drop them, which costs only time.
 *
 * Terms and proofs are in docs/algorithms-integers.md#the-search. */
#include "solve/integer/linear_walk.h"

#include "base/memo.h"
#include "numbers/primes.h"

static void trace_walk(const Root *root) {
    const Walk *walk = (const Walk *)root;
    for (size_t i = 0; i < walk->untried.count; i++) {
        const Range range = walk->untried.items[i].range;
        mark_numbers((const Num[]){range.first, range.stride, range.count}, 3);
    }
    mark_numbers(walk->values + walk->first, walk->position - walk->first);
    mark_numbers(walk->remaining, walk->system->targets.count);
    mark_number(walk->sum);
    mark_object(walk->identity);
}

void walk_open(Context *ctx, Walk *walk, const LinearSystem *system) {
    const size_t rows = system->targets.count;
    Num *numbers = NEW_ARRAY(ctx, Num, system->columns.count + 3 * rows + 1);
    *walk = (Walk){.system = system,
                   .values = numbers,
                   .sum = ZERO,
                   .remaining = numbers + system->columns.count,
                   .work = numbers + system->columns.count + rows,
                   .turn = ctx->thresholds.first_turn};
    for (size_t row = 0; row < rows; row++) {
        walk->remaining[row] = system->targets.items[row];
    }
    walk_forget(ctx, walk);
    root_push(ctx, &walk->root, trace_walk);
}

void walk_close(Context *ctx, Walk *walk) {
    root_pop(ctx, &walk->root);
    vector_free(ctx, &walk->untried);
    scratch_free(ctx, walk->values);
}

void walk_forget(Context *ctx, Walk *walk) {
    walk->identity = &num_list(ctx, NULL, 0)->object;
}

static void pay(Context *ctx, Walk *walk, Num value) {
    const Column column = walk->system->columns.items[walk->position];
    const Num drop = num_negate(ctx, value);
    for (size_t e = column.first; !num_is_zero(value) && e < column.end; e++) {
        const Entry entry = walk->system->entries.items[e];
        walk->remaining[entry.row] =
            num_add_product(ctx, walk->remaining[entry.row], drop, entry.weight);
    }
    walk->sum = num_add(ctx, walk->sum, value);
}

bool walk_retreat(Context *ctx, Walk *walk) {
    while (walk->untried.count && vector_last(&walk->untried).position >= walk->position) {
        walk->untried.count--;
    }
    if (walk->position == walk->first) {
        return false;
    }
    pay(ctx, walk, num_negate(ctx, walk->values[--walk->position]));
    return true;
}

void walk_restart(Context *ctx, Walk *walk, size_t first) {
    while (walk_retreat(ctx, walk)) {
    }
    walk->first = walk->position = first;
}

Range walk_range(Context *ctx, Walk *walk) {
    return column_range(ctx, walk->system, walk->position, walk->remaining, walk->work);
}

void walk_offer(Context *ctx, Walk *walk, Range range) {
    vector_push(ctx, &walk->untried, (Untried){walk->position, range});
}

bool walk_advance(Context *ctx, Walk *walk) {
    for (; walk->untried.count && vector_last(&walk->untried).position == walk->position;
         walk->untried.count--) {
        Range *range = &vector_last(&walk->untried).range;
        if (!num_is_zero(range->count)) {
            search_step(ctx);
            pay(ctx, walk, range->first);
            walk->values[walk->position++] = range->first;
            range->first = num_add(ctx, range->first, range->stride);
            range->count = num_subtract(ctx, range->count, ONE);
            return true;
        }
    }
    return false;
}

static MemoKey state_key(Context *ctx, Walk *walk) {
    static const ObjectType state_type = {NULL, true};
    static const Recurrence learned = {NULL};
    const LinearSystem *system = walk->system;
    const ColumnBlock block = system->blocks.items[system->columns.items[walk->position].block];
    size_t count = 0;
    walk->work[count++] = NUM(walk->position);
    for (size_t i = block.first_row; i < block.end_row; i++) {
        walk->work[count++] = walk->remaining[system->block_rows.items[i]];
    }
    const Identity state = {&state_type, sizeof(Object), walk->work, count * sizeof(Num), 0};
    return (MemoKey){&learned, MEMO_OBJECT(walk->identity), MEMO_OBJECT(heap_intern(ctx, state))};
}

bool walk_recall(Context *ctx, Walk *walk, Num *fact) {
    const Object *known;
    const bool found = !walk->system->columns.items[walk->position].forced &&
                       memo_find(ctx, state_key(ctx, walk), &known);
    *fact = found ? ((const NumList *)known)->items[0] : ZERO;
    return found;
}

void walk_remember(Context *ctx, Walk *walk, Num fact) {
    if (!walk->system->columns.items[walk->position].forced) {
        memo_store(ctx, state_key(ctx, walk), &num_list(ctx, &fact, 1)->object);
    }
}

void walk_copy_values(const Walk *walk, Num *labelled) {
    for (size_t i = walk->first; i < walk->position; i++) {
        labelled[walk->system->columns.items[i].label] = walk->values[i];
    }
}

/* A step takes about as long as so many of isl's operations, which count its allocations too. */
Answer walk_ask_oracle(Context *ctx, Walk *walk, LinearQuestion question, Num *witness) {
    enum { OPERATIONS_PER_STEP = 64 };
    question.system = walk->system;
    question.effort = walk->turn * OPERATIONS_PER_STEP;
    report_progress(ctx, "integer programming", 0, 0);
    const Answer answer = ask_oracle(ctx, &question, witness);
    if (answer == ANSWER_UNKNOWN) {
        count_steps(ctx, walk->turn);
        walk->turn *= TURN_GROWTH;
    }
    return answer;
}
