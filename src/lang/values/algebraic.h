/* Naturals, systems, polynomials and equations, and the padding that remembers their unknowns. */
#ifndef FDDS_LANG_VALUES_ALGEBRAIC_H
#define FDDS_LANG_VALUES_ALGEBRAIC_H

#include "lang/values/value.h"

typedef struct Equation {
    Object object;
    const Polynomial *sides[2];
} Equation;

/* 0*X + C2 is the system C2, but still a polynomial in X when it is called or solved for. */
typedef struct Padded {
    Object object;
    Value bare;                 /* a natural, a system, a polynomial or an equation */
    const struct List *dropped; /* the unknowns that `bare` lacks, alphabetical; not empty */
} Padded;

/* NULL gives none. */
Value system_value(const Context *ctx, const System *system);
Value polynomial_value(Context *ctx, const Polynomial *polynomial);
Value unknown_value(Context *ctx, const Text *name);
Value equation_value(Context *ctx, const Polynomial *left, const Polynomial *right);

static inline Value unpadded(Value value) {
    return value.kind == VALUE_PADDED ? value.padded->bare : value;
}

static inline bool is_system(Value value) {
    const ValueKind kind = unpadded(value).kind;
    return kind == VALUE_NATURAL || kind == VALUE_SYSTEM;
}

static inline bool is_algebraic(Value value) {
    return is_system(value) || unpadded(value).kind == VALUE_POLYNOMIAL;
}

/* Whether it is a polynomial that was written in some unknown, even one that dropped out. */
static inline bool has_unknowns(Value value) {
    return value.kind == VALUE_POLYNOMIAL || (value.kind == VALUE_PADDED && is_algebraic(value));
}

/* Whether the value is just the unknown of this name. */
bool is_unknown(Value value, const Text *name);
const System *as_system(Context *ctx, Value value);
const Polynomial *as_polynomial(Context *ctx, Value value);

/* Merges the unknowns that a polynomial or an equation was written in into an alphabetical list. */
void value_unknowns(Context *ctx, Value value, NameVector *unknowns);
/* The bare value, written in these unknowns. Frees them. */
Value padded_value(Context *ctx, Value bare, NameVector *unknowns);
/* The bare result of an operation, written in the unknowns of both operands. */
Value padded_like(Context *ctx, Value bare, Value left, Value right);

/* Only the trees, for a recipe that names its own unknowns. */
void gather_equation_trees(Context *ctx, Contents *contents, const Equation *equation);

#endif
