/* Diagrams get a short trial, which settles most networks. After that a table is sure for a small
 * one. For a large one, diagrams for all inputs at once race against splitting on the inputs. */
#include "networks/dynamics.h"

#include "base/race.h"
#include "networks/tables/state_table.h"
#include "semiring/arithmetic.h"
#include "semiring/packing.h"

enum {
    MOST_BITS_TABLED_FIRST = 26,  /* where less than the whole system is asked */
    MOST_BITS_FOR_A_SYSTEM = 128, /* beyond the trial */
    LEAST_TRIAL = 1 << 19,
    LAST_TRIAL = 1 << 24, /* where nothing follows it */
    STATES_PER_WORK = 128,
    MOST_SHARDS = 64
};

typedef struct {
    Task task;
    const Circuit *circuit;
    Method method;
    const System *answer;
} Question;

static void ask_in_parts(Context *ctx, Task *task) {
    Question *question = (Question *)task;
    question->answer = answer_in_parts(ctx, question->circuit, question->method);
}

static void ask_by_table(Context *ctx, Task *task) {
    Question *question = (Question *)task;
    question->answer =
        answer_from_system(ctx, question->method.ask, system_by_table(ctx, question->circuit));
}

typedef struct {
    ChildJob job;
    Question question;
} Racer;

static void run_racer(Context *ctx, const ChildJob *job) {
    Question question = ((const Racer *)job)->question;
    ctx->limits.threads = 1;
    question.task.run(ctx, &question.task);
    reply_system(ctx, question.answer);
}

typedef enum { TEAM_DIAGRAMS, TEAM_TABLE, TEAM_INPUTS } Team;

static size_t count_inputs(const Circuit *circuit) {
    size_t inputs = 0;
    for (size_t bit = 0; bit < circuit_bits(circuit); bit++) {
        inputs += circuit->nexts.items[bit] == circuit->values.items[bit];
    }
    return inputs;
}

/* The cores that the other teams leave are for shares of the inputs. */
static const System *race_methods(Context *ctx, const Circuit *circuit, Ask ask, bool with_table) {
    const size_t inputs = count_inputs(circuit);
    size_t shards = 1;
    for (size_t fixed = 0;
         fixed < inputs && shards < MOST_SHARDS && shards + 1 < ctx->limits.threads; fixed++) {
        shards *= 2;
    }
    Racer racers[MOST_SHARDS + TEAM_INPUTS];
    Entrant entrants[COUNT_OF(racers)];
    size_t count = 0;
    for (size_t i = 0; i < TEAM_INPUTS + shards; i++) {
        const Team team = (Team)MIN(i, TEAM_INPUTS);
        if ((team == TEAM_TABLE && !with_table) ||
            (team == TEAM_INPUTS && !inputs && ask == ASK_SYSTEM)) {
            continue;
        }
        const Method method = {ask, team == TEAM_INPUTS,
                               team == TEAM_INPUTS ? (Shard){i - team, shards} : WHOLE, 0};
        racers[count] =
            (Racer){{run_racer, "the network"},
                    {{team == TEAM_TABLE ? ask_by_table : ask_in_parts}, circuit, method, NULL}};
        entrants[count] = (Entrant){&racers[count].job, team, {0}};
        count++;
    }
    const unsigned winner = run_race(ctx, entrants, count);
    const System *sum = system_natural(ctx, ZERO);
    for (size_t i = 0; i < count; i++) {
        if (entrants[i].team == winner) {
            sum = system_add(ctx, sum, replied_system(ctx, &entrants[i].reply));
        }
    }
    return sum;
}

uint64_t trial_work(const Circuit *circuit) {
    const size_t bits = circuit_bits(circuit);
    return bits > MOST_TABLE_BITS ? LEAST_TRIAL : MAX((UINT64_C(1) << bits) / STATES_PER_WORK, 1);
}

static void ask_by_any_method(Context *ctx, Task *task) {
    Question *question = (Question *)task;
    const Ask ask = question->method.ask;
    const size_t bits = circuit_bits(question->circuit);
    Question trial = {{ask_in_parts},
                      question->circuit,
                      {ask, false, WHOLE, trial_work(question->circuit)},
                      NULL};
    const bool last = ask == ASK_SYSTEM && bits > MOST_BITS_FOR_A_SYSTEM;
    trial.method.most_work = last ? LAST_TRIAL : trial.method.most_work;
    if (!ends_within_limits(ctx, &trial.task)) {
        poll_limits(ctx);
        if (last) {
            fail(ctx, STATUS_LIMIT,
                 "it has %zu Boolean variables, and over %d only the plainest are tried", bits,
                 MOST_BITS_FOR_A_SYSTEM);
        }
        const bool table_first =
            bits <= (ask == ASK_SYSTEM ? MOST_TABLE_BITS : MOST_BITS_TABLED_FIRST);
        trial.task.run = ask_by_table;
        if (!table_first || !ends_within_limits(ctx, &trial.task)) {
            poll_limits(ctx);
            trial.answer =
                race_methods(ctx, question->circuit, ask, !table_first && bits <= MOST_TABLE_BITS);
        }
    }
    question->answer = trial.answer;
}

const System *ask_circuit(Context *ctx, const Circuit *circuit, Ask ask) {
    enum { MOST_BITS_ALWAYS_TABLED = 18 };
    Question question = {{ask_by_any_method}, circuit, {.ask = ask}, NULL};
    if (ctx->faults.impatient) {
        return race_methods(ctx, circuit, ask, false);
    }
    if (circuit_bits(circuit) <=
        (ask == ASK_SYSTEM ? MOST_BITS_TABLED_AT_ONCE : MOST_BITS_ALWAYS_TABLED)) {
        question.task.run = ask_by_table;
    }
    if (!ends_within_limits(ctx, &question.task)) {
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
