/* Cycles up to some length, from the states that each number of steps brings back. Those are
 * counted, and what shorter cycles account for is taken off; or the SAT solver lists them. */
#include "base/worker.h"
#include "networks/methods.h"
#include "networks/rings/counter.h"
#include "networks/rings/ring.h"
#include "semiring/arithmetic.h"
#include "semiring/measures.h"

const System *add_cycles_of_length(Context *ctx, const Circuit *circuit, const System *shorter,
                                   uint64_t length,
                                   Num (*count)(Context *ctx, const Circuit *circuit)) {
    report_progress(ctx, "counting the cycles of length", length, 0);
    Ring ring;
    ring_open(ctx, &ring, circuit, length);
    const Num states = num_subtract(ctx, count(ctx, &ring.circuit),
                                    system_fixed_points(ctx, shorter, NUM(length)));
    ring_close(ctx, &ring);
    return system_add(
        ctx, shorter,
        system_of_term(ctx, (Term){NUM(length), ctx->plain, num_divide(ctx, states, NUM(length))}));
}

const System *count_short_cycles(Context *ctx, const Question *question,
                                 Num (*count)(Context *ctx, const Circuit *circuit)) {
    const System *cycles = system_natural(ctx, ZERO);
    for (uint64_t length = 1; length <= question->longest; length++) {
        count_steps(ctx, length * question->circuit->gates.count / 4);
        cycles = add_cycles_of_length(ctx, question->circuit, cycles, length, count);
    }
    return cycles;
}

typedef struct {
    Task task;
    Question *question;
} Counting;

static void count_them(Context *ctx, Task *task) {
    Question *question = ((Counting *)task)->question;
    question->answer = count_short_cycles(ctx, question, count_valid);
}

bool short_by_counting(Context *ctx, Question *question) {
    Counting counting = {{count_them}, question};
    return ends_within_steps(ctx, &counting.task, ctx->thresholds.trial_work);
}

/* The reply has the next few least states. Each batch is larger than the last, so a listing is lazy
 * and still needs few workers. */
static void list_length(Context *ctx, Question *question, uint64_t length) {
    enum { GROWTH = 8, MOST_AT_ONCE = 1 << 15 };
    const size_t words = state_words(circuit_bits(question->circuit));
    Packet last = {0};
    const uint64_t *after = NULL;
    Region region = region_open(ctx);
    for (uint64_t most = 1, found = 1; !question->stopped && found;
         most = MIN(most * GROWTH, MOST_AT_ONCE)) {
        Packet request = network_request(ctx, question, LISTER_OF_A_LENGTH);
        pack_word(ctx, &request, length);
        pack_word(ctx, &request, most);
        for (size_t i = 0; after && i < words; i++) {
            pack_word(ctx, &request, after[i]);
        }
        packet_free(ctx, &last);
        last = run_job(ctx, JOB_NETWORK, "the SAT solver", &request);
        for (found = 0; !question->stopped && packet_has_more(&last); found++) {
            after = unpack_words(ctx, &last, words);
            hand_in(ctx, question, &region,
                    (Attractor){length,
                                question->ask == ASK_ATTRACTORS ? ZERO : question->equal_basin,
                                after});
        }
        found = found == most;
    }
    packet_free(ctx, &last);
    question->listed_length = length;
    question->has_listed = false;
}

/* The first lengths are tried blindly, since all the lengths may be far harder to find. */
bool list_shortest(Context *ctx, Question *question) {
    const uint64_t blind = ctx->thresholds.lengths_listed_blindly;
    const uint64_t last =
        question->longest && question->longest <= 8 * blind ? question->longest : blind;
    for (uint64_t length = question->listed_length + 1;
         WITH_CADICAL && !question->stopped && length <= last; length++) {
        list_length(ctx, question, length);
    }
    return question->stopped || (question->longest && question->listed_length >= question->longest);
}

bool list_by_lengths(Context *ctx, Question *question) {
    const System *cycles = WITH_CADICAL ? cycles_for_listing(ctx, question) : NULL;
    if (cycles && question->ask != ASK_ATTRACTORS &&
        (cycles->count > 1 || !find_equal_basin(ctx, question))) {
        return false;
    }
    for (size_t i = 0; cycles && !question->stopped && i < cycles->count; i++) {
        const Num length = cycles->terms[i].length;
        if (num_less(NUM(ctx->thresholds.longest_ring), length)) {
            return false;
        }
        if (num_less(NUM(question->listed_length), length)) {
            list_length(ctx, question, (uint64_t)num_small(length));
        }
    }
    return cycles != NULL;
}
