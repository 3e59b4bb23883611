/* Writes the notation of native.c, in a size that follows the network's gates. */
#include "formats/networks/native.h"

#include "formats/networks/formula.h"

static void write_level(Context *ctx, Writer *out, const Variable *variable, unsigned level,
                        bool reached) {
    write_string(ctx, out, reached ? "" : "!");
    write_variable_name(ctx, out, variable->name);
    if (variable->top != 1) {
        write_format(ctx, out, ":%u", level);
    }
}

static void write_declarations(Context *ctx, Writer *out, const Network *network,
                               const bool *kept) {
    size_t blocks = 0;
    const char *joint = "variables: ";
    for (size_t i = 0; i < network->variables.count; i++) {
        if (!kept || kept[i]) {
            write_string(ctx, out, joint);
            write_level(ctx, out, &network->variables.items[i], network->variables.items[i].top,
                        true);
            blocks = MAX(blocks, network->variables.items[i].block + 1);
            joint = ", ";
        }
    }
    joint = "; fix: ";
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[i];
        if ((!kept || kept[i]) && variable->fixed != NOT_FIXED) {
            write_string(ctx, out, joint);
            write_variable_name(ctx, out, variable->name);
            write_format(ctx, out, " = %d", variable->fixed);
            joint = ", ";
        }
    }
    joint = "; update: ";
    for (size_t block = 0; blocks > 1 && block < blocks; block++) {
        tick_by(ctx, network->variables.count);
        for (size_t i = 0; i < network->variables.count; i++) {
            if ((!kept || kept[i]) && network->variables.items[i].block == block) {
                write_string(ctx, out, joint);
                write_variable_name(ctx, out, network->variables.items[i].name);
                joint = ", ";
            }
        }
        joint = joint[0] == ';' ? joint : " | ";
    }
}

typedef struct {
    Formulas formulas;
    uint32_t *readers;
    uint32_t *lengths; /* by gate, in names; 0 until it is reached */
    size_t named;
} Sharing;

/* Gives a number to each long part of the signal that is read twice, inner parts first. */
static void name_shared_parts(Context *ctx, Sharing *sharing, Signal signal) {
    enum { MOST_REPEATED = 8 };
    const Gate *gates = sharing->formulas.network->rules.gates.items;
    uint32_t *lengths = sharing->lengths;
    SignalVector waiting = {0};
    vector_push(ctx, &waiting, signal / 2);
    while (waiting.count) {
        tick(ctx);
        const uint32_t at = vector_last(&waiting);
        const Gate gate = gates[at];
        const bool joins = !lengths[at] && (gate.kind == GATE_AND || gate.kind == GATE_XOR);
        if (joins && (!lengths[gate.left / 2] || !lengths[gate.right / 2])) {
            vector_push(ctx, &waiting, lengths[gate.left / 2] ? gate.right / 2 : gate.left / 2);
            continue;
        }
        waiting.count--;
        const uint32_t length =
            joins ? lengths[gate.left / 2] + lengths[gate.right / 2] : MAX(lengths[at], 1);
        lengths[at] = MIN(length, MOST_REPEATED + 1);
        if (joins && length > MOST_REPEATED && sharing->readers[at] > 1) {
            write_format(ctx, sharing->formulas.out, "; $%zu = ", ++sharing->named);
            write_formula(ctx, &sharing->formulas, at * 2);
            sharing->formulas.numbers[at] = sharing->named;
            lengths[at] = 1;
        }
    }
    vector_free(ctx, &waiting);
}

/* A part of a network keeps no rule of a fixed variable, since that may name what is left out. */
static bool has_rule_in(const Variable *variable, const bool *kept, size_t position) {
    return variable->rule_line && (!kept || (kept[position] && variable->fixed == NOT_FIXED));
}

const Text *network_text(Context *ctx, const Network *network, const bool *kept) {
    static const FormulaStyle style = {
        {{"(", " | ", ")"}, {"(", " & ", ")"}, {"(", " ^ ", ")"}}, true, {"0", "1"}, write_level};
    Writer out = writer_in_memory(ctx, 0);
    write_declarations(ctx, &out, network, kept);
    SignalVector targets = {0};
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[i];
        for (unsigned level = 1; has_rule_in(variable, kept, i) && level <= variable->top;
             level++) {
            vector_push(ctx, &targets, *target_of(network, variable, level));
        }
    }
    Sharing sharing = {formulas_open(ctx, network, &style, &out),
                       count_readers(ctx, &network->rules, targets.items, targets.count),
                       NEW_ZEROED(ctx, uint32_t, network->rules.gates.count), 0};
    size_t *order = display_order(ctx, network);
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[order[i]];
        for (unsigned level = 1; has_rule_in(variable, kept, order[i]) && level <= variable->top;
             level++) {
            name_shared_parts(ctx, &sharing, *target_of(network, variable, level));
            write_string(ctx, &out, "; ");
            write_level(ctx, &out, variable, level, true);
            write_string(ctx, &out, " = ");
            write_formula(ctx, &sharing.formulas, *target_of(network, variable, level));
        }
    }
    const Text *text = text_of(ctx, writer_contents(ctx, &out).chars);
    scratch_free(ctx, order);
    scratch_free(ctx, sharing.lengths);
    scratch_free(ctx, sharing.readers);
    formulas_close(ctx, &sharing.formulas);
    vector_free(ctx, &targets);
    writer_free(ctx, &out);
    return text;
}

const Text *network_text_in_full(Context *ctx, const Text *text, const Network *network,
                                 const bool *kept) {
    Writer out = writer_in_memory(ctx, 0);
    write_string(ctx, &out, text->chars);
    for (int are_ids = 0; are_ids < 2; are_ids++) {
        const char *joint = are_ids ? "; ids: " : "; initial: ";
        for (size_t i = 0; i < network->variables.count; i++) {
            const Variable *variable = &network->variables.items[i];
            if ((are_ids ? !variable->id : variable->initial == NOT_FIXED) || (kept && !kept[i])) {
                continue;
            }
            write_string(ctx, &out, joint);
            write_variable_name(ctx, &out, variable->name);
            write_string(ctx, &out, " = ");
            if (are_ids) {
                write_variable_name(ctx, &out, variable->id);
            } else {
                write_format(ctx, &out, "%d", variable->initial);
            }
            joint = ", ";
        }
    }
    return writer_finish(ctx, &out);
}
