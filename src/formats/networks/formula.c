/* Published rules nest ten thousand deep, so what is still to be written waits on a stack in
 * memory. Negations are pushed down to the variables. */
#include "formats/networks/formula.h"

Formulas formulas_open(Context *ctx, const Network *network, const FormulaStyle *style,
                       Writer *out) {
    const Formulas formulas = {network, style, out,
                               NEW_ARRAY(ctx, size_t, circuit_bits(&network->rules)),
                               NEW_ZEROED(ctx, size_t, network->rules.gates.count)};
    for (size_t i = 0; i < network->variables.count; i++) {
        for (size_t k = 0; k < network->variables.items[i].top; k++) {
            formulas.owners[network->variables.items[i].first + k] = i;
        }
    }
    return formulas;
}

void formulas_close(Context *ctx, Formulas *formulas) {
    scratch_free(ctx, formulas->owners);
    scratch_free(ctx, formulas->numbers);
}

/* Text, or else a signal and what it is an operand of. */
typedef struct {
    const char *text;
    Signal signal;
    Join within; /* JOIN_COUNT for nothing */
    bool leftmost;
} Piece;

typedef VECTOR(Piece) Pieces;

static void push_text(Context *ctx, Pieces *pieces, const char *text) {
    vector_push(ctx, pieces, (Piece){.text = text});
}

static void push_join(Context *ctx, const FormulaStyle *style, Pieces *pieces, Piece whole,
                      Join join, const Signal operands[2]) {
    const bool continues = join == whole.within && whole.leftmost;
    const bool bare = continues || (style->infix && (whole.within == JOIN_COUNT ||
                                                     (whole.within == JOIN_OR && join != JOIN_OR)));
    push_text(ctx, pieces, bare ? "" : style->joins[join].close);
    vector_push(ctx, pieces, (Piece){NULL, operands[1], join, false});
    push_text(ctx, pieces, style->joins[join].between);
    vector_push(ctx, pieces, (Piece){NULL, operands[0], join, true});
    push_text(ctx, pieces, bare ? "" : style->joins[join].open);
}

static void push_gate(Context *ctx, const FormulaStyle *style, Pieces *pieces, Piece piece,
                      Gate gate) {
    const Signal negated = piece.signal % 2;
    if (gate.kind == GATE_AND) {
        push_join(ctx, style, pieces, piece, negated ? JOIN_OR : JOIN_AND,
                  (const Signal[]){gate.left ^ negated, gate.right ^ negated});
    } else if (style->joins[JOIN_XOR].between) {
        push_join(ctx, style, pieces, piece, JOIN_XOR,
                  (const Signal[]){gate.left, gate.right ^ negated});
    } else {
        const Piece half = {.within = JOIN_OR};
        push_text(ctx, pieces, style->joins[JOIN_OR].close);
        push_join(ctx, style, pieces, half, JOIN_AND,
                  (const Signal[]){gate.left ^ 1, gate.right ^ negated});
        push_text(ctx, pieces, style->joins[JOIN_OR].between);
        push_join(ctx, style, pieces, half, JOIN_AND,
                  (const Signal[]){gate.left, gate.right ^ negated ^ 1});
        push_text(ctx, pieces, style->joins[JOIN_OR].open);
    }
}

void write_formula(Context *ctx, const Formulas *formulas, Signal signal) {
    const FormulaStyle *style = formulas->style;
    Pieces pieces = {0};
    vector_push(ctx, &pieces, (Piece){NULL, signal, JOIN_COUNT, false});
    while (pieces.count) {
        tick(ctx);
        const Piece piece = pieces.items[--pieces.count];
        const Gate gate = formulas->network->rules.gates.items[piece.signal / 2];
        if (piece.text || gate.kind == GATE_FALSE) {
            write_string(ctx, formulas->out,
                         piece.text ? piece.text : style->constants[piece.signal]);
        } else if (formulas->numbers[piece.signal / 2]) {
            write_format(ctx, formulas->out, "%s$%zu", piece.signal % 2 ? "!" : "",
                         formulas->numbers[piece.signal / 2]);
        } else if (gate.kind == GATE_BIT) {
            const Variable *variable =
                &formulas->network->variables.items[formulas->owners[gate.right]];
            style->write_level(ctx, formulas->out, variable,
                               (unsigned)(gate.right - variable->first) + 1, piece.signal % 2 == 0);
        } else {
            push_gate(ctx, style, &pieces, piece, gate);
        }
    }
    vector_free(ctx, &pieces);
}

void require_writable_rules(Context *ctx, const Network *network, const char *format) {
    enum { MOST_NAMES = 100000000 };
    const Circuit *rules = &network->rules;
    double *names = NEW_ARRAY(ctx, double, rules->gates.count);
    for (size_t i = 0; i < rules->gates.count; i++) {
        const Gate gate = rules->gates.items[i];
        const bool joins = gate.kind == GATE_AND || gate.kind == GATE_XOR;
        names[i] =
            joins ? (names[gate.left / 2] + names[gate.right / 2]) * (1 + (gate.kind == GATE_XOR))
                  : 1;
    }
    double total = 0;
    for (size_t bit = 0; bit < circuit_bits(rules); bit++) {
        total += names[rules->nexts.items[bit] / 2];
    }
    scratch_free(ctx, names);
    if (total > (double)MOST_NAMES) {
        fail(ctx, STATUS_LIMIT,
             "%s must write out every repeated part of a rule, and these rules would then mention "
             "variables over %d times; save the network as .fdds",
             format, MOST_NAMES);
    }
}
