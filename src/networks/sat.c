/* Dubrova and Teslenko's bounded paths. The solver is asked for a path whose last state is on no
 * known cycle. Running on from there finds a new cycle, or shows that the path must be longer. When
 * there is no such path, there is no other cycle. */
#include "networks/sat.h"

#include "base/random.h"
#include "base/text.h"
#include "networks/diagrams/store.h"

#include <ccadical.h>
#include <string.h>

enum { LITERAL_TRUE = 1, UNSATISFIABLE = 20, TRIAL_RUNS = 8 };

static void add_clause(const CycleSearch *search, int a, int b, int c) {
    const int literals[] = {a, b, c};
    for (size_t i = 0; i < COUNT_OF(literals) && literals[i]; i++) {
        ccadical_add(search->solver, literals[i]);
    }
    ccadical_add(search->solver, 0);
}

static int literal_of(const int *gates, Signal signal) {
    return signal % 2 ? -gates[signal / 2] : gates[signal / 2];
}

/* A gate that gives a bit its next value takes that bit's literal, where it can. */
static void add_earlier_step(Context *ctx, CycleSearch *search) {
    const Circuit *circuit = search->stepper.circuit;
    int *gates = NEW_ZEROED(ctx, int, circuit->gates.count);
    gates[0] = -LITERAL_TRUE;
    for (size_t bit = 0; bit < circuit_bits(circuit); bit++) {
        const Signal next = circuit->nexts.items[bit];
        const int later = search->earliest[bit];
        if (gates[next / 2]) {
            add_clause(search, later, -literal_of(gates, next), 0);
            add_clause(search, -later, literal_of(gates, next), 0);
        } else {
            gates[next / 2] = next % 2 ? -later : later;
        }
    }
    for (size_t i = 1; i < circuit->gates.count; i++) {
        const Gate gate = circuit->gates.items[i];
        const int out = gates[i] = gates[i] ? gates[i] : ++search->variables;
        if (gate.kind == GATE_BIT) {
            ccadical_freeze(search->solver, out);
            ccadical_melt(search->solver, search->earliest[gate.right]);
            search->earliest[gate.right] = out;
            continue;
        }
        const int a = literal_of(gates, gate.left);
        const int b = literal_of(gates, gate.right);
        if (gate.kind == GATE_AND) {
            add_clause(search, -out, a, 0);
            add_clause(search, -out, b, 0);
            add_clause(search, out, -a, -b);
        } else {
            add_clause(search, -out, a, b);
            add_clause(search, -out, -a, -b);
            add_clause(search, out, -a, b);
            add_clause(search, out, a, -b);
        }
    }
    search->steps++;
    tick_by(ctx, 16 * circuit->gates.count);
    scratch_free(ctx, gates);
}

/* Runs the state on to a cycle, and returns whether that is new. */
static bool record_cycle(Context *ctx, CycleSearch *search, uint64_t *state) {
    Stepper *stepper = &search->stepper;
    const uint64_t length = run_to_cycle(ctx, stepper, state);
    run_to_least(ctx, stepper, state, length);
    const Text *key = text_new(ctx, (const char *)state, stepper->words * sizeof *state);
    if (index_add(ctx, &search->known, KEY_OF(key)) < search->lengths.count) {
        return false;
    }
    for (size_t i = 0; i < stepper->words; i++) {
        vector_push(ctx, &search->states, state[i]);
    }
    vector_push(ctx, &search->lengths, length);
    search->periodic += length;
    for (uint64_t k = 0; k < length; k++) {
        for (size_t bit = 0; bit < circuit_bits(stepper->circuit); bit++) {
            ccadical_add(search->solver,
                         state_bit(state, bit) ? -search->last[bit] : search->last[bit]);
        }
        ccadical_add(search->solver, 0);
        step_state(ctx, stepper, state);
    }
    return true;
}

void cycle_search_open(Context *ctx, CycleSearch *search, const Circuit *circuit) {
    const size_t bits = circuit_bits(circuit);
    *search = (CycleSearch){.solver = ccadical_init(),
                            .stepper = stepper_new(ctx, circuit),
                            .variables = LITERAL_TRUE,
                            .last = NEW_ARRAY(ctx, int, bits),
                            .earliest = NEW_ARRAY(ctx, int, bits)};
    ccadical_set_option(search->solver, "quiet", 1);
    ccadical_set_option(search->solver, "lucky", 0);
    add_clause(search, LITERAL_TRUE, 0, 0);
    for (size_t bit = 0; bit < bits; bit++) {
        search->last[bit] = search->earliest[bit] = ++search->variables;
        ccadical_freeze(search->solver, search->last[bit]);
        ccadical_freeze(search->solver, search->earliest[bit]);
    }
    uint64_t *state = NEW_ZEROED(ctx, uint64_t, search->stepper.words);
    Random random = {bits};
    for (size_t run = 0; run < TRIAL_RUNS; run++) {
        for (size_t bit = 0; bit < bits; bit++) {
            set_state_bit(state, bit, random_word(&random) & 1);
        }
        record_cycle(ctx, search, state);
    }
    scratch_free(ctx, state);
}

void cycle_search_close(Context *ctx, CycleSearch *search) {
    ccadical_release(search->solver);
    stepper_free(ctx, &search->stepper);
    scratch_free(ctx, search->last);
    scratch_free(ctx, search->earliest);
    index_free(ctx, &search->known);
    vector_free(ctx, &search->states);
    vector_free(ctx, &search->lengths);
}

bool find_cycles(Context *ctx, CycleSearch *search, uint64_t most) {
    uint64_t *state = NEW_ZEROED(ctx, uint64_t, search->stepper.words);
    bool finished = false;
    for (size_t wanted = MAX(search->steps, TUNE("K0", 8));
         !finished && search->periodic <= most;) {
        while (search->steps < wanted) {
            add_earlier_step(ctx, search);
        }
        if (TUNE("V", 0) > 1)
            fprintf(stderr, "sat %zu bits %zu steps, %zu cycles %zu\n",
                    circuit_bits(search->stepper.circuit), search->steps, search->lengths.count,
                    search->periodic);
        report_progress(ctx, "finding attractors", search->lengths.count, 0);
        poll_limits(ctx);
        finished = ccadical_solve(search->solver) == UNSATISFIABLE;
        for (size_t bit = 0; !finished && bit < circuit_bits(search->stepper.circuit); bit++) {
            set_state_bit(state, bit, ccadical_val(search->solver, search->last[bit]) > 0);
        }
        if (!finished && !record_cycle(ctx, search, state)) {
            wanted += wanted * TUNE("KG", 50) / 100;
        }
    }
    scratch_free(ctx, state);
    return finished;
}
