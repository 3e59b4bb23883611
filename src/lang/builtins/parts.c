/* Built-in functions that give a part or a view of a system. */
#include "lang/builtins/images.h"
#include "lang/builtins/networks.h"
#include "lang/reports/scenes.h"
#include "semiring/measures.h"
#include "semiring/tables/table.h"

static Value components(Context *ctx, const Call *call) {
    const System *system = system_argument(call, 0);
    ValueVector pairs = {0};
    for (size_t i = 0; i < system->count; i++) {
        const Term term = system->terms[i];
        const Value component =
            system_value(ctx, system_of_term(ctx, (Term){term.length, term.necklace, ONE}));
        vector_push(ctx, &pairs, pair_value(ctx, component, natural_value(term.count)));
    }
    return list_finish(ctx, &pairs);
}

static Value with_length(Context *ctx, const Call *call) {
    const System *system = system_argument(call, 0);
    return system_value(ctx, system_with_length(ctx, system, positive_argument(call, 1)));
}

static Value cycles(Context *ctx, const Call *call) {
    return is_about_unknowns(call) ? image_of_argument(call, CYCLES_IMAGE)
                                   : cycles_of_argument(ctx, call);
}

static Value dividing(Context *ctx, const Call *call) {
    (void)ctx;
    return image_of_argument(call, image_by(MAP_DIVIDING, positive_argument(call, 1)));
}

static Value shallow(Context *ctx, const Call *call) {
    (void)ctx;
    return image_of_argument(call, image_by(MAP_SHALLOW, natural_argument(call, 1)));
}

/* The coefficient of a term that is subtracted is no value, unless it is an integer. */
static void add_term(Context *ctx, ValueVector *terms, Summand summand, bool is_subtracted) {
    SummandVector alone = {0};
    vector_push(ctx, &alone, (Summand){summand.monomial, system_natural(ctx, ONE)});
    Signed monomial = signed_of(ctx, polynomial_finish(ctx, &alone));
    Value coefficient = system_value(ctx, summand.coefficient);
    if (is_subtracted && coefficient.kind == VALUE_NATURAL) {
        coefficient = integer_value(num_negate(ctx, coefficient.number));
    } else if (is_subtracted) {
        monomial = signed_negate(monomial);
    }
    const Value term = pair_value(ctx, coefficient, signed_value(ctx, monomial));
    vector_push(ctx, terms, term);
}

static Value coefficients(Context *ctx, const Call *call) {
    SignedWalk walk = {need_signed(call->in, call->arguments[0].at, call->arguments[0].value), 0,
                       0};
    ValueVector terms = {0};
    for (SignedSummand next; next_signed_summand(ctx, &walk, &next);) {
        if (next.plus->count) {
            add_term(ctx, &terms, (Summand){next.monomial, next.plus}, false);
        }
        if (next.minus->count) {
            add_term(ctx, &terms, (Summand){next.monomial, next.minus}, true);
        }
    }
    return list_finish(ctx, &terms);
}

static Value table(Context *ctx, const Call *call) {
    const System *system = system_argument(call, 0);
    require_states(ctx, system->size, sizeof(State) + 2 * sizeof(Value));
    Table successors = {0};
    system_to_table(ctx, system, &successors);
    return table_value(ctx, &successors);
}

static void add_copies(Context *ctx, ValueVector *items, Branch branch, bool counted) {
    if (counted) {
        vector_push(ctx, items,
                    pair_value(ctx, tree_value(branch.tree), natural_value(branch.count)));
        return;
    }
    memory_require(ctx, num_to_double(branch.count) * 2 * sizeof(Value));
    for (int64_t copy = 0; copy < num_small(branch.count); copy++) {
        tick(ctx);
        vector_push(ctx, items, tree_value(branch.tree));
    }
}

static Value children_value(Context *ctx, const Tree *tree, bool counted) {
    ValueVector items = {0};
    for (size_t i = tree->width; i--;) {
        add_copies(ctx, &items, tree->children[i], counted);
    }
    return list_finish(ctx, &items);
}

static Value unroll(Context *ctx, const Call *call) {
    enum { BYTES_PER_LEVEL = 200 };
    const System *system = system_argument(call, 0);
    const Num depth = natural_argument(call, 1);
    memory_require(ctx, num_to_double(depth) * (double)BYTES_PER_LEVEL);
    require_states(ctx, num_add(ctx, depth, ONE), 0);
    const Value trees =
        children_value(ctx, system_unroll(ctx, system, (uint32_t)num_small(depth)), true);
    return with_heading(ctx, trees,
                        (Heading){&unroll_table, system_value(ctx, system), natural_value(depth)});
}

static Value subtrees(Context *ctx, const Call *call) {
    const Located subject = call->arguments[0];
    const bool counted = choice_option(call, "counted") == CHOICE_YES;
    if (subject.value.kind == VALUE_TREE) {
        return children_value(ctx, subject.value.tree, counted);
    }
    const System *system = is_system(subject.value) ? as_system(ctx, subject.value) : NULL;
    if (!system || !num_is_one(system_component_count(ctx, system))) {
        fail_at(call->in, subject.at,
                "expected a tree or a connected system; components(A) takes a system apart");
    }
    const Term term = system->terms[0];
    const Num turns = num_divide(ctx, term.length, NUM(term.necklace->period));
    const Num listed = counted ? NUM(term.necklace->period) : term.length;
    memory_require(ctx, num_to_double(listed) * 2 * sizeof(Value));
    ValueVector items = {0};
    for (int64_t k = 0; k < num_small(listed); k++) {
        add_copies(ctx, &items,
                   (Branch){term.necklace->trees[k % term.necklace->period], counted ? turns : ONE},
                   counted);
    }
    return list_finish(ctx, &items);
}

static const Builtin members[] = {
    {"cycles", cycles, 1, 1, "cycles(A); cycles(N)",
     "The cycles of a system, without the transient states that flow into them. For a network "
     "these are its attractors, and they are found without building the whole system. `longest: k` "
     "keeps the cycles of length at most k, which is far faster. `start: \"A = 1\"` keeps those "
     "that a network reaches from the states in which A is 1. Given a polynomial or an equation, "
     "it is applied to each coefficient.",
     .types = "A: system | network -> system; P: polynomial | equation -> value",
     .example =
         "fdds> cycles(map(1, 0, 0, 3))\nC1 + C2\nfdds> cycles(eca(110, 100), longest: 1)\n1",
     .options = "longest start", .needs_no_trees = true},
    {"components", components, 1, 1, "components(A)",
     "The connected components, as a list of [component, multiplicity].",
     .types = "A: system -> list[list[system]]",
     .example = "fdds> components(3C2 + C5)\n[[C2, 3], [C5, 1]]"},
    {"with_length", with_length, 2, 2, "with_length(A, p)",
     "The components whose cycle has length p.", .types = "A: system, p: integer -> system",
     .example = "fdds> with_length(C2 + 3C4 + C8, 4)\n3C4"},
    {"dividing", dividing, 2, 2, "dividing(A, p)",
     "The components whose cycle length divides p. Given a polynomial or an equation, it is "
     "applied to each coefficient.",
     .types = "A: system, p: integer -> system; P: polynomial | equation, p: integer -> value",
     .example = "fdds> dividing(C2 + 3C4 + C8, 4)\nC2 + 3C4\nfdds> dividing((C2 + C3)*X = C6 + C2, "
                "2)\nC2*X = C2"},
    {"shallow", shallow, 2, 2, "shallow(A, k)",
     "The components whose depth is at most k. Given a polynomial or an equation, it is applied to "
     "each coefficient.",
     .types = "A: system, k: integer -> system; P: polynomial | equation, k: integer -> value",
     .example = "fdds> shallow(C2 + map(0, 0) + map(0, 0, 1), 1)\nC(1, {{}}) + C2\nfdds> "
                "shallow(X^2 = map(0, 0)*Y + C2, 0)\nX^2 = C2"},
    {"coefficients", coefficients, 1, 1, "coefficients(P)",
     "The terms of a polynomial, by decreasing degree, as a list of [coefficient, monomial]. Where "
     "a system other than a number is subtracted, the monomial has the minus sign.",
     .types = "P: system | polynomial -> list[list[value]]",
     .example = "fdds> coefficients(C2*X^2*Y + X - 3)\n[[C2, X^2*Y], [1, X], [-3, 1]]"},
    {"unroll", unroll, 2, 2, "unroll(A, depth)",
     "The unroll of a system, cut at the given depth. It has a tree for each state on a cycle: the "
     "root is that state, its children are its predecessors, their children are their "
     "predecessors, and so on. The result is a list of [tree, multiplicity], with the greatest "
     "tree last, in the order of `compare`.",
     .types = "A: system, depth: integer -> list[list[value]]",
     .example = "fdds> unroll(map(0, 0), 2)\n[[{{}, {2{}}}, 1]]"},
    {"subtrees", subtrees, 1, 1, "subtrees(TREE); subtrees(A)",
     "The list of the subtrees just below a tree's root, which `tree` puts back together. For a "
     "connected system, it is the list of the trees around its cycle, which C(n, LIST) puts back "
     "together. `counted: true` gives pairs [tree, multiplicity], and where the trees around a "
     "cycle repeat a pattern, it gives the pattern only once.",
     .types = "A: system | tree -> list[value]",
     .example =
         "fdds> subtrees({2{}, {{}}})\n[{}, {}, {{}}]\nfdds> subtrees(map(1, 0, 0))\n[{{}}, {}]",
     .options = "counted"},
    {"table", table, 1, 1, "table(A)",
     "The system as a list in which item i is the successor of state i, counting from 0. "
     "Isomorphic systems give the same list, and `map` turns it back into a system.",
     .types = "A: system -> list[integer]", .example = "fdds> table(C2 + map(0, 0))\n[0, 0, 3, 2]"},
};

const BuiltinGroup part_group = {"Parts", members, COUNT_OF(members)};
