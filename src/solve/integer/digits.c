/* Counts the solutions in naturals of A * x = b, by deciding the values digit by digit from the
 * lowest, as in long addition.
 *
 * A round has a prime p. Each column whose weights are not all multiples of p is written as r + p *
 * x', and each residue r is tried. What the residues pay in a row is added to that row's carry. All
 * that remains to be paid is a multiple of p, so the carry must agree with the target modulo p. The
 * system is then divided by p: the targets, the carries, and the weights of the columns that got no
 * residue. Choices that give the same carries have the same completions, so a table keeps each
 * vector of carries, called a state, with the number of ways to reach it. When the targets are 0,
 * the count is that of the state with no carry.
 *
 * There is at most one round for each bit of the greatest target. Between rounds a carry
 * is below the sum of its row's original weights, and within one it is below p times that. So the
 * number of states does not grow with the targets, but it is exponential in the rows. Small primes
 * that divide all the weights of a column are used first, since dividing the weights leaves fewer
 * possible carries.
 *
 * Terms and proofs are in docs/algorithms-integers.md#counting-with-several-rows-digits. */
#include "solve/integer/digits.h"

#include "numbers/primes.h"

#include <string.h>

enum { MOST_WEIGHT = 1 << 20, MOST_PRIME = 1 << 8 };

typedef mp_limb_t Carry;

/* Each entry is a carry for each row, then how many ways lead to it. */
typedef struct {
    VECTOR(mp_limb_t) entries;
    uint32_t *slots; /* entry numbers plus one, hashed */
    size_t count, slot_count;
    size_t limbs;
} States;

typedef struct {
    size_t rows, columns, most_states;
    Carry *weights; /* by column, then by row */
    Num *targets;
    Carry *digits;      /* by row: the target modulo this round's prime */
    Carry *bounds;      /* by row: the target, capped at a value that no carry reaches */
    Carry *new_carries; /* by row: the state that is being made */
    size_t *waiting;    /* by row: columns that have yet to get their residue */
    bool *pending;      /* by column: it has yet to get its residue */
    States states;
} Counting;

static mp_limb_t *entry_at(const Counting *counting, const States *states, size_t number) {
    return states->entries.items + number * (counting->rows + states->limbs);
}

static uint32_t *slot_for(const Counting *counting, const States *states, const Carry *carries) {
    uint64_t at = 0;
    for (size_t row = 0; row < counting->rows; row++) {
        at = hash_mix(at, carries[row]);
    }
    for (;; at++) {
        uint32_t *slot = &states->slots[at & (states->slot_count - 1)];
        if (!*slot || memcmp(entry_at(counting, states, *slot - 1), carries,
                             counting->rows * sizeof *carries) == 0) {
            return slot;
        }
    }
}

static void add_ways(Context *ctx, const Counting *counting, States *states, const Carry *carries,
                     const mp_limb_t *ways, size_t limbs) {
    tick_by(ctx, 4 + limbs / 4);
    if (states->count * 2 >= states->slot_count) {
        scratch_free(ctx, states->slots);
        states->slot_count = MAX(states->slot_count * 4, 256);
        states->slots = NEW_ZEROED(ctx, uint32_t, states->slot_count);
        for (size_t i = 0; i < states->count; i++) {
            *slot_for(counting, states, entry_at(counting, states, i)) = (uint32_t)i + 1;
        }
    }
    uint32_t *slot = slot_for(counting, states, carries);
    if (!*slot) {
        vector_reserve(ctx, &states->entries,
                       (states->count + 1) * (counting->rows + states->limbs));
        mp_limb_t *entry = entry_at(counting, states, states->count);
        memcpy(entry, carries, counting->rows * sizeof *carries);
        memset(entry + counting->rows, 0, states->limbs * sizeof *entry);
        *slot = (uint32_t)++states->count;
    }
    mp_limb_t *total = entry_at(counting, states, *slot - 1) + counting->rows;
    mpn_add(total, total, (mp_size_t)states->limbs, ways, (mp_size_t)limbs);
}

static void states_free(Context *ctx, States *states) {
    vector_free(ctx, &states->entries);
    scratch_free(ctx, states->slots);
}

/* An empty table, whose counts are wide enough for a sum of MOST_PRIME of the present ones. */
static States successor_states(const Counting *counting) {
    const States *old = &counting->states;
    mp_limb_t top = 0;
    for (size_t i = 0; i < old->count; i++) {
        top |= entry_at(counting, old, i + 1)[-1];
    }
    return (States){.limbs = old->limbs + (top > GMP_NUMB_MAX / MOST_PRIME)};
}

static bool has_room(const Context *ctx, const Counting *counting, const States *states) {
    const size_t bytes = states->count * (counting->rows + states->limbs + 4) * sizeof(mp_limb_t);
    return states->count <= MIN(counting->most_states, INT32_MAX) && bytes < memory_room(ctx) / 4;
}

/* Whether `new_carries` can still lead to a solution, in the rows of the column with these weights.
 * A carry may not exceed its target, and must match its digit once no column is waiting. */
static bool is_alive(const Counting *counting, const Carry *weights, Carry prime) {
    for (size_t row = 0; row < counting->rows; row++) {
        const Carry carry = counting->new_carries[row];
        if (weights[row] && (carry > counting->bounds[row] ||
                             (!counting->waiting[row] && carry % prime != counting->digits[row]))) {
            return false;
        }
    }
    return true;
}

/* Extends every state by every residue of the column. False when the table grows too large. */
static bool choose_residue(Context *ctx, Counting *counting, size_t column, Carry prime) {
    const size_t rows = counting->rows;
    const Carry *weights = counting->weights + column * rows;
    for (size_t row = 0; row < rows; row++) {
        counting->waiting[row] -= weights[row] != 0;
    }
    counting->pending[column] = false;
    States next = successor_states(counting);
    bool fits = true;
    for (size_t i = 0; i < counting->states.count && (fits = has_room(ctx, counting, &next)); i++) {
        const mp_limb_t *entry = entry_at(counting, &counting->states, i);
        tick_by(ctx, prime * rows);
        for (Carry residue = 0; residue < prime; residue++) {
            for (size_t row = 0; row < rows; row++) {
                counting->new_carries[row] = entry[row] + residue * weights[row];
            }
            if (is_alive(counting, weights, prime)) {
                add_ways(ctx, counting, &next, counting->new_carries, entry + rows,
                         counting->states.limbs);
            }
        }
    }
    states_free(ctx, &counting->states);
    counting->states = next;
    return fits;
}

/* A pending column of the row that has the fewest left, since finishing a row drops most states.
 * The number of columns when none is pending. */
static size_t next_column(const Counting *counting) {
    size_t best = counting->columns;
    size_t fewest = SIZE_MAX;
    for (size_t column = 0; column < counting->columns; column++) {
        for (size_t row = 0; counting->pending[column] && row < counting->rows; row++) {
            if (counting->weights[column * counting->rows + row] &&
                counting->waiting[row] < fewest) {
                fewest = counting->waiting[row];
                best = column;
            }
        }
    }
    return best;
}

/* The gcd of a column's weights. */
static Carry content_of(const Counting *counting, size_t column) {
    Carry content = 0;
    for (size_t row = 0; row < counting->rows; row++) {
        content = gcd_words(content, counting->weights[column * counting->rows + row]);
    }
    return content;
}

static void begin_digit(Context *ctx, Counting *counting, Carry prime) {
    for (size_t row = 0; row < counting->rows; row++) {
        const Num target = counting->targets[row];
        counting->digits[row] = (Carry)num_small(num_modulo(ctx, target, NUM(prime)));
        counting->bounds[row] = (Carry)(num_is_small(target) ? num_small(target) : NUM_SMALL_MAX);
        counting->targets[row] = num_divide(ctx, target, NUM(prime));
        counting->waiting[row] = 0;
    }
    for (size_t column = 0; column < counting->columns; column++) {
        Carry *weights = counting->weights + column * counting->rows;
        counting->pending[column] = content_of(counting, column) % prime != 0;
        for (size_t row = 0; row < counting->rows; row++) {
            counting->waiting[row] += counting->pending[column] && weights[row];
            weights[row] /= counting->pending[column] ? 1 : prime;
        }
    }
}

/* Keeps the states that match the digits, and divides them by the prime. They all have the same
 * remainders, so they stay distinct, and this can be done in place. */
static void finish_digit(Context *ctx, Counting *counting, Carry prime) {
    States *states = &counting->states;
    size_t kept = 0;
    for (size_t i = 0; i < states->count; i++) {
        mp_limb_t *entry = entry_at(counting, states, i);
        bool whole = true;
        tick_by(ctx, counting->rows);
        for (size_t row = 0; row < counting->rows; row++) {
            whole = whole && entry[row] % prime == counting->digits[row] &&
                    entry[row] <= counting->bounds[row];
            entry[row] /= prime;
        }
        if (whole) {
            memmove(entry_at(counting, states, kept++), entry,
                    (counting->rows + states->limbs) * sizeof *entry);
        }
    }
    states->count = kept;
}

/* The small prime that divides all the weights of the most columns, or 2 if there is none. */
static Carry next_prime(Context *ctx, const Counting *counting) {
    size_t votes[MOST_PRIME + 1] = {0};
    Carry best = 2;
    for (size_t column = 0; column < counting->columns; column++) {
        const NumList *primes =
            prime_factors(ctx, NUM(content_of(counting, column)), NUM(MOST_PRIME));
        for (size_t i = 0; i < primes->count; i++) {
            const Carry prime = (Carry)num_small(primes->items[i]);
            votes[prime] += !i || !num_equal(primes->items[i - 1], primes->items[i]);
            best = votes[prime] > votes[best] ? prime : best;
        }
    }
    return best;
}

static bool is_paid(const Counting *counting) {
    for (size_t row = 0; row < counting->rows; row++) {
        if (!num_is_zero(counting->targets[row])) {
            return false;
        }
    }
    return true;
}

static bool fill_weights(const LinearSystem *system, ColumnBlock block, Counting *counting) {
    for (size_t row = 0; row < counting->rows; row++) {
        const size_t original = system->block_rows.items[block.first_row + row];
        counting->targets[row] = system->targets.items[original];
        for (size_t i = 0; i < counting->columns; i++) {
            const Column column = system->columns.items[block.first + i];
            for (size_t e = column.first; e < column.end; e++) {
                const Entry entry = system->entries.items[e];
                if (num_less(NUM(MOST_WEIGHT), entry.weight)) {
                    return false;
                }
                if (entry.row == original) {
                    counting->weights[i * counting->rows + row] = (Carry)num_small(entry.weight);
                }
            }
        }
    }
    return true;
}

bool count_by_digits(Context *ctx, const LinearSystem *system, ColumnBlock block,
                     size_t most_states, Num *count) {
    const size_t rows = block.end_row - block.first_row;
    const size_t columns = block.end - block.first;
    if (rows * columns > ctx->thresholds.cells_counted_by_digits) {
        return false;
    }
    Carry *carries = NEW_ZEROED(ctx, Carry, (columns + 3) * rows);
    Counting counting = {rows,
                         columns,
                         most_states,
                         carries + 3 * rows,
                         NEW_ARRAY(ctx, Num, rows),
                         carries,
                         carries + rows,
                         carries + 2 * rows,
                         NEW_ARRAY(ctx, size_t, rows),
                         NEW_ARRAY(ctx, bool, columns),
                         {.limbs = 1}};
    add_ways(ctx, &counting, &counting.states, counting.new_carries, &(mp_limb_t){1}, 1);
    bool fits = fill_weights(system, block, &counting);
    while (fits && counting.states.count && !is_paid(&counting)) {
        const Carry prime = next_prime(ctx, &counting);
        begin_digit(ctx, &counting, prime);
        for (size_t column; fits && (column = next_column(&counting)) < columns;) {
            fits = choose_residue(ctx, &counting, column, prime);
        }
        finish_digit(ctx, &counting, prime);
        count_steps(ctx, counting.states.count);
    }
    /* No carry may exceed its target, which is now 0: at most one state is left. */
    ASSUME(!fits || counting.states.count <= 1);
    *count = ZERO;
    if (fits && counting.states.count) {
        mpz_t view;
        *count = num_from_mpz(ctx, mpz_roinit_n(view, counting.states.entries.items + rows,
                                                (mp_size_t)counting.states.limbs));
    }
    states_free(ctx, &counting.states);
    scratch_free(ctx, counting.pending);
    scratch_free(ctx, counting.waiting);
    scratch_free(ctx, counting.targets);
    scratch_free(ctx, carries);
    return fits;
}
