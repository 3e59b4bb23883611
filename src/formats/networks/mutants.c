/* The new rules are a network of their own, whose variables are matched by name or id. A plain name
 * there means level 1 or more, and a plain rule aims at level 1. */
#include "formats/networks/mutants.h"

static Variable *counterpart(Context *ctx, Network *network, const Variable *change,
                             size_t last_block) {
    Variable *known = find_variable(network, change->name);
    known = known ? known : variable_called(ctx, network, span_of(change->name->chars));
    if (known && change->top > known->top) {
        fail(ctx, STATUS_ERROR, "rules: %.100s has the levels 0 to %u in the network",
             known->name->chars, known->top);
    }
    uint64_t level;
    if (!known && read_natural(span_of(change->name->chars), &level)) {
        fail(ctx, STATUS_ERROR,
             "rules: a rule is true or false, so %.100s is no level in one; fix(N, \"A = %.100s\") "
             "holds a variable there",
             change->name->chars, change->name->chars);
    }
    if (!known) {
        known = network_variable(ctx, network, change->name, change->top);
        known->block = last_block;
    }
    return known;
}

void take_rules(Context *ctx, Network *network, const Network *changes,
                const ReadOptions *options) {
    const size_t known = network->variables.count;
    size_t last_block = 0;
    size_t last_line = 0;
    for (size_t i = 0; i < known; i++) {
        last_block = MAX(last_block, network->variables.items[i].block);
        last_line = MAX(last_line, network->variables.items[i].rule_line);
    }
    const size_t bits = circuit_bits(&changes->rules);
    Signal *values = NEW_ARRAY(ctx, Signal, bits);
    Signal *nexts = NEW_ARRAY(ctx, Signal, bits);
    for (size_t i = 0; i < changes->variables.count; i++) {
        const Variable *change = &changes->variables.items[i];
        const Variable *variable = counterpart(ctx, network, change, last_block);
        for (unsigned level = 1; level <= change->top; level++) {
            values[change->first + level - 1] = level_reached(network, variable, level);
            nexts[change->first + level - 1] = *target_of(changes, change, level);
        }
    }
    circuit_copy(ctx, &network->rules, &changes->rules, values, nexts, bits);
    for (size_t i = 0; i < changes->variables.count; i++) {
        const Variable *change = &changes->variables.items[i];
        Variable *variable = counterpart(ctx, network, change, last_block);
        for (unsigned level = 1; change->rule_line && level <= variable->top; level++) {
            *target_of(network, variable, level) =
                level <= change->top ? nexts[change->first + level - 1] : SIGNAL_FALSE;
        }
        if (change->rule_line || change->fixed != NOT_FIXED) {
            variable->fixed = change->fixed;
            variable->rule_line = variable->rule_line || !change->rule_line
                                      ? variable->rule_line
                                      : last_line + change->rule_line;
        }
        /* It may well be a misspelling. */
        if ((size_t)(variable - network->variables.items) >= known) {
            const bool is_input = !change->rule_line && change->fixed == NOT_FIXED;
            document_note(ctx, &(Document){"rules", span_of(""), options}, NULL, "%.100s is new%s",
                          variable->name->chars,
                          is_input ? " and has no rule, so it is an input" : " to the network");
        }
    }
    scratch_free(ctx, nexts);
    scratch_free(ctx, values);
}
