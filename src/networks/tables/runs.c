/* Runs 512 starts to their cycles at once, each in one bit, or lane, of every vector.
 *
 * It is Brent's method. After each power of two steps the state is saved as a landmark. A lane that
 * comes back to its landmark is on a cycle, whose length is the steps since then. When all lanes
 * have their lengths, they go round once more, for as long as the longest takes, and each keeps the
 * least state that it passes. That state names the cycle.
 *
 * The last landmark is set at `most_steps`, and the run ends at twice that. So a start whose
 * transient and cycle together take at most `most_steps` is never given up. A batch costs as much
 * as its slowest lane. */
#include "networks/tables/runs.h"

#include "base/random.h"
#include "networks/circuits/stepper.h"

#include <string.h>

enum { SLICE_WORDS = BATCH / 64 };

typedef bool (*Kernel)(Runs *runs, uint64_t *steps);

struct Runs {
    const Circuit *circuit;
    const Sampling *sampling;
    Starts starts;
    Kernel kernel;
    size_t bits;
    Slice *gates;
    Slice *state, *landmark;    /* by bit; the landmark ends as the least state */
    uint64_t open[SLICE_WORDS]; /* the lanes whose length is not known */
    uint64_t lengths[BATCH];
    uint64_t steps, landmark_step, longest;
    bool has_lengths;
};

INLINE void run_gates(Runs *runs) {
    for (size_t bit = 0; bit < runs->bits; bit++) {
        runs->gates[runs->circuit->values.items[bit] / 2] = runs->state[bit];
    }
    run_gates_sliced(runs->circuit, runs->gates);
}

INLINE void take_a_step(Runs *runs) {
    const Signal *nexts = runs->circuit->nexts.items;
    run_gates(runs);
    for (size_t bit = 0; bit < runs->bits; bit++) {
        runs->state[bit] = SIGNAL(runs->gates, nexts[bit]);
    }
}

INLINE void look_for_landmarks(Runs *runs) {
    Slice differs = {0};
    for (size_t bit = 0; bit < runs->bits; bit++) {
        differs |= runs->state[bit] ^ runs->landmark[bit];
    }
    uint64_t words[SLICE_WORDS];
    memcpy(words, &differs, sizeof words);
    const uint64_t length = ++runs->steps - runs->landmark_step;
    uint64_t open = 0;
    for (size_t i = 0; i < SLICE_WORDS; i++) {
        for (uint64_t met = runs->open[i] & ~words[i]; met; met &= met - 1) {
            runs->lengths[64 * i + (size_t)__builtin_ctzll(met)] = length;
            runs->longest = MAX(runs->longest, length);
        }
        open |= runs->open[i] &= words[i];
    }
    const uint64_t most = runs->sampling->most_steps;
    runs->has_lengths = !open || runs->steps == 2 * most;
    if (runs->has_lengths ||
        (runs->landmark_step < most && runs->steps >= MIN(2 * runs->landmark_step, most))) {
        memcpy(runs->landmark, runs->state, runs->bits * sizeof(Slice));
        runs->landmark_step = runs->steps;
    }
}

INLINE void keep_least(Runs *runs) {
    Slice less = {0};
    for (size_t bit = 0; bit < runs->bits; bit++) {
        less ^= (runs->state[bit] ^ runs->landmark[bit]) & (less ^ runs->landmark[bit]);
    }
    for (size_t bit = 0; bit < runs->bits; bit++) {
        runs->landmark[bit] ^= (runs->state[bit] ^ runs->landmark[bit]) & less;
    }
    runs->longest--;
}

INLINE bool run_on(Runs *runs, uint64_t *steps) {
    for (; *steps && (!runs->has_lengths || runs->longest > 1); --*steps) {
        take_a_step(runs);
        if (runs->has_lengths) {
            keep_least(runs);
        } else {
            look_for_landmarks(runs);
        }
    }
    return runs->has_lengths && runs->longest <= 1;
}

#define DEFINE_KERNEL(attribute, name)                                                             \
    attribute static bool name(Runs *runs, uint64_t *steps) {                                      \
        return run_on(runs, steps);                                                                \
    }

DEFINE_KERNELS(Kernel, DEFINE_KERNEL)

Runs *runs_new(Context *ctx, const Circuit *circuit, const Sampling *sampling, Starts starts) {
    const size_t bits = circuit_bits(circuit);
    Runs *runs = scratch_zeroed(
        ctx, 1, sizeof(Runs) + (circuit->gates.count + 2 * bits + 1) * sizeof(Slice));
    *runs = (Runs){circuit, sampling,
                   starts,  kernels[ctx->limits.simd],
                   bits,    .gates = aligned_slices((char *)(runs + 1))};
    runs->state = runs->gates + circuit->gates.count;
    runs->landmark = runs->state + bits;
    return runs;
}

/* One level in each of 64 lanes, as a word for each bit. A lane above the top draws again. */
static void draw_levels(Random *random, unsigned top, size_t width, uint64_t *words) {
    for (uint64_t redrawn = UINT64_MAX; redrawn;) {
        uint64_t above = 0;
        for (size_t k = 0; k < width; k++) {
            words[k] = (words[k] & ~redrawn) | (random_word(random) & redrawn);
            above = top >> k & 1 ? above & words[k] : above | words[k];
        }
        redrawn = above;
    }
}

static void draw_starts(Runs *runs, uint64_t batch) {
    Random random = {runs->sampling->seed};
    random.state = random_word(&random) ^ batch;
    random.state = random_word(&random);
    const unsigned *top = runs->sampling->tops;
    for (size_t bit = 0, width; bit < runs->bits; bit += width, top++) {
        width = *top ? 32 - (size_t)__builtin_clz(*top) : 0;
        for (size_t i = 0; i < SLICE_WORDS; i++) {
            uint64_t words[8] = {0};
            draw_levels(&random, *top, width, words);
            for (size_t k = 0; k < width; k++) {
                memcpy((char *)&runs->state[bit + k] + i * sizeof *words, &words[k], sizeof *words);
            }
        }
    }
}

/* The bits that are not chosen spell the number of each start. */
static void count_out_starts(Runs *runs, uint64_t batch) {
    for (size_t bit = 0, place = 0; bit < runs->bits; place += !is_chosen(runs->starts, bit++)) {
        uint64_t words[SLICE_WORDS];
        for (size_t i = 0; i < SLICE_WORDS; i++) {
            words[i] = bit_of_each_number(place, batch * SLICE_WORDS + i);
        }
        memcpy(&runs->state[bit], words, sizeof words);
    }
}

static void close_invalid_lanes(Runs *runs) {
    run_gates(runs);
    const Slice valid = SIGNAL(runs->gates, runs->circuit->valid);
    uint64_t words[SLICE_WORDS];
    memcpy(words, &valid, sizeof words);
    for (size_t i = 0; i < SLICE_WORDS; i++) {
        runs->open[i] &= words[i];
    }
}

void runs_begin(Runs *runs, uint64_t batch) {
    (runs->sampling->is_census ? count_out_starts : draw_starts)(runs, batch);
    for (size_t bit = 0; runs->starts.chosen && bit < runs->bits; bit++) {
        if (is_chosen(runs->starts, bit)) {
            memset(&runs->state[bit], state_bit(runs->starts.values, bit) ? 0xFF : 0,
                   sizeof(Slice));
        }
    }
    memcpy(runs->landmark, runs->state, runs->bits * sizeof(Slice));
    memset(runs->lengths, 0, sizeof runs->lengths);
    const uint64_t lanes = MIN(runs->sampling->starts - batch * BATCH, BATCH);
    for (uint64_t i = 0; i < SLICE_WORDS; i++) {
        runs->open[i] = lanes >= 64 * (i + 1) ? UINT64_MAX
                        : lanes > 64 * i      ? (UINT64_C(1) << lanes % 64) - 1
                                              : 0;
    }
    if (runs->sampling->is_census) {
        close_invalid_lanes(runs);
    }
    runs->steps = runs->landmark_step = runs->longest = 0;
    runs->has_lengths = false;
}

bool runs_continue(Runs *runs, uint64_t *steps) {
    return runs->kernel(runs, steps);
}

bool runs_gave_up(const Runs *runs) {
    uint64_t open = 0;
    for (size_t i = 0; i < SLICE_WORDS; i++) {
        open |= runs->open[i];
    }
    return open;
}

void runs_collect(const Runs *runs, uint64_t *records) {
    const size_t words = state_words(runs->bits);
    ASSUME(runs->has_lengths && runs->longest <= 1);
    for (size_t lane = 0; lane < BATCH; lane++) {
        records[lane * (words + 1)] = runs->lengths[lane];
    }
    for (size_t block = 0; block < SLICE_WORDS * words; block++) {
        const size_t word = block / SLICE_WORDS;
        const size_t part = block % SLICE_WORDS;
        uint64_t rows[STEPPED_AT_ONCE] = {0};
        for (size_t i = 0; i < STEPPED_AT_ONCE && 64 * word + i < runs->bits; i++) {
            memcpy(&rows[i], (const char *)&runs->landmark[64 * word + i] + part * sizeof *rows,
                   sizeof *rows);
        }
        transpose_words(rows);
        for (size_t i = 0; i < STEPPED_AT_ONCE; i++) {
            records[(64 * part + i) * (words + 1) + 1 + word] = rows[i];
        }
    }
}
