/* Built-in functions that answer yes or no, each with a proof. */
#include "lang/builtins/arguments.h"
#include "lang/builtins/labels.h"
#include "lang/builtins/networks.h"
#include "lang/tables/own_tables.h"
#include "semiring/measures.h"
#include "semiring/tables/symmetry.h"
#include "solve/factor/factor.h"
#include "solve/univariate/one_unknown.h"
#include "solve/univariate/seeds.h"

static Value connected(Context *ctx, const Call *call) {
    const Formula *formula = formula_of(call->arguments[0].value);
    if (formula) {
        return boolean_value(formula_is_connected(ctx, formula));
    }
    const System *system =
        is_about_network(call) ? ask_argument(call, ASK_CYCLES) : system_argument(call, 0);
    return boolean_value(system_is_connected(system));
}

static Value cancelable(Context *ctx, const Call *call) {
    return boolean_value(is_injective(ctx, times_unknown(ctx, system_argument(call, 0), ONE)));
}

static Value pseudo_cancelable(Context *ctx, const Call *call) {
    return boolean_value(
        is_pseudo_injective(ctx, times_unknown(ctx, system_argument(call, 0), ONE)));
}

static const Polynomial *univariate_argument(Context *ctx, const Call *call) {
    const Polynomial *polynomial =
        need_polynomial(call->in, call->arguments[0].at, call->arguments[0].value);
    NameVector unknowns = {0};
    value_unknowns(ctx, call->arguments[0].value, &unknowns);
    if (unknowns.count > 1) {
        fail_at(call->in, call->arguments[0].at,
                "expected a polynomial in one unknown, but this has %zu", unknowns.count);
    }
    vector_free(ctx, &unknowns);
    return polynomial;
}

static Value injective(Context *ctx, const Call *call) {
    if (is_system(call->arguments[0].value) && !has_unknowns(call->arguments[0].value)) {
        note(call->in, "a system is taken as a constant polynomial, which is never injective; to "
                       "ask whether no two states of A have the same successor, write depth(A) == "
                       "0, and to ask whether A*X is injective, write cancelable(A)");
    }
    return boolean_value(is_injective(ctx, univariate_argument(ctx, call)));
}

static Value pseudo_injective(Context *ctx, const Call *call) {
    if (is_system(call->arguments[0].value) && !has_unknowns(call->arguments[0].value)) {
        note(call->in, "a system is taken as a constant polynomial; to ask whether A*X is "
                       "pseudo-injective, write pseudo_cancelable(A)");
    }
    return boolean_value(is_pseudo_injective(ctx, univariate_argument(ctx, call)));
}

static Value witness(Context *ctx, const Call *call) {
    const Value subject = call->arguments[0].value;
    const Polynomial *polynomial = is_system(subject) && !has_unknowns(subject)
                                       ? times_unknown(ctx, system_argument(call, 0), ONE)
                                       : univariate_argument(ctx, call);
    const System *pair[2];
    return find_witness(ctx, polynomial, pair)
               ? pair_value(ctx, system_value(ctx, pair[0]), system_value(ctx, pair[1]))
               : NONE_VALUE;
}

static Value divides(Context *ctx, const Call *call) {
    const System *divisor = system_argument(call, 0);
    return boolean_value(some_quotient(ctx, system_argument(call, 1), divisor) != NULL);
}

static Value irreducible(Context *ctx, const Call *call) {
    return boolean_value(is_irreducible(ctx, system_argument(call, 0)));
}

/* Frees the table. */
static Value named_isomorphism(Context *ctx, const Call *call, Table *image) {
    ValueVector rows = {0};
    for (State state = 0; state < image->count; state++) {
        tick(ctx);
        const Value from = state_in(ctx, call->arguments[0].value, state);
        const Value row =
            pair_value(ctx, from, state_in(ctx, call->arguments[1].value, image->items[state]));
        vector_push(ctx, &rows, row);
    }
    vector_free(ctx, image);
    const Value names =
        pair_value(ctx, text_value(text_of(ctx, "state")), text_value(text_of(ctx, "image")));
    return tabulated(call->in, (Located){list_finish(ctx, &rows), call->at},
                     (Located){names, call->at});
}

static Value isomorphism(Context *ctx, const Call *call) {
    Table f = successors_argument(call, &call->arguments[0]);
    Table g = successors_argument(call, &call->arguments[1]);
    Table image = {NEW_ARRAY(ctx, State, f.count), f.count, f.count};
    const bool found =
        f.count == g.count && find_isomorphism(ctx, f.items, g.items, f.count, image.items);
    vector_free(ctx, &f);
    vector_free(ctx, &g);
    if (found) {
        return is_about_labelled(call) || call->arguments[1].value.kind == VALUE_LABELLED
                   ? named_isomorphism(ctx, call, &image)
                   : table_value(ctx, &image);
    }
    vector_free(ctx, &image);
    return NONE_VALUE;
}

static const Builtin members[] = {
    {"connected", connected, 1, 1, "connected(A)",
     "Whether the system has exactly one component. For a network or a polynomial map, this is "
     "decided without building the whole system.",
     .types = "A: system | network -> boolean", .example = "fdds> connected(C2*C3)\ntrue",
     .needs_no_trees = true},
    {"cancelable", cancelable, 1, 1, "cancelable(A)",
     "Whether A*X == A*Y forces X == Y. It does exactly when A has a fixed point.",
     .types = "A: system -> boolean", .example = "fdds> cancelable(C2 + C4)\nfalse"},
    {"pseudo_cancelable", pseudo_cancelable, 1, 1, "pseudo_cancelable(A)",
     "Whether A has a shortest cycle whose length divides that of every other.",
     .types = "A: system -> boolean", .example = "fdds> pseudo_cancelable(C2 + C4)\ntrue"},
    {"injective", injective, 1, 1, "injective(P)",
     "Whether P(X) == P(Y) forces X == Y. It does exactly when the coefficient of some power of "
     "the unknown has a fixed point.",
     .types = "P: system | polynomial -> boolean", .example = "fdds> injective(C2*X^2 + X)\ntrue"},
    {"pseudo_injective", pseudo_injective, 1, 1, "pseudo_injective(P)",
     "Whether the polynomial is pseudo-injective: among all the cycles in the coefficients of X, "
     "X^2 and so on, the length of the shortest divides every other length. P(X) = B is then "
     "solved in polynomial time.",
     .types = "P: system | polynomial -> boolean",
     .example = "fdds> pseudo_injective(C2*X^2 + C3*X)\nfalse"},
    {"witness", witness, 1, 1, "witness(A); witness(P)",
     "Two different systems X and Y with A*X == A*Y, or with P(X) == P(Y). They show that A is not "
     "cancelable, or that P is not injective. The result is `none` if there is no such pair.",
     .types = "A: system | polynomial -> list[system] | none",
     .example = "fdds> witness(C2 + C3)\n[6C1 + C6, 3C2 + 2C3]"},
    {"divides", divides, 2, 2, "divides(A, B)", "Whether A*X == B for some X.",
     .types = "A: system, B: system -> boolean", .example = "fdds> divides(C2, C6)\ntrue"},
    {"irreducible", irreducible, 1, 1, "irreducible(A)",
     "Whether A has at least two states and is no product of two smaller systems. factor(A, steps: "
     "true) says why.",
     .types = "A: system -> boolean", .example = "fdds> irreducible(C4)\ntrue"},
    {"isomorphism", isomorphism, 2, 2, "isomorphism(f, g)",
     "Matches the states of two isomorphic systems, and gives `none` if they are not isomorphic. "
     "For two lists of successors f and g, the result is a list p in which state i of f "
     "corresponds to state p[i] of g, so p[f[i]] == g[p[i]]. For labelled systems it is a table of "
     "the corresponding states. To test only whether systems are isomorphic, write A == B.",
     .types = "f: successors, g: successors -> relabelling",
     .example = "fdds> isomorphism([1, 0, 0], [2, 2, 1])\n[2, 1, 0]"},
};

const BuiltinGroup test_group = {"Tests", members, COUNT_OF(members)};
