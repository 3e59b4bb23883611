/* Each cell's rule is the sum of the neighbourhoods that the rule number turns on. */
#include "networks/automaton.h"

#include "networks/tables/dynamics.h"

const System *elementary_automaton(Context *ctx, uint8_t rule, Num cells) {
    require_variables(ctx, cells, "");
    const size_t count = (size_t)num_small(cells);
    Network network;
    network_init(ctx, &network);
    for (size_t i = 0; i < count; i++) {
        network_variable(ctx, &network, text_of(ctx, num_brief(NUM(i)).text));
    }
    Variable *ring = network.variables.items;
    for (size_t i = 0; i < count; i++) {
        Signal next = SIGNAL_FALSE;
        for (unsigned pattern = 0; pattern < 8; pattern++) {
            Signal matches = ((unsigned)rule >> pattern) & 1U;
            for (unsigned k = 0; k < 3; k++) { /* the right neighbour, the cell, the left one */
                const Signal cell = ring[(i + 2 * count + 1 - k) % count].value;
                matches = signal_and(ctx, &network, matches,
                                     (pattern >> k) & 1U ? cell : signal_not(cell));
            }
            next = signal_or(ctx, &network, next, matches);
        }
        ring[i].next = next;
    }
    const System *system = network_system(ctx, &network);
    network_free(ctx, &network);
    return system;
}
