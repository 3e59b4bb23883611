/* Puts the questions of dynamics.h to the table of methods. */
#include "networks/methods.h"

#include "semiring/measures.h"

const System *answer_from_system(Context *ctx, Ask ask, const System *system) {
    if (ask != ASK_BASINS) {
        return ask == ASK_CYCLES ? system_cycles(ctx, system) : system;
    }
    Bag basins = {0};
    for (size_t i = 0; i < system->count; i++) {
        bag_add(ctx, &basins,
                (Term){system->terms[i].length, ctx->plain, term_size(ctx, system->terms[i])});
    }
    return bag_finish(ctx, &basins);
}

const System *ask_circuit(Context *ctx, const Circuit *circuit, Ask ask) {
    Question question = {.ask = ask, .circuit = circuit};
    if (!attempt_method(ctx, answer_question, &question)) {
        if (ask != ASK_SYSTEM) {
            fail_again(ctx, STATUS_LIMIT);
        }
        fail(ctx, STATUS_LIMIT,
             "the whole system is out of reach: %.600s; cycles(N) and basins(N) of a network N go "
             "much further, and fix(N, \"A = 1\") or inputs: 0 make it smaller",
             ctx->message);
    }
    report_progress(ctx, NULL, 0, 0);
    return question.answer;
}

const System *ask_network(Context *ctx, const Network *network, Ask ask) {
    Circuit circuit;
    network_compile(ctx, network, &circuit);
    const System *answer = ask_circuit(ctx, &circuit, ask);
    circuit_free(ctx, &circuit);
    return answer;
}

bool each_attractor(Context *ctx, const Circuit *circuit, bool with_basins,
                    AttractorVisitor *visitor) {
    Question question = {with_basins ? ASK_ATTRACTORS_WITH_BASINS : ASK_ATTRACTORS, circuit,
                         .visitor = visitor};
    answer_question(ctx, &question);
    return !question.stopped;
}
