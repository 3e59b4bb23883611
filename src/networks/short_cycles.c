/* Cycles up to some length, from the states that each number of steps brings back. Those are
 * counted, and what shorter cycles account for is taken off. */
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

static bool count_rings(Context *ctx, Question *question) {
    question->answer = count_short_cycles(ctx, question, count_valid);
    return true;
}

bool short_by_counting(Context *ctx, Question *question) {
    return method_within_steps(ctx, count_rings, question, ctx->thresholds.trial_work);
}
