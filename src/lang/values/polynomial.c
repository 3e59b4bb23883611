/* Polynomials and equations. A constant polynomial is always held as a system. */
#include "lang/values/algebraic.h"
#include "lang/values/printer.h"

Value polynomial_value(Context *ctx, const Polynomial *polynomial) {
    return polynomial_is_constant(polynomial)
               ? system_value(ctx, polynomial_constant_term(ctx, polynomial))
               : (Value){.kind = VALUE_POLYNOMIAL, .polynomial = polynomial};
}

Value unknown_value(Context *ctx, const Text *name) {
    return polynomial_value(ctx,
                            polynomial_term(ctx, system_natural(ctx, ONE), (Power){name, ONE}));
}

bool is_unknown(Value value, const Text *name) {
    if (value.kind != VALUE_POLYNOMIAL || value.polynomial->count != 1) {
        return false;
    }
    const Summand only = value.polynomial->summands[0];
    return num_is_one(only.coefficient->size) && num_is_one(only.monomial->degree) &&
           only.monomial->powers[0].unknown == name;
}

const Polynomial *as_polynomial(Context *ctx, Value value) {
    value = unpadded(value);
    return value.kind == VALUE_POLYNOMIAL ? value.polynomial
                                          : polynomial_constant(ctx, as_system(ctx, value));
}

static void write_polynomial_value(const Printer *printer, Value value) {
    write_polynomial(printer->ctx, &printer->notation, value.polynomial);
}

static void gather_trees(Context *ctx, Contents *contents, const Polynomial *polynomial) {
    for (size_t i = 0; i < polynomial->count; i++) {
        tree_list_add_system(ctx, &contents->trees, polynomial->summands[i].coefficient);
    }
}

static void gather_polynomial(Context *ctx, Contents *contents, Value value) {
    polynomial_unknowns(ctx, value.polynomial, &contents->unknowns);
    gather_trees(ctx, contents, value.polynomial);
}

const Kind polynomial_kind = {"a polynomial", "polynomial", .trace = trace_object,
                              .write = write_polynomial_value, .gather = gather_polynomial};

static void trace_equation(const Object *self) {
    MARK(((const Equation *)self)->sides[0]);
    MARK(((const Equation *)self)->sides[1]);
}

Value equation_value(Context *ctx, const Polynomial *left, const Polynomial *right) {
    static const ObjectType equation_type = {trace_equation, true};
    const Polynomial *sides[] = {left, right};
    const Identity identity = {&equation_type, offsetof(Equation, sides), sides, sizeof sides, 0};
    return (Value){.kind = VALUE_EQUATION, .object = heap_intern(ctx, identity)};
}

static void write_equation(const Printer *printer, Value value) {
    write_polynomial(printer->ctx, &printer->notation, value.equation->sides[0]);
    put(printer, " = ");
    write_polynomial(printer->ctx, &printer->notation, value.equation->sides[1]);
}

void gather_equation_trees(Context *ctx, Contents *contents, const Equation *equation) {
    gather_trees(ctx, contents, equation->sides[0]);
    gather_trees(ctx, contents, equation->sides[1]);
}

static void gather_equation(Context *ctx, Contents *contents, Value value) {
    polynomial_unknowns(ctx, value.equation->sides[0], &contents->unknowns);
    polynomial_unknowns(ctx, value.equation->sides[1], &contents->unknowns);
    gather_equation_trees(ctx, contents, value.equation);
}

const Kind equation_kind = {"an equation",
                            "equation",
                            "; to compare, write ==",
                            .trace = trace_object,
                            .write = write_equation,
                            .save = write_in_brackets,
                            .gather = gather_equation};
