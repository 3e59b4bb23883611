/* Polynomials, with or without minus signs, and equations. A constant polynomial is always held as
 * a system or an integer if it is one. */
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

static void trace_signed(Signed polynomial) {
    MARK(polynomial.plus);
    MARK(polynomial.minus);
}

static void trace_signed_object(const Object *self) {
    trace_signed(((const SignedObject *)self)->polynomial);
}

Value signed_value(Context *ctx, Signed polynomial) {
    static const ObjectType signed_type = {trace_signed_object, true};
    if (!polynomial.minus->count) {
        return polynomial_value(ctx, polynomial.plus);
    }
    const Value subtracted = polynomial_value(ctx, polynomial.minus);
    if (!polynomial.plus->count && subtracted.kind == VALUE_NATURAL) {
        return integer_value(num_negate(ctx, subtracted.number));
    }
    const Identity identity = {&signed_type, offsetof(SignedObject, polynomial), &polynomial,
                               sizeof polynomial, 0};
    return (Value){.kind = VALUE_SIGNED, .object = heap_intern(ctx, identity)};
}

Signed as_signed(Context *ctx, Value value) {
    value = unpadded(value);
    if (value.kind == VALUE_NEGATIVE) {
        return signed_negate(as_signed(ctx, natural_value(num_negate(ctx, value.number))));
    }
    return value.kind == VALUE_SIGNED ? value.with_signs->polynomial
                                      : signed_of(ctx, as_polynomial(ctx, value));
}

static void write_polynomial_value(const Printer *printer, Value value) {
    write_polynomial(printer->ctx, &printer->notation, as_signed(printer->ctx, value));
}

static void gather_trees(Context *ctx, Contents *contents, Signed polynomial) {
    SignedWalk walk = {.polynomial = polynomial};
    for (SignedSummand summand; next_signed_summand(ctx, &walk, &summand);) {
        tree_list_add_system(ctx, &contents->trees, summand.plus);
        tree_list_add_system(ctx, &contents->trees, summand.minus);
    }
}

static void gather_polynomial(Context *ctx, Contents *contents, Value value) {
    value_unknowns(ctx, value, &contents->unknowns);
    gather_trees(ctx, contents, as_signed(ctx, value));
}

const Kind polynomial_kind = {"a polynomial", "polynomial", .trace = trace_object,
                              .write = write_polynomial_value, .gather = gather_polynomial};
const Kind signed_kind = {"a polynomial", "polynomial", .trace = trace_object,
                          .write = write_polynomial_value, .gather = gather_polynomial};

static void trace_equation(const Object *self) {
    trace_signed(((const Equation *)self)->sides[0]);
    trace_signed(((const Equation *)self)->sides[1]);
}

Value equation_value(Context *ctx, Signed left, Signed right) {
    static const ObjectType equation_type = {trace_equation, true};
    const Signed sides[] = {left, right};
    const Identity identity = {&equation_type, offsetof(Equation, sides), sides, sizeof sides, 0};
    return (Value){.kind = VALUE_EQUATION, .object = heap_intern(ctx, identity)};
}

const Polynomial *side_without_signs(Context *ctx, const Equation *equation, size_t side) {
    const Polynomial *own = equation->sides[side].plus;
    const Polynomial *moved = equation->sides[1 - side].minus;
    return moved->count ? polynomial_add(ctx, own, moved) : own;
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
    value_unknowns(ctx, value, &contents->unknowns);
    gather_equation_trees(ctx, contents, value.equation);
}

const Kind equation_kind = {"an equation",
                            "equation",
                            "; to compare, write ==",
                            .trace = trace_object,
                            .write = write_equation,
                            .save = write_in_brackets,
                            .gather = gather_equation};
