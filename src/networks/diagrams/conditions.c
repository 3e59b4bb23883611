/* The condition is copied out with only the variables that it names, and made a diagram. A level is
 * then reached when its own bit or a higher one is set, which leaves only true states. */
#include "networks/diagrams/conditions.h"

#include "networks/diagrams/relation.h"

bool can_hold(Context *ctx, const Network *network, Signal condition) {
    if (condition <= SIGNAL_TRUE) {
        return condition;
    }
    const Circuit *rules = &network->rules;
    uint32_t *readers = count_readers(ctx, rules, &condition, 1);
    Signal *reached = NEW_ARRAY(ctx, Signal, circuit_bits(rules));
    Circuit small;
    circuit_init(ctx, &small);
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[i];
        Signal higher = SIGNAL_FALSE;
        for (unsigned level = variable->top; level; level--) {
            if (readers[level_reached(network, variable, level) / 2]) {
                higher = signal_or(ctx, &small, higher, circuit_add_bit(ctx, &small));
            }
            reached[variable->first + level - 1] = higher;
        }
    }
    circuit_copy(ctx, &small, rules, reached, &condition, 1);
    small.valid = condition;
    if (circuit_bits(&small) > MOST_VARIABLES) {
        fail(ctx, STATUS_LIMIT, "a condition names more than %d variables", MOST_VARIABLES);
    }
    uint32_t *order = first_order(ctx, &small);
    Symbolic symbolic;
    symbolic_open(ctx, &symbolic, &small, order, 0);
    const bool holds = symbolic.valid != DD_ZERO;
    symbolic_close(&symbolic);
    scratch_free(ctx, order);
    circuit_free(ctx, &small);
    scratch_free(ctx, reached);
    scratch_free(ctx, readers);
    return holds;
}
