/* Reading a network from nothing is an edit too, and one that needs no notes. */
#include "formats/networks/mutants.h"

Edit edit_begin(Network *network, const Document *document) {
    Edit edit = {network, document, .known = network->variables.count};
    for (size_t i = 0; i < edit.known; i++) {
        edit.last_block = MAX(edit.last_block, network->variables.items[i].block);
        edit.last_line = MAX(edit.last_line, network->variables.items[i].rule_line);
    }
    return edit;
}

/* A misspelt name would leave the mutant just like the wild type. */
static void refuse_unread_names(Context *ctx, const Edit *edit) {
    const Network *network = edit->network;
    const Circuit *rules = &network->rules;
    uint32_t *readers = count_readers(ctx, rules, rules->nexts.items, circuit_bits(rules));
    for (size_t i = edit->known; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[i];
        if (variable->rule_line &&
            index_find(&edit->declared, KEY_OF(variable->name)) == NOT_FOUND &&
            !readers[level_reached(network, variable, 1) / 2]) {
            document_fail(
                ctx, edit->document, NULL,
                "%.100s is not in the network, and no rule reads it; to add it, begin the "
                "rules with \"variables: %.100s;\" and write them with =%s",
                variable->name->chars, variable->name->chars,
                hint_at_variable(ctx, network, span_of(variable->name->chars)).text);
        }
    }
    scratch_free(ctx, readers);
}

void edit_end(Context *ctx, Edit *edit) {
    if (edit->known && edit->known < edit->network->variables.count) {
        refuse_unread_names(ctx, edit);
    }
    Variable *variables = edit->network->variables.items;
    for (size_t i = 0; i < edit->freed.count; i++) {
        if (variables[edit->freed.items[i]].fixed == NOT_FIXED) {
            document_note(ctx, edit->document, NULL, "%.100s gets a rule, so it is no longer fixed",
                          variables[edit->freed.items[i]].name->chars);
        }
    }
    /* A new name may well be a misspelling. */
    for (size_t i = edit->known; edit->known && i < edit->network->variables.count; i++) {
        variables[i].block = edit->last_block;
        document_note(
            ctx, edit->document, NULL, "%.100s is new%s%s", variables[i].name->chars,
            is_input(&variables[i]) ? " and has no rule, so it is an input" : " to the network",
            is_input(&variables[i])
                ? hint_at_variable(ctx, edit->network, span_of(variables[i].name->chars)).text
                : "");
    }
    vector_free(ctx, &edit->freed);
    index_free(ctx, &edit->declared);
}

Variable *edited_variable(Context *ctx, const Edit *edit, const Text *name, unsigned top) {
    Variable *known = variable_by_name(ctx, edit->network, name);
    if (known && top > known->top) {
        document_fail(ctx, edit->document, NULL,
                      "%.100s has only the levels 0 to %u in the network", known->name->chars,
                      known->top);
    }
    uint64_t level;
    if (!known && read_natural(span_of(name->chars), &level)) {
        document_fail(ctx, edit->document, NULL,
                      "a rule gives true or false, so it cannot give the level %.100s; to hold a "
                      "variable at that level, write fix(N, \"A = %.100s\")",
                      name->chars, name->chars);
    }
    return known ? known : network_variable(ctx, edit->network, name, top);
}

void edit_rule(Context *ctx, Edit *edit, size_t position, unsigned level, Signal rule,
               size_t line) {
    Variable *variable = &edit->network->variables.items[position];
    for (unsigned k = 1; position >= edit->known && !variable->rule_line && k <= variable->top;
         k++) {
        *target_of(edit->network, variable, k) = SIGNAL_FALSE;
    }
    *target_of(edit->network, variable, level) = rule;
    variable->rule_line = variable->rule_line ? variable->rule_line : edit->last_line + line;
    if (variable->fixed != NOT_FIXED) {
        vector_push(ctx, &edit->freed, position);
        variable->fixed = NOT_FIXED;
    }
}

void drop_rules_above(Context *ctx, const Edit *edit, size_t position, unsigned top) {
    const Variable *variable = &edit->network->variables.items[position];
    bool dropped = false;
    for (unsigned level = top + 1; position < edit->known && level <= variable->top; level++) {
        dropped |= *target_of(edit->network, variable, level) != SIGNAL_FALSE;
        *target_of(edit->network, variable, level) = SIGNAL_FALSE;
    }
    if (dropped) {
        document_note(ctx, edit->document, NULL,
                      "%.100s has the levels 0 to %u, but its new rule never takes it above %u; a "
                      "rule such as %.100s:%u = ... changes just one level",
                      variable->name->chars, variable->top, top, variable->name->chars, top);
    }
}

void take_rules(Context *ctx, Network *network, const Network *changes, const Document *document) {
    Edit edit = edit_begin(network, document);
    const size_t bits = circuit_bits(&changes->rules);
    Signal *values = NEW_ARRAY(ctx, Signal, bits);
    Signal *nexts = NEW_ARRAY(ctx, Signal, bits);
    for (size_t i = 0; i < changes->variables.count; i++) {
        const Variable *change = &changes->variables.items[i];
        const Variable *variable = edited_variable(ctx, &edit, change->name, change->top);
        for (unsigned level = 1; level <= change->top; level++) {
            values[change->first + level - 1] = level_reached(network, variable, level);
            nexts[change->first + level - 1] = *target_of(changes, change, level);
        }
    }
    circuit_copy(ctx, &network->rules, &changes->rules, values, nexts, bits);
    for (size_t i = 0; i < changes->variables.count; i++) {
        const Variable *change = &changes->variables.items[i];
        Variable *variable = edited_variable(ctx, &edit, change->name, change->top);
        const size_t position = (size_t)(variable - network->variables.items);
        for (unsigned level = 1; change->rule_line && level <= change->top; level++) {
            edit_rule(ctx, &edit, position, level, nexts[change->first + level - 1],
                      change->rule_line);
        }
        if (change->rule_line) {
            drop_rules_above(ctx, &edit, position, change->top);
        }
        variable->fixed = change->fixed == NOT_FIXED ? variable->fixed : change->fixed;
    }
    edit_end(ctx, &edit);
    scratch_free(ctx, nexts);
    scratch_free(ctx, values);
}
