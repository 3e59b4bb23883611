/* Writing a network's gates as formulas, in the notation of any format. */
#ifndef FDDS_FORMATS_NETWORKS_FORMULA_H
#define FDDS_FORMATS_NETWORKS_FORMULA_H

#include "base/writer.h"
#include "networks/circuits/network.h"

typedef enum { JOIN_OR, JOIN_AND, JOIN_XOR, JOIN_COUNT } Join;

typedef struct {
    struct {
        const char *open, *between, *close;
    } joins[JOIN_COUNT]; /* with no `between` for JOIN_XOR, it is spelt out */
    bool infix;          /* so an operand of an or needs no `open` and `close` */
    const char *constants[2];
    /* That the variable has reached the level, or has not. */
    void (*write_level)(Context *ctx, Writer *out, const Variable *variable, unsigned level,
                        bool reached);
} FormulaStyle;

typedef struct {
    const Network *network;
    const FormulaStyle *style;
    Writer *out;
    size_t *owners;  /* by bit of the rules, its variable */
    size_t *numbers; /* by gate: it is written as $n; 0 for none */
} Formulas;

Formulas formulas_open(Context *ctx, const Network *network, const FormulaStyle *style,
                       Writer *out);
void formulas_close(Context *ctx, Formulas *formulas);

void write_formula(Context *ctx, const Formulas *formulas, Signal signal);

/* For a format that cannot name a shared part: fails if the rules would grow beyond all use. */
void require_writable_rules(Context *ctx, const Network *network, const char *format);

#endif
