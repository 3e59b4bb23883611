/* One method on one circuit, for a race or to list its cycles. */
#include "networks/rings/counter.h"
#include "networks/sat/sat.h"
#include "semiring/packing.h"
#include "worker/worker.h"

void network_job(Context *ctx, Errand *errand) {
    const WorkerRole role = (WorkerRole)unpack_below(ctx, &errand->request, ROLE_COUNT);
    Circuit circuit;
    Question question = {(Ask)unpack_word(ctx, &errand->request), .circuit = &circuit};
    question.longest = unpack_word(ctx, &errand->request);
    unpack_circuit(ctx, &errand->request, &circuit);
    semiring_init(ctx);
    Splitting splitting = {
        0, role == RACER_INPUTS, {errand->orders.share, errand->orders.shares}, NULL};
#if WITH_CADICAL
    splitting.by_solver = role == RACER_DIAGRAMS ? NULL : cycles_by_solver;
    if (role == LISTER_BY_SOLVER) {
        pack_cycles(ctx, &errand->reply, &circuit);
        return;
    }
    if (role == LISTER_OF_A_LENGTH) {
        pack_cycles_of_length(ctx, &errand->reply, &circuit, &errand->request);
        return;
    }
    if (role == RACER_LENGTHS) {
        ctx->deadline =
            MIN(ctx->deadline,
                clock_seconds() + 0.001 * (double)ctx->thresholds.milliseconds_for_lengths);
    }
    if (role == RACER_RING_SOLVER) {
        question.answer = count_short_cycles(ctx, &question, count_by_solver);
    }
#endif
    if (role == RACER_TABLE) {
        total_by_table(ctx, &question);
    } else if (role == RACER_COUNTER) {
        question.answer = count_short_cycles(ctx, &question, count_valid);
    } else if (!question.answer) {
        question.answer = answer_in_parts(ctx, &circuit, question.ask, splitting);
    }
    pack_system(ctx, &errand->reply, question.answer);
}
