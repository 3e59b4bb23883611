/* Dubrova and Teslenko's bounded paths. The solver is asked for a path whose last state is on no
 * known cycle. Running on from there finds a new cycle, or shows that the path must be longer. When
 * there is no such path, there is no other cycle. A length with many cycles is counted instead, and
 * excluded as a whole. */
#include "worker/sat.h"

#include "base/primes.h"
#include "base/random.h"
#include "networks/circuits/stepper.h"
#include "networks/rings/counter.h"
#include "semiring/arithmetic.h"
#include "worker/unrolling.h"

enum { FIRST_STEPS = 8 };

/* It must stay in place until it is closed. */
typedef struct {
    Unrolling path;
    Stepper stepper;
    Index known;             /* the least state of each cycle found, as an interned text */
    VECTOR(uint64_t) states; /* the same, in the order found */
    VECTOR(uint64_t) lengths;
    uint64_t periodic; /* their sum */
    Index excluded;    /* lengths that were counted, with all that divide them */
} CycleSearch;

/* Runs the state on to a cycle, and returns whether that is new. */
static bool record_cycle(Context *ctx, CycleSearch *search, uint64_t *state) {
    Stepper *stepper = &search->stepper;
    const uint64_t length = run_to_cycle(ctx, stepper, state);
    if (index_find(&search->excluded, length) != NOT_FOUND) {
        return false;
    }
    run_to_least(ctx, stepper, state, length);
    const Text *key = text_new(ctx, (const char *)state, stepper->words * sizeof *state);
    if (index_add(ctx, &search->known, KEY_OF(key)) < search->lengths.count) {
        return false;
    }
    for (size_t i = 0; i < stepper->words; i++) {
        vector_push(ctx, &search->states, state[i]);
    }
    vector_push(ctx, &search->lengths, length);
    search->periodic += length;
    for (uint64_t k = 0; k < length; k++) {
        exclude_state(&search->path, state);
        step_state(ctx, stepper, state);
    }
    return true;
}

static void cycle_search_open(Context *ctx, CycleSearch *search, const Circuit *circuit) {
    enum { TRIAL_RUNS = 8 };
    const size_t bits = circuit_bits(circuit);
    *search = (CycleSearch){.stepper = stepper_new(ctx, circuit)};
    unrolling_open(ctx, &search->path, circuit);
    uint64_t *state = NEW_ZEROED(ctx, uint64_t, search->stepper.words);
    Random random = {bits};
    for (size_t run = 0; run < TRIAL_RUNS; run++) {
        for (size_t bit = 0; bit < bits; bit++) {
            set_state_bit(state, bit, random_word(&random) & 1);
        }
        record_cycle(ctx, search, state);
    }
    scratch_free(ctx, state);
}

static void cycle_search_close(Context *ctx, CycleSearch *search) {
    unrolling_close(&search->path);
    stepper_free(ctx, &search->stepper);
    index_free(ctx, &search->known);
    index_free(ctx, &search->excluded);
    vector_free(ctx, &search->states);
    vector_free(ctx, &search->lengths);
}

/* True when all are found. False, and it can go on later, once they have over `most` states. */
static bool find_cycles(Context *ctx, CycleSearch *search, uint64_t most) {
    uint64_t *state = NEW_ZEROED(ctx, uint64_t, search->stepper.words);
    bool finished = false;
    for (size_t wanted = MAX(search->path.steps, FIRST_STEPS);
         !finished && search->periodic <= most;) {
        while (search->path.steps < wanted) {
            add_earlier_step(&search->path);
        }
        report_progress(ctx, "finding attractors", search->lengths.count, 0);
        finished = !find_last_state(&search->path, state);
        if (!finished && !record_cycle(ctx, search, state)) {
            wanted += wanted / 2;
        }
    }
    scratch_free(ctx, state);
    return finished;
}

typedef struct {
    Task task;
    CycleSearch *search;
    const System *cycles; /* of the lengths that are excluded */
    uint64_t length;      /* that is being counted */
} Counted;

static void count_one_length(Context *ctx, Task *task) {
    Counted *counted = (Counted *)task;
    counted->cycles = add_cycles_of_length(ctx, counted->search->path.circuit, counted->cycles,
                                           counted->length, count_valid);
}

static const System *listed_cycles(Context *ctx, const CycleSearch *search) {
    Bag cycles = {0};
    for (size_t i = 0; i < search->lengths.count; i++) {
        if (index_find(&search->excluded, search->lengths.items[i]) == NOT_FOUND) {
            bag_add(ctx, &cycles, (Term){NUM(search->lengths.items[i]), ctx->plain, ONE});
        }
    }
    return bag_finish(ctx, &cycles);
}

/* With its divisors. False when one takes more than so many steps. */
static bool count_length(Context *ctx, Counted *counted, Num length, uint64_t steps) {
    CycleSearch *search = counted->search;
    const NumList *divisors = divisors_up_to(ctx, length, length);
    for (size_t i = 0; i < divisors->count; i++) {
        counted->length = (uint64_t)num_small(divisors->items[i]);
        if (index_find(&search->excluded, counted->length) == NOT_FOUND) {
            if (!ends_within_steps(ctx, &counted->task, steps)) {
                return false;
            }
            index_add(ctx, &search->excluded, counted->length);
            exclude_length(&search->path, counted->length);
        }
    }
    return true;
}

/* The shortest of those that have several cycles so far. False when not even the first is
 * counted. */
static bool count_lengths(Context *ctx, Counted *counted, uint64_t steps) {
    const System *listed = listed_cycles(ctx, counted->search);
    const size_t before = counted->search->excluded.count;
    for (size_t i = 0;
         i < listed->count && (num_less(listed->terms[i].count, listed->terms[i].length) ||
                               count_length(ctx, counted, listed->terms[i].length, steps));) {
        i++;
    }
    return counted->search->excluded.count > before;
}

/* Where the cycles are many, the counter gets ever longer turns at their lengths, and diagrams at
 * all of them, unless another racer has those. */
bool cycles_by_solver(Context *ctx, Question *question) {
    enum { WORK_PER_LISTED_STATE = 1 << 10, STEPS_PER_LISTED_STATE = 1 << 12, EARLIER = 16 };
    const bool with_diagrams = question->splitting->by_inputs;
    Region region = region_open(ctx);
    CycleSearch search;
    cycle_search_open(ctx, &search, question->circuit);
    Counted counted = {{count_one_length}, &search, .cycles = system_natural(ctx, ZERO)};
    uint64_t most = ctx->thresholds.states_before_counting;
    most = with_diagrams ? most : 1 + most / EARLIER;
    if (!with_diagrams) {
        count_length(ctx, &counted, NUM(2), most * STEPS_PER_LISTED_STATE);
    }
    while (!question->answer && !find_cycles(ctx, &search, search.periodic + most)) {
        if (with_diagrams) {
            part_by_diagrams_within(ctx, question, most * WORK_PER_LISTED_STATE);
        }
        if (with_diagrams || !count_lengths(ctx, &counted, most * STEPS_PER_LISTED_STATE)) {
            most *= 4;
        }
    }
    if (!question->answer) {
        question->answer = system_add(ctx, counted.cycles, listed_cycles(ctx, &search));
    }
    cycle_search_close(ctx, &search);
    region_collect_but(ctx, &region, &question->answer->object);
    return true;
}

void pack_cycles(Context *ctx, Packet *packet, const Circuit *circuit) {
    CycleSearch search;
    cycle_search_open(ctx, &search, circuit);
    find_cycles(ctx, &search, UINT64_MAX);
    for (size_t i = 0; i < search.states.count; i++) {
        if (i % search.stepper.words == 0) {
            pack_word(ctx, packet, search.lengths.items[i / search.stepper.words]);
        }
        pack_word(ctx, packet, search.states.items[i]);
    }
    cycle_search_close(ctx, &search);
}
