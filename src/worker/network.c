/* One method on one circuit, for a race or to list its cycles. */
#include "semiring/packing.h"
#include "worker/sat.h"
#include "worker/worker.h"

void network_job(Context *ctx, Errand *errand) {
    const WorkerRole role = (WorkerRole)unpack_below(ctx, &errand->request, ROLE_COUNT);
    Circuit circuit;
    Question question = {(Ask)unpack_word(ctx, &errand->request), .circuit = &circuit};
    unpack_circuit(ctx, &errand->request, &circuit);
    semiring_init(ctx);
    Splitting splitting = {
        0, role == RACER_INPUTS, {errand->orders.share, errand->orders.shares}, NULL};
#if WITH_CADICAL
    splitting.by_solver = cycles_by_solver;
    if (role == LISTER_BY_SOLVER) {
        pack_cycles(ctx, &errand->reply, &circuit);
        return;
    }
#endif
    if (role == RACER_TABLE) {
        total_by_table(ctx, &question);
    } else {
        question.answer = answer_in_parts(ctx, &circuit, question.ask, splitting);
    }
    pack_system(ctx, &errand->reply, question.answer);
}
