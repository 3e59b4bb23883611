/* Built-in functions for roots, divisors and factors. */
#include "lang/builtins/arguments.h"
#include "lang/print/results.h"
#include "semiring/measures.h"
#include "solve/factor/divisors.h"
#include "solve/factor/factor.h"
#include "solve/univariate/minimal_polynomial.h"
#include "solve/univariate/one_unknown.h"
#include "solve/univariate/seeds.h"

static Value root(Context *ctx, const Call *call) {
    const System *system = system_argument(call, 0);
    const Polynomial *power =
        times_unknown(ctx, system_natural(ctx, ONE), positive_argument(call, 1));
    return system_value(ctx, first_solution(ctx, power, system, NULL));
}

static Value degree(Context *ctx, const Call *call) {
    (void)ctx;
    return natural_value(polynomial_degree(
        need_polynomial(call->in, call->arguments[0].at, call->arguments[0].value)));
}

static const System *nonzero_argument(const Call *call) {
    const System *system = system_argument(call, 0);
    if (!system->count) {
        fail_at(call->in, call->arguments[0].at,
                "every system divides 0, so it has no factorisation");
    }
    return system;
}

static Value factor(Context *ctx, const Call *call) {
    SystemVector factors = {0};
    if (!system_factor(ctx, nonzero_argument(call), &factors)) {
        grant_grace(ctx);
        print_partial(call->in, systems_value(ctx, &factors));
        fail(ctx, STATUS_LIMIT,
             "undecided: %.600s; the last factor shown, of %s states, is not proved irreducible%s",
             ctx->message, num_brief(vector_last(&factors)->size).text,
             factors.count > 1 ? ", and the others are" : "");
    }
    const Value list = systems_value(ctx, &factors);
    vector_free(ctx, &factors);
    return list;
}

typedef struct {
    FactorsVisitor visitor;
    HeldValues held;
} Factorizations;

static void collect_factors(Context *ctx, FactorsVisitor *self, const SystemVector *factors) {
    vector_push(ctx, &((Factorizations *)self)->held.items, systems_value(ctx, factors));
}

static Value factorizations(Context *ctx, const Call *call) {
    Factorizations found = {.visitor = {collect_factors}};
    hold_values(ctx, &found.held);
    each_factorization(ctx, nonzero_argument(call), &found.visitor);
    root_pop(ctx, &found.held.root);
    return list_finish(ctx, &found.held.items);
}

static Value divisors(Context *ctx, const Call *call) {
    SystemVector found = {0};
    system_divisors(ctx, nonzero_argument(call), &found);
    const Value list = systems_value(ctx, &found);
    vector_free(ctx, &found);
    return list;
}

static Value minimal_equation(Context *ctx, const Call *call) {
    const System *system = system_argument(call, 0);
    if (system_depth(system)) {
        fail_at(call->in, call->arguments[0].at,
                "only a sum of cycles is a root of a polynomial over the integers, and this has "
                "transient states");
    }
    const Polynomial *sides[2];
    minimal_polynomial(ctx, system, sides);
    return equation_value(ctx, sides[0], sides[1]);
}

static const Builtin members[] = {
    {"root", root, 2, 2, "root(B, k)", "The one X with X^k == B, or none.",
     .example = "fdds> root(C1 + 4C2, 2)\nC1 + C2"},
    {"degree", degree, 1, 1, "degree(P)", "The total degree of a polynomial; 0 for a system.",
     .example = "fdds> degree(C2*X^2*Y + X)\n3"},
    {"factor", factor, 1, 1, "factor(A)",
     "One factorisation into irreducible systems, smallest first. If a limit stops the search, it "
     "shows the factors it has, says that the last is not proved irreducible, and fails.",
     .example = "fdds> factor(C6*map(0, 0))\n[C(1, {{}}), C2, C3]"},
    {"factorizations", factorizations, 1, 1, "factorizations(A)",
     "Every factorisation into irreducible systems.",
     .example = "fdds> factorizations(2C2)\n[[2, C2], [C2, C2]]"},
    {"divisors", divisors, 1, 1, "divisors(A)", "Every system that divides A, smallest first.",
     .example = "fdds> divisors(2C2)\n[1, 2, C2, 2C2]"},
    {"minimal_polynomial", minimal_equation, 1, 1, "minimal_polynomial(A)",
     "For a sum of cycles, its monic polynomial of least degree over the integers, as an equation "
     "with the negative terms on the right. `solve` accepts it.",
     .example = "fdds> minimal_polynomial(C2 + C3)\nX^4 + 31X^2 = 10X^3 + 30X"},
};

const BuiltinGroup algebra_group = {"Algebra", members, COUNT_OF(members)};
