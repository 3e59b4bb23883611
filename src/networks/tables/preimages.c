/* Runs the circuit on every code, and counts how often each successor occurs, in hash tables.
 *
 * A thread may neither allocate nor fail, so the work goes in short rounds. Within one, each thread
 * claims ranges of codes and counts into a table of its own, for as long as that has room. Between
 * rounds the calling thread grows the tables and checks the limits. It gives up once they hold an
 * eighth as many entries as there are codes. At the end the tables are merged. */
#include "networks/tables/preimages.h"

#include "networks/tables/bitslice.h"

#include "os/threads.h"

enum {
    FIRST_CAPACITY = 1 << 16,
    BATCHES_PER_CLAIM = 16,
    CLAIM = BATCH * BATCHES_PER_CLAIM,
    GATES_PER_ROUND = 1 << 21, /* for each thread, with counting as dear as COUNTING_COST gates */
    COUNTING_COST = 512,
    SPARSE_FRACTION = 8,
    THREAD_STACK = 256 << 10
};

typedef struct {
    atomic_uint_fast64_t next; /* the first state that nobody has claimed */
    uint64_t end;              /* of this round */
} Round;

typedef struct {
    Thread thread;
    Round *round;
    Evaluator *evaluator;
    Preimages table;
} Counter;

static bool has_room(const Preimages *table, size_t more) {
    return (table->count + more) * 2 <= table->capacity;
}

static inline void add_preimages(Preimages *table, uint32_t state, uint64_t count) {
    Preimage *slot = preimage_slot(table, state);
    table->count += !slot->count;
    slot->state = state;
    slot->count += count;
}

static void work(Thread *self) {
    Counter *counter = (Counter *)self;
    Preimages table = counter->table;
    while (has_room(&table, CLAIM)) {
        const uint64_t claim = atomic_fetch_add(&counter->round->next, CLAIM);
        if (claim >= counter->round->end) {
            break;
        }
        for (uint64_t first = claim; first < claim + CLAIM; first += BATCH) {
            uint32_t successors[BATCH];
            evaluate_range(counter->evaluator, (uint32_t)first, successors);
            for (size_t i = 0; i < BATCH; i++) {
                add_preimages(&table, successors[i], 1);
            }
        }
    }
    counter->table = table;
}

/* Frees `from`. */
static void merge(Context *ctx, Preimages *into, Preimages from) {
    for (size_t i = 0; i < from.capacity; i++) {
        tick(ctx);
        if (from.slots[i].count) {
            add_preimages(into, from.slots[i].state, from.slots[i].count);
        }
    }
    scratch_free(ctx, from.slots);
}

static void make_room(Context *ctx, Preimages *table, size_t more) {
    const Preimages old = *table;
    table->capacity = MAX(table->capacity, FIRST_CAPACITY);
    while (!has_room(table, more)) {
        table->capacity *= 2;
    }
    if (table->capacity != old.capacity) {
        *table = (Preimages){NEW_ZEROED(ctx, Preimage, table->capacity), table->capacity, 0};
        merge(ctx, table, old);
    }
}

/* A thread that cannot be started just leaves its share to the others. */
static void run_round(Counter *counters, size_t count) {
    for (size_t i = 1; i < count; i++) {
        counters[i].thread.run = work;
        thread_start(&counters[i].thread, THREAD_STACK);
    }
    work(&counters[0].thread);
    for (size_t i = 1; i < count; i++) {
        thread_join(&counters[i].thread);
    }
}

static bool run_rounds(Context *ctx, const Circuit *circuit, Counter *counters, size_t count) {
    const uint64_t states = UINT64_C(1) << circuit_bits(circuit);
    const uint64_t claims =
        1 + GATES_PER_ROUND / BATCHES_PER_CLAIM / (circuit->gates.count + COUNTING_COST);
    for (uint64_t done = 0; done < states;) {
        Round round = {done, MIN(states, done + claims * count * CLAIM)};
        size_t gathered = 0;
        for (size_t i = 0; i < count; i++) {
            gathered += counters[i].table.count;
        }
        if (gathered > states / SPARSE_FRACTION) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            counters[i].round = &round;
            make_room(ctx, &counters[i].table, (size_t)2 * CLAIM);
        }
        run_round(counters, count);
        const uint64_t claimed = atomic_load(&round.next);
        done = MIN(claimed, round.end);
        report_progress(ctx, "running the network", done, states);
        poll_limits(ctx);
    }
    return true;
}

bool count_preimages(Context *ctx, const Circuit *circuit, Preimages *result) {
    const size_t bits = circuit_bits(circuit);
    if ((UINT64_C(1) << bits) < CLAIM) {
        return false;
    }
    const size_t count = bits < ctx->thresholds.bits_threaded ? 1 : MAX(ctx->limits.threads, 1);
    memory_require(ctx, (double)(count - 1) * (double)THREAD_STACK);
    Counter *counters = NEW_ZEROED(ctx, Counter, count);
    for (size_t i = 0; i < count; i++) {
        counters[i].evaluator = evaluator_new(ctx, circuit);
    }
    const bool sparse = run_rounds(ctx, circuit, counters, count);
    *result = sparse ? counters[0].table : (Preimages){0};
    for (size_t i = 0; i < count; i++) {
        scratch_free(ctx, counters[i].evaluator);
        if (!sparse) {
            scratch_free(ctx, counters[i].table.slots);
        } else if (i) {
            make_room(ctx, result, counters[i].table.count);
            merge(ctx, result, counters[i].table);
        }
    }
    scratch_free(ctx, counters);
    return sparse;
}
