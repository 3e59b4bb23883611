/* Solves linear equations whose weights have both signs, where the values have no evident bound.
 *
 * First the system is made smaller. In a row whose weights all have one sign nothing cancels, so a
 * column whose weight overshoots the target must be 0. Dropping it may leave another row with one
 * sign, so this is repeated. To find one solution, the system is also split into blocks, columns
 * that are multiples of others are dropped, and what is left goes to the oracle (isl), whose time
 * can be exponential in the columns.
 *
 * To list or count, the total cost is fixed. That is one more equation, whose weights are all
 * positive. Adding a large enough multiple of it to each row leaves no negative weight and changes
 * no solution, so linear_search.h can take over.
 *
 * Terms and proofs are in docs/algorithms-integers.md#weights-of-both-signs. */
#include "solve/integer/signed_system.h"

#include "base/index.h"
#include "numbers/transfer.h"
#include "solve/integer/linear_oracle.h"
#include "solve/integer/signed_blocks.h"

void signed_free(Context *ctx, SignedSystem *system) {
    vector_free(ctx, &system->targets);
    vector_free(ctx, &system->costs);
    vector_free(ctx, &system->entries);
}

/* The rows and columns of a system that were not dropped, with their weights as a full matrix, row
 * by row. */
typedef struct {
    VECTOR(size_t) rows, columns;
    Num *weights;
} DenseSystem;

enum { HAS_POSITIVE = 1, HAS_NEGATIVE = 2, HAS_BOTH = 3 };

static unsigned char sign_bit(Num a) {
    return num_sign(a) > 0 ? HAS_POSITIVE : num_sign(a) < 0 ? HAS_NEGATIVE : 0;
}

/* One pass: notes in `signs` which signs each row has, and drops the columns that overshoot the
 * target of a row with one sign. True when it dropped any. */
static bool drop_columns(Context *ctx, const SignedSystem *system, unsigned char *signs,
                         bool *dropped) {
    bool changed = false;
    tick_by(ctx, 4 * (system->entries.count + system->targets.count));
    for (size_t row = 0; row < system->targets.count; row++) {
        signs[row] = 0;
    }
    for (size_t i = 0; i < system->entries.count; i++) {
        const SignedEntry entry = system->entries.items[i];
        signs[entry.row] |= dropped[entry.column] ? 0 : sign_bit(entry.weight);
    }
    for (size_t i = 0; i < system->entries.count; i++) {
        const SignedEntry entry = system->entries.items[i];
        if (!dropped[entry.column] && signs[entry.row] != HAS_BOTH &&
            num_compare(entry.weight, system->targets.items[entry.row]) == num_sign(entry.weight)) {
            dropped[entry.column] = changed = true;
        }
    }
    return changed;
}

/* The entries of a column. */
typedef struct {
    const SignedEntry *entries;
    size_t count;
    Num cost;
    size_t kind; /* the same for columns with the same rows and signs */
} SignedColumn;

static bool is_multiple(Context *ctx, const SignedColumn *column, const SignedColumn *unit) {
    bool holds = column->count == unit->count && num_less(unit->cost, column->cost) &&
                 num_sign(unit->cost) > 0 && num_divides(ctx, unit->cost, column->cost);
    const Num times = holds ? num_divide(ctx, column->cost, unit->cost) : ZERO;
    for (size_t i = 0; holds && i < column->count; i++) {
        holds =
            column->entries[i].row == unit->entries[i].row &&
            num_equal(column->entries[i].weight, num_multiply(ctx, times, unit->entries[i].weight));
    }
    return holds;
}

/* If a column is k times another, in its weights and its cost, then k of the other can replace each
 * one of it. So it is not needed when one solution will do. This drops most columns, because cycles
 * whose products have the same lengths have weights in proportion to their own lengths. */
static void drop_multiples(Context *ctx, const SignedSystem *system, bool *dropped) {
    SignedColumn *columns = NEW_ZEROED(ctx, SignedColumn, system->costs.count);
    for (size_t i = system->entries.count; i--;) {
        const SignedEntry *entry = &system->entries.items[i];
        SignedColumn *column = &columns[entry->column];
        *column = (SignedColumn){entry, column->count + 1, system->costs.items[entry->column],
                                 hash_mix(column->kind, 4 * entry->row + sign_bit(entry->weight))};
    }
    Index kinds = {0};
    VECTOR(const SignedColumn *) cheapest = {0};
    vector_reserve(ctx, &cheapest, 1);
    for (SignedColumn *column = columns; column < columns + system->costs.count; column++) {
        column->kind = index_add(ctx, &kinds, column->kind);
        if (column->kind == cheapest.count) {
            vector_push(ctx, &cheapest, column);
        } else if (column->count && num_less(column->cost, cheapest.items[column->kind]->cost)) {
            cheapest.items[column->kind] = column;
        }
    }
    for (size_t c = 0; c < system->costs.count; c++) {
        tick(ctx);
        dropped[c] |=
            columns[c].count && is_multiple(ctx, &columns[c], cheapest.items[columns[c].kind]);
    }
    vector_free(ctx, &cheapest);
    index_free(ctx, &kinds);
    scratch_free(ctx, columns);
}

static void fill_dense(Context *ctx, DenseSystem *dense, const SignedSystem *system,
                       const bool *dropped) {
    size_t *places = NEW_ARRAY(ctx, size_t, system->targets.count);
    for (size_t r = 0; r < dense->rows.count; r++) {
        places[dense->rows.items[r]] = r;
    }
    dense->weights = NEW_ARRAY(ctx, Num, dense->rows.count * dense->columns.count);
    for (size_t i = 0; i < dense->rows.count * dense->columns.count; i++) {
        dense->weights[i] = ZERO;
    }
    for (size_t i = 0, c = 0; dense->columns.count && i < system->entries.count; i++) {
        const SignedEntry entry = system->entries.items[i];
        if (!dropped[entry.column]) {
            while (dense->columns.items[c] != entry.column) {
                c++;
            }
            dense->weights[places[entry.row] * dense->columns.count + c] = entry.weight;
        }
    }
    scratch_free(ctx, places);
}

/* False when the signs leave no solution. */
static bool sift_by_signs(Context *ctx, const SignedSystem *system, unsigned char *signs,
                          bool *dropped) {
    for (size_t i = 0; system->rows_in_use && i < system->entries.count; i++) {
        dropped[system->entries.items[i].column] |=
            system->entries.items[i].row >= system->rows_in_use;
    }
    while (drop_columns(ctx, system, signs, dropped)) {
    }
    bool possible = true;
    for (size_t row = 0; row < system->targets.count; row++) {
        possible = possible && !(sign_bit(system->targets.items[row]) & ~signs[row]);
    }
    return possible;
}

/* False when the signs leave no solution. It must be closed either way. */
static bool dense_open(Context *ctx, DenseSystem *dense, const SignedSystem *system,
                       bool one_will_do) {
    unsigned char *signs = NEW_ARRAY(ctx, unsigned char, system->targets.count);
    bool *dropped = NEW_ZEROED(ctx, bool, system->costs.count);
    const bool possible = sift_by_signs(ctx, system, signs, dropped);
    if (one_will_do) {
        drop_multiples(ctx, system, dropped);
    }
    *dense = (DenseSystem){0};
    for (size_t row = 0; row < system->targets.count; row++) {
        if (signs[row]) {
            vector_push(ctx, &dense->rows, row);
        }
    }
    for (size_t column = 0; column < system->costs.count; column++) {
        if (!dropped[column]) {
            vector_push(ctx, &dense->columns, column);
        }
    }
    if (possible) {
        fill_dense(ctx, dense, system, dropped);
    }
    scratch_free(ctx, dropped);
    scratch_free(ctx, signs);
    return possible;
}

static void dense_close(Context *ctx, DenseSystem *dense) {
    vector_free(ctx, &dense->rows);
    vector_free(ctx, &dense->columns);
    scratch_free(ctx, dense->weights);
}

static Answer ask(Context *ctx, const SignedSystem *system, const DenseSystem *dense, Num least,
                  ProgramShape shape, Num *found) {
    Packet request = oracle_request(ctx, shape);
    for (size_t r = 0; r < shape.equations; r++) {
        tick_by(ctx, shape.columns);
        pack_number(ctx, &request, num_negate(ctx, system->targets.items[dense->rows.items[r]]));
        for (size_t c = 0; c < shape.columns; c++) {
            pack_number(ctx, &request, dense->weights[r * shape.columns + c]);
        }
    }
    pack_number(ctx, &request, ZERO);
    pack_number(ctx, &request, num_negate(ctx, least));
    for (size_t i = 0; i < shape.columns * (1 + shape.minimise); i++) {
        pack_number(ctx, &request, system->costs.items[dense->columns.items[i % shape.columns]]);
    }
    return oracle_answer(ctx, &request, shape.columns, found);
}

/* The oracle is asked with a limited effort, which grows until it answers, so that its work counts
 * towards the limit on steps. It is asked for the cheapest solution only once it has found one. */
static bool solve_dense(Context *ctx, const SignedSystem *system, const DenseSystem *dense,
                        Num least, Wanted wanted, Num *found) {
    enum { GROWTH = 4, EFFORT_PER_STEP = 16, ROWS_FOR_FREE = 24 };
    ProgramShape shape = {dense->columns.count, dense->rows.count, 1, false,
                          ctx->thresholds.first_pivots};
    const size_t pivots = shape.equations - MIN(shape.equations, ROWS_FOR_FREE);
    count_steps(ctx, system->is_metered ? pivots * pivots * shape.columns : 0);
    for (;;) {
        search_step(ctx);
        const Answer answer = ask(ctx, system, dense, least, shape, found);
        if (answer == ANSWER_UNKNOWN && !(shape.minimise && wanted == WANT_CHEAP)) {
            count_steps(ctx, shape.effort / EFFORT_PER_STEP);
            shape.effort *= GROWTH;
        } else if (answer == ANSWER_NONE || shape.minimise || wanted == WANT_ANY) {
            return answer != ANSWER_NONE;
        } else {
            shape.minimise = true;
        }
    }
}

static bool solve_as_one(Context *ctx, const SignedSystem *system, Num least, Wanted wanted,
                         Num *values) {
    DenseSystem dense;
    bool solved = dense_open(ctx, &dense, system, true);
    Num *found = NEW_ARRAY(ctx, Num, dense.columns.count);
    solved = solved && (dense.columns.count ? solve_dense(ctx, system, &dense, least, wanted, found)
                                            : num_sign(least) <= 0);
    for (size_t i = 0; i < system->costs.count; i++) {
        values[i] = ZERO;
    }
    for (size_t c = 0; solved && c < dense.columns.count; c++) {
        values[dense.columns.items[c]] = found[c];
    }
    scratch_free(ctx, found);
    dense_close(ctx, &dense);
    return solved;
}

/* The signs of all blocks are looked at before the oracle is asked about any. */
static bool has_fitting_signs(Context *ctx, const SignedSystem *system) {
    unsigned char *signs = NEW_ARRAY(ctx, unsigned char, system->targets.count);
    bool *dropped = NEW_ZEROED(ctx, bool, system->costs.count);
    const bool fit = sift_by_signs(ctx, system, signs, dropped);
    scratch_free(ctx, dropped);
    scratch_free(ctx, signs);
    return fit;
}

/* The blocks are solved apart, unless there is a lower bound on their total cost. */
bool signed_solve(Context *ctx, const SignedSystem *system, Num least, Wanted wanted, Num *values) {
    if (num_sign(least) > 0) {
        return solve_as_one(ctx, system, least, wanted, values);
    }
    for (size_t i = 0; i < system->costs.count; i++) {
        values[i] = ZERO;
    }
    bool solved = has_fitting_signs(ctx, system);
    SignedBlocks blocks = solved ? signed_blocks(ctx, system) : (SignedBlocks){0};
    for (size_t b = 0; solved && b < blocks.count; b++) {
        const SignedBlock *block = &blocks.items[b];
        Num *found = NEW_ARRAY(ctx, Num, block->columns.count);
        solved = solve_as_one(ctx, &block->system, least, wanted, found);
        for (size_t c = 0; c < block->columns.count; c++) {
            values[block->columns.items[c]] = found[c];
        }
        scratch_free(ctx, found);
    }
    signed_blocks_free(ctx, &blocks);
    return solved;
}

Num signed_cost(Context *ctx, const SignedSystem *system, const Num *values) {
    Num cost = ZERO;
    for (size_t c = 0; c < system->costs.count; c++) {
        cost = num_add_product(ctx, cost, values[c], system->costs.items[c]);
    }
    return cost;
}

/* The solutions of one cost, as those of a system with positive weights. */
typedef struct {
    ValuesVisitor visitor;
    LinearSystem system;
    VECTOR(size_t) columns; /* the signed column of each */
    Num *values;
    ValuesVisitor *receiver;
} Positive;

/* Adds to a row the least multiple of the costs that leaves no weight negative, after negating it
 * if it has only negative weights. Returns its new target. */
static Num make_positive(Context *ctx, const SignedSystem *system, DenseSystem *dense, size_t r,
                         Num cost) {
    Num *weights = dense->weights + r * dense->columns.count;
    unsigned signs = 0;
    for (size_t c = 0; c < dense->columns.count; c++) {
        signs |= sign_bit(weights[c]);
    }
    const Num sign = NUM(signs == HAS_NEGATIVE ? -1 : 1);
    Num times = ZERO;
    for (size_t c = 0; c < dense->columns.count; c++) {
        weights[c] = num_multiply(ctx, weights[c], sign);
        times = num_max(times, num_divide_up(ctx, num_negate(ctx, weights[c]),
                                             system->costs.items[dense->columns.items[c]]));
    }
    for (size_t c = 0; c < dense->columns.count; c++) {
        weights[c] =
            num_add_product(ctx, weights[c], times, system->costs.items[dense->columns.items[c]]);
        ASSUME(num_sign(weights[c]) >= 0);
    }
    return num_add_product(
        ctx, num_multiply(ctx, sign, system->targets.items[dense->rows.items[r]]), times, cost);
}

static bool relay_values(Context *ctx, ValuesVisitor *self, const Num *values) {
    const Positive *positive = (const Positive *)self;
    for (size_t i = 0; i < positive->columns.count; i++) {
        positive->values[positive->columns.items[i]] = values[i];
    }
    return positive->receiver->visit(ctx, positive->receiver, positive->values);
}

/* The last columns come first, as those are the longest cycles. False when there is no solution. */
static bool positive_open(Context *ctx, Positive *positive, const SignedSystem *system, Num cost) {
    *positive = (Positive){{relay_values}, .values = NEW_ARRAY(ctx, Num, system->costs.count)};
    LinearSystem *linear = &positive->system;
    for (size_t i = 0; i < system->costs.count; i++) {
        positive->values[i] = ZERO;
    }
    DenseSystem dense;
    bool possible = dense_open(ctx, &dense, system, false);
    for (size_t r = 0; possible && r <= dense.rows.count; r++) {
        linear_add_row(ctx, linear,
                       r < dense.rows.count ? make_positive(ctx, system, &dense, r, cost) : cost);
        possible = num_sign(vector_last(&linear->targets)) >= 0;
    }
    for (size_t c = dense.columns.count; possible && c--;) {
        bool fits = true;
        tick_by(ctx, dense.rows.count);
        for (size_t r = 0; r <= dense.rows.count; r++) {
            const Num weight = r < dense.rows.count ? dense.weights[r * dense.columns.count + c]
                                                    : system->costs.items[dense.columns.items[c]];
            fits = fits && !num_less(linear->targets.items[r], weight);
            if (!num_is_zero(weight)) {
                linear_add_entry(ctx, linear, r, weight);
            }
        }
        if (linear_end_column(ctx, linear, fits)) {
            vector_push(ctx, &positive->columns, dense.columns.items[c]);
        }
    }
    dense_close(ctx, &dense);
    return possible && linear_prepare(ctx, linear);
}

static void positive_close(Context *ctx, Positive *positive) {
    linear_free(ctx, &positive->system);
    vector_free(ctx, &positive->columns);
    scratch_free(ctx, positive->values);
}

bool signed_each(Context *ctx, const SignedSystem *system, Num cost, ValuesVisitor *visitor) {
    Positive positive;
    const bool possible = positive_open(ctx, &positive, system, cost);
    positive.receiver = visitor;
    const bool finished = !possible || linear_each(ctx, &positive.system, &positive.visitor);
    positive_close(ctx, &positive);
    return finished;
}

typedef struct {
    Task task;
    ValuesVisitor visitor;
    const LinearSystem *system;
    bool by_listing;
    Num count;
} Counting;

static bool count_one(Context *ctx, ValuesVisitor *self, const Num *values) {
    (void)values;
    Counting *counting = OWNER(Counting, visitor, self);
    search_step(ctx);
    counting->count = num_add(ctx, counting->count, ONE);
    return true;
}

static void count_one_way(Context *ctx, Task *task) {
    Counting *counting = (Counting *)task;
    counting->count = counting->by_listing ? ZERO : linear_count(ctx, counting->system);
    if (counting->by_listing) {
        linear_each(ctx, counting->system, &counting->visitor);
    }
}

/* Rows that were made positive have nearly every column, so they force few values, and counting can
 * be slow even when there are few solutions. Listing finds those quickly, since it asks the oracle.
 * So the two take turns. */
static Num count_of_cost(Context *ctx, const SignedSystem *system, Num cost) {
    Positive positive;
    Counting counting = {{count_one_way}, {count_one}, &positive.system, false, ZERO};
    const bool possible = positive_open(ctx, &positive, system, cost);
    for (uint64_t turn = 16 * ctx->thresholds.first_turn;
         possible && !ends_within_steps(ctx, &counting.task, turn); turn *= 2) {
        count_steps(ctx, turn / 2);
        counting.by_listing = !counting.by_listing;
    }
    positive_close(ctx, &positive);
    return counting.count;
}

Num signed_count(Context *ctx, const SignedSystem *system) {
    SignedBlocks blocks = signed_blocks(ctx, system);
    Num count = ONE;
    for (size_t b = 0; !num_is_zero(count) && b < blocks.count; b++) {
        const SignedSystem *block = &blocks.items[b].system;
        Num *one = NEW_ARRAY(ctx, Num, block->costs.count);
        count =
            solve_as_one(ctx, block, ZERO, WANT_ANY, one)
                ? num_multiply(ctx, count, count_of_cost(ctx, block, signed_cost(ctx, block, one)))
                : ZERO;
        scratch_free(ctx, one);
    }
    signed_blocks_free(ctx, &blocks);
    return count;
}
