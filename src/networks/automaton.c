/* Each cell's rule is the sum of the neighbourhoods that the rule number turns on. */
#include "networks/automaton.h"

#include "networks/dynamics.h"

const System *elementary_automaton(Context *ctx, uint8_t rule, Num cells) {
    if (num_less(NUM(MOST_VARIABLES), cells)) {
        fail(ctx, STATUS_LIMIT, "the automaton has %s cells, and the limit is %d",
             num_brief(cells).text, MOST_VARIABLES);
    }
    const size_t count = (size_t)num_small(cells);
    Circuit circuit;
    circuit_init(ctx, &circuit);
    for (size_t i = 0; i < count; i++) {
        circuit_add_bit(ctx, &circuit);
    }
    for (size_t i = 0; i < count; i++) {
        Signal next = SIGNAL_FALSE;
        for (unsigned pattern = 0; pattern < 8; pattern++) {
            Signal matches = ((unsigned)rule >> pattern) & 1U;
            for (unsigned k = 0; k < 3; k++) { /* the right neighbour, the cell, the left one */
                const Signal cell = circuit.values.items[(i + 2 * count + 1 - k) % count];
                matches = signal_and(ctx, &circuit, matches,
                                     (pattern >> k) & 1U ? cell : signal_not(cell));
            }
            next = signal_or(ctx, &circuit, next, matches);
        }
        circuit.nexts.items[i] = next;
    }
    const System *system = ask_circuit(ctx, &circuit, ASK_SYSTEM);
    circuit_free(ctx, &circuit);
    return system;
}
