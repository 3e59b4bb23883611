/* The values of the language.
 *
 * Each has one form: a system of fixed points is a natural, a constant polynomial is a system, and
 * lists are interned and hold no sequence or function. A value may also be padded with unknowns
 * that dropped out of it. So equal values are equal words once they are bare, but for sequences,
 * which are recipes to be run. */
#ifndef FDDS_LANG_VALUE_H
#define FDDS_LANG_VALUE_H

#include "formats/text/document.h"
#include "lang/syntax/syntax.h"
#include "semiring/enumerate.h"
#include "semiring/polynomial.h"

typedef enum {
    VALUE_NONE,
    VALUE_BOOLEAN,
    VALUE_INFINITE,
    VALUE_BUILTIN,
    VALUE_NATURAL,
    VALUE_SYSTEM, /* this kind and the later ones are heap objects */
    VALUE_POLYNOMIAL,
    VALUE_TREE,
    VALUE_TEXT,
    VALUE_LIST,
    VALUE_EQUATION,
    VALUE_PADDED,
    VALUE_SEQUENCE,
    VALUE_FUNCTION
} ValueKind;

typedef struct {
    ValueKind kind;
    uint32_t zero; /* leaves no padding, since lists are interned by their bytes */
    union {
        uint64_t word; /* 0 or 1 for a Boolean */
        const Object *object;
        Num number;
        const System *system;
        const Polynomial *polynomial;
        const Tree *tree;
        const Text *text;
        const struct List *list;
        const struct Equation *equation;
        const struct Padded *padded;
        const struct Sequence *sequence;
        const Node *function; /* its definition */
        const struct Builtin *builtin;
    };
} Value;

typedef VECTOR(Value) ValueVector;

typedef struct List {
    Object object;
    uint32_t count, depth;
    const struct List *bare; /* the same with no padding at any depth; itself if it has none */
    Value items[];
} List;

typedef struct Equation {
    Object object;
    const Polynomial *sides[2];
} Equation;

/* 0*X + C2 is the system C2, but still a polynomial in X when it is called or solved for. */
typedef struct Padded {
    Object object;
    Value bare;          /* a natural, a system, a polynomial or an equation */
    const List *dropped; /* the names of the unknowns that `bare` lacks, alphabetical; not empty */
} Padded;

typedef enum { SEQUENCE_RANGE, SEQUENCE_SYSTEMS, SEQUENCE_SOLUTIONS, SEQUENCE_FILE } SequenceKind;

typedef struct Sequence {
    Object object;
    SequenceKind kind;
    Num first,
        last; /* a range's ends; `last` is also a number of states, or a bound on solutions */
    Family family;
    bool whole; /* exempt from --shard */
    const Equation *equation;
    const List *unknowns; /* their names */
    bool bounded;
    const Text *path, *fix;
    ReadOptions options;
} Sequence;

#define NONE_VALUE ((Value){.kind = VALUE_NONE})

static inline Value boolean_value(bool truth) {
    return (Value){.kind = VALUE_BOOLEAN, .word = truth};
}

static inline Value natural_value(Num number) {
    return (Value){.kind = VALUE_NATURAL, .number = number};
}

static inline Value tree_value(const Tree *tree) {
    return (Value){.kind = VALUE_TREE, .tree = tree};
}

static inline Value text_value(const Text *text) {
    return (Value){.kind = VALUE_TEXT, .text = text};
}

/* NULL gives none. */
Value system_value(const Context *ctx, const System *system);
Value polynomial_value(Context *ctx, const Polynomial *polynomial);
Value unknown_value(Context *ctx, const Text *name);
Value equation_value(Context *ctx, const Polynomial *left, const Polynomial *right);
Value list_value(Context *ctx, const Value *items, size_t count);
Value pair_value(Context *ctx, Value first, Value second);

/* Numbers that the recipe leaves unset are taken as 0. */
Value sequence_value(Context *ctx, Sequence recipe);

/* Frees the vector. */
Value list_finish(Context *ctx, ValueVector *items);

static inline Value unpadded(Value value) {
    return value.kind == VALUE_PADDED ? value.padded->bare : value;
}

/* Without padding, also inside lists: the form in which values are compared. */
static inline Value bare_value(Value value) {
    return value.kind == VALUE_LIST ? (Value){.kind = VALUE_LIST, .list = value.list->bare}
                                    : unpadded(value);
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

/* Merges the unknowns that a polynomial or an equation was written in into an alphabetical list. */
void value_unknowns(Context *ctx, Value value, NameVector *unknowns);
/* The bare value, written in these unknowns. Frees them. */
Value padded_value(Context *ctx, Value bare, NameVector *unknowns);
/* The bare result of an operation, written in the unknowns of both operands. */
Value padded_like(Context *ctx, Value bare, Value left, Value right);

/* Whether the value is just the unknown of this name. */
bool is_unknown(Value value, const Text *name);

const System *as_system(Context *ctx, Value value);
const Polynomial *as_polynomial(Context *ctx, Value value);

/* With its article: "a list". */
const char *kind_name(ValueKind kind);

void mark_value(Value value);

/* Keeps the vector's values alive. */
typedef struct {
    Root root;
    ValueVector items;
} HeldValues;

void hold_values(Context *ctx, HeldValues *held);

#endif
