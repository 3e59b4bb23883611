/* Packs a question as rows of numbers for src/worker/integer_program.c.
 *
 * Terms and proofs are in docs/algorithms-integers.md#turns-with-isl. */
#include "solve/integer/linear_oracle.h"

#include "jobs/worker.h"
#include "numbers/transfer.h"

static Num weight_in(const LinearSystem *system, Column column, size_t row) {
    for (size_t e = column.first; e < column.end; e++) {
        if (system->entries.items[e].row == row) {
            return system->entries.items[e].weight;
        }
    }
    return ZERO;
}

Packet oracle_request(Context *ctx, ProgramShape shape) {
    const uint64_t words[] = {shape.effort, shape.minimise, shape.columns, shape.equations,
                              shape.inequalities};
    Packet request = {0};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        pack_word(ctx, &request, words[i]);
    }
    return request;
}

Answer oracle_answer(Context *ctx, Packet *request, size_t columns, Num *values) {
    Packet reply = run_job(ctx, JOB_INTEGER_PROGRAM, "integer programming", request);
    const Answer answer = (Answer)unpack_below(ctx, &reply, ANSWER_UNKNOWN + 1);
    for (size_t i = 0; answer == ANSWER_FOUND && i < columns; i++) {
        values[i] = unpack_number(ctx, &reply);
    }
    packet_free(ctx, &reply);
    return answer;
}

Answer ask_oracle(Context *ctx, const LinearQuestion *question, Num *values) {
    const LinearSystem *system = question->system;
    const ColumnBlock block = system->blocks.items[system->columns.items[question->first].block];
    const size_t columns = block.end - question->first;
    Packet request = oracle_request(ctx, (ProgramShape){columns, block.end_row - block.first_row, 1,
                                                        question->minimise, question->effort});
    for (size_t r = block.first_row; r < block.end_row; r++) {
        const size_t row = system->block_rows.items[r];
        pack_number(ctx, &request, num_negate(ctx, question->remaining[row]));
        tick_by(ctx, block.end - question->first);
        for (size_t i = question->first; i < block.end; i++) {
            pack_number(ctx, &request, weight_in(system, system->columns.items[i], row));
        }
    }
    pack_number(ctx, &request, num_negate(ctx, question->least));
    pack_number(ctx, &request, question->most);
    for (size_t i = 0; i < columns; i++) {
        pack_number(ctx, &request, NUM(i ? 0 : -1));
    }
    for (size_t i = 0; question->minimise && i < columns; i++) {
        pack_number(ctx, &request, ONE);
    }
    return oracle_answer(ctx, &request, columns, values + question->first);
}
