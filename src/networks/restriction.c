/* A question about chosen starts, as one about all the valid codes of another circuit. */
#include "networks/methods.h"

static const System *without_spare_bits(Context *ctx, const System *counts, size_t spare_bits) {
    Bag divided = {0};
    for (size_t i = 0; i < counts->count; i++) {
        Term term = counts->terms[i];
        term.count = num_divide(ctx, term.count, num_power(ctx, NUM(2), NUM(spare_bits)));
        bag_add(ctx, &divided, term);
    }
    return bag_finish(ctx, &divided);
}

bool answer_by_restricting(Context *ctx, Question *question) {
    const Circuit *given = question->circuit;
    Circuit restricted;
    question->spare_bits = restrict_to_starts(ctx, given, question->starts, &restricted);
    question->starts = (Starts){0};
    question->circuit = &restricted;
    if (restricted.is_restricted && question->ask == ASK_CYCLES) {
        question->ask = ASK_REACHED;
        question->longest = 0;
    }
    answer_question(ctx, question);
    if (counts_starts(question->ask)) {
        question->answer = without_spare_bits(ctx, question->answer, question->spare_bits);
    }
    question->circuit = given;
    circuit_free(ctx, &restricted);
    return true;
}
