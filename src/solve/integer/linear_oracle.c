/* Packs a question as rows of numbers for src/worker/integer_program.c. */
#include "solve/integer/linear_oracle.h"

#include "base/worker.h"

static Num weight_in(const LinearSystem *system, Column column, size_t row) {
    for (size_t e = column.first; e < column.end; e++) {
        if (system->entries.items[e].row == row) {
            return system->entries.items[e].weight;
        }
    }
    return ZERO;
}

Answer ask_oracle(Context *ctx, const LinearQuestion *question, Num *values) {
    const LinearSystem *system = question->system;
    const ColumnBlock block = system->blocks.items[system->columns.items[question->first].block];
    Packet request = {0};
    pack_word(ctx, &request, question->effort);
    pack_word(ctx, &request, question->minimise);
    pack_word(ctx, &request, block.end_row - block.first_row);
    pack_word(ctx, &request, block.end - question->first);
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
    Packet reply = run_job(ctx, JOB_INTEGER_PROGRAM, "integer programming", &request);
    const Answer answer = (Answer)unpack_below(ctx, &reply, ANSWER_UNKNOWN + 1);
    for (size_t i = question->first; answer == ANSWER_FOUND && i < block.end; i++) {
        values[i] = unpack_number(ctx, &reply);
    }
    packet_free(ctx, &reply);
    return answer;
}
