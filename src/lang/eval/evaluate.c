/* Walks an expression. `in->at` is set before each step that can fail. */
#include "lang/eval/evaluate.h"

#include "lang/eval/solving.h"
#include "lang/eval/sums.h"
#include "lang/eval/words.h"
#include "lang/sequences/generators.h"
#include "lang/state/shares.h"
#include "lang/state/suggest.h"

bool evaluate_test(Interpreter *in, const Node *node) {
    if (node->kind == NODE_SOLVE) {
        fail_at(in, node->at,
                "`solve` gives no truth value; %sto test for a solution, write (solve ...) != none",
                node->count > 2 && node->children[2] ? "a condition goes before `up to`, and "
                                                     : "");
    }
    return need_boolean(in, node->at, evaluate(in, node));
}

bool evaluate_decision(Interpreter *in, const Node *node) {
    const uint64_t uses = in->share_uses;
    const uint64_t repeated = in->repeated_uses;
    const bool holds = evaluate_test(in, node);
    if (in->repeated_uses != repeated) {
        refuse_share(in, node->at, "a value in this test",
                     "the test could come out differently than it would without --shard");
    }
    in->running.is_decided_by_share |= in->share_uses != uses;
    return holds;
}

/* Inlined, its texts would be in every frame of a recursion. */
__attribute__((noinline)) _Noreturn static void fail_undefined(Interpreter *in, const Text *name,
                                                               Location at) {
    const Suggestion suggestion = suggest_name(in, name->chars);
    fail_at(in, at, "%.100s is not defined%s", name->chars,
            *suggestion.text
                ? suggestion.text
                : "; `let` defines a name, and `help functions` lists the built-in ones");
}

Value value_of_name(Interpreter *in, const Text *name, Location at) {
    const Binding *binding = find_binding(in, name);
    if (binding) {
        if (binding->cut) {
            read_share(in, binding, at);
        }
        return binding->value;
    }
    Value value;
    if (!look_up_built_in(in, name, &value)) {
        fail_undefined(in, name, at);
    }
    return value;
}

void numbering_open(Interpreter *in, Numbering *numbering) {
    hold_values(in->ctx, &numbering->held);
    vector_reserve(in->ctx, &numbering->held.items, 1);
    numbering->outer = in->running.numbering;
    in->running.numbering = numbering;
}

void numbering_close(Interpreter *in, Numbering *numbering) {
    in->running.numbering = numbering->outer;
    root_pop(in->ctx, &numbering->held.root);
    vector_free(in->ctx, &numbering->held.items);
}

void define_numbered(Interpreter *in, const Node *definition) {
    const Value value = evaluate(in, definition->children[1]);
    const Num number = definition->children[0]->number;
    ValueVector *values = &in->running.numbering->held.items;
    if (num_less(NUM(values->count + 1), number)) {
        fail_at(in, definition->children[0]->at,
                "numbered names are defined in order, and the next is $%zu", MAX(values->count, 1));
    }
    while (values->count <= (size_t)num_small(number)) {
        vector_push(in->ctx, values, NONE_VALUE);
    }
    values->items[num_small(number)] = value;
}

static Value numbered_value(Interpreter *in, Location at, Num number) {
    const Numbering *numbering = in->running.numbering;
    if (!numbering || !num_less(number, NUM(numbering->held.items.count))) {
        fail_at(in, at, "$%s is not defined here", num_brief(number).text);
    }
    return numbering->held.items.items[num_small(number)];
}

static Value evaluate_where(Interpreter *in, const Node *node) {
    Numbering numbering;
    numbering_open(in, &numbering);
    for (size_t i = 1; i < node->count; i++) {
        define_numbered(in, node->children[i]);
    }
    const Value value = evaluate(in, node->children[0]);
    numbering_close(in, &numbering);
    return value;
}

static Value cycle_value(Interpreter *in, Location at, Num length) {
    if (num_is_zero(length)) {
        fail_at(in, at, "a cycle has at least one state; the empty system is 0");
    }
    return system_value(in->ctx, system_cycle(in->ctx, length));
}

static const Tree *need_tree(Interpreter *in, Location at, Value value) {
    if (value.kind != VALUE_TREE) {
        wrong_kind(in, at, "a tree such as {} or {{}}", value);
    }
    return value.tree;
}

static Value evaluate_component(Interpreter *in, const Node *node) {
    Context *ctx = in->ctx;
    const Num length = need_natural(in, node->children[0]->at, evaluate(in, node->children[0]));
    VECTOR(const Tree *) sides = {0};
    for (size_t k = 1; k < node->count; k++) {
        const Location at = node->children[k]->at;
        const Value side = expanded(in, at, evaluate(in, node->children[k]));
        const bool listed = side.kind == VALUE_LIST && node->count == 2;
        for (size_t i = 0; i < (listed ? side.list->count : 1); i++) {
            vector_push(ctx, &sides, need_tree(in, at, listed ? side.list->items[i] : side));
        }
    }
    const size_t period = sides.count;
    if (!period || num_is_zero(length)) {
        return cycle_value(in, node->at, length);
    }
    if (!num_divides(ctx, NUM(period), length)) {
        fail_at(in, node->at, "%zu trees do not repeat evenly around a cycle of length %s", period,
                num_brief(length).text);
    }
    const Term term = {length, spine_of_sides(ctx, sides.items, period).necklace, ONE};
    vector_free(ctx, &sides);
    return system_value(ctx, system_of_term(ctx, term));
}

static Value evaluate_tree(Interpreter *in, const Node *node) {
    Forest forest;
    forest_init(&forest);
    for (size_t i = node->count;
         i--;) { /* they are printed smallest first, and stored greatest first */
        const Branch branch = evaluate_branch(in, node->children[i]);
        forest_add(in->ctx, &forest, branch.tree, branch.count);
    }
    return tree_value(forest_finish(in->ctx, &forest));
}

static Value evaluate_flat_tree(Interpreter *in, const Node *node) {
    Forest forest;
    forest_init(&forest);
    for (size_t end = node->numbers->count; end; end -= 2) {
        const Num number = node->numbers->items[end - 1];
        const Value child =
            num_sign(number) < 0 ? tree_value(in->ctx->leaf) : numbered_value(in, node->at, number);
        if (child.kind != VALUE_TREE) {
            fail_at(in, node->at, "expected a tree, but $%s is %s", num_brief(number).text,
                    kind_name(child.kind));
        }
        forest_add(in->ctx, &forest, child.tree, node->numbers->items[end - 2]);
    }
    return tree_value(forest_finish(in->ctx, &forest));
}

static Value evaluate_sum(Interpreter *in, const Node *node) {
    const Located first = {evaluate_loosely(in, node->children[0]), node->children[0]->at};
    const bool grows = has_items(first.value) && is_worth_growing(in->ctx, first.value);
    Sum sum;
    sum_open(in->ctx, &sum);
    sum_add(in, &sum, JOIN_PLUS, grows ? (Located){list_value(in->ctx, NULL, 0), first.at} : first);
    for (size_t i = 1; i < node->count; i++) {
        sum_add(in, &sum, node->children[i]->join, evaluate_operand(in, node->children[i]));
    }
    in->at = node->at;
    const Value total = sum_finish(in->ctx, &sum);
    return grows ? grown_list(in->ctx, first.value, total.list) : total;
}

static Value evaluate_pair(Interpreter *in, const Node *node) {
    const Located left = evaluate_located(in, node->children[0]);
    const Located right = evaluate_located(in, node->children[1]);
    in->at = node->at;
    if (node->kind == NODE_COMPARISON) {
        return boolean_value(compare_values(in, left, node->children[1]->join, right));
    }
    const Num first = need_integer(in, left.at, left.value);
    return range_sequence(in->ctx, first, need_integer(in, right.at, right.value));
}

static Value evaluate_equation(Interpreter *in, const Node *node) {
    const Located left = evaluate_operand(in, node->children[0]);
    const Located right = evaluate_operand(in, node->children[1]);
    in->at = node->at;
    const Signed first = need_signed(in, left.at, left.value);
    const Value equation = equation_value(in->ctx, first, need_signed(in, right.at, right.value));
    return padded_like(in->ctx, equation, left.value, right.value);
}

static Value evaluate_if(Interpreter *in, const Node *node) {
    for (size_t i = 1; i < 3; i++) {
        if (i == node->count || node->children[i]->count != 1) {
            fail_at(
                in, node->at,
                "an `if` that gives a value has one expression after `then` and one after `else`");
        }
    }
    return evaluate_unsettled(
        in, node->children[evaluate_test(in, node->children[0]) ? 1 : 2]->children[0]);
}

static Value evaluate_cycle(Interpreter *in, const Node *node) {
    return cycle_value(in, node->at, node->number);
}

static Value evaluate_application(Interpreter *in, const Node *node) {
    Value callee;
    return is_call(in, node, &callee) ? evaluate_call(in, node, callee, false)
                                      : evaluate_product(in, &node, 1);
}

static Value evaluate_negation(Interpreter *in, const Node *node) {
    return evaluate_product(in, &node, 1);
}

static Value evaluate_factors(Interpreter *in, const Node *node) {
    return evaluate_product(in, node->children, node->count);
}

static Value evaluate_logic(Interpreter *in, const Node *node) {
    const bool first = evaluate_test(in, node->children[0]);
    if (node->kind == NODE_NOT) {
        return boolean_value(!first);
    }
    return boolean_value(first == (node->kind == NODE_OR) ? first
                                                          : evaluate_test(in, node->children[1]));
}

static Value refuse_arrow(Interpreter *in, const Node *node) {
    fail_at(in, node->at, "arrows belong in map(a -> b, b -> a), with one for every state");
}

static Value refuse_option(Interpreter *in, const Node *node) {
    fail_at(in, node->at, "only built-in functions take named options");
}

/* A table, so that a recursion's frames hold only what their own kind of node needs. */
static Value evaluate_compound(Interpreter *in, const Node *node) {
    static Value (*const evaluators[NODE_KIND_COUNT])(Interpreter *, const Node *) = {
        [NODE_CYCLE] = evaluate_cycle,       [NODE_COMPONENT] = evaluate_component,
        [NODE_TREE] = evaluate_tree,         [NODE_FLAT_TREE] = evaluate_flat_tree,
        [NODE_LIST] = evaluate_on_lists,     [NODE_COMPREHENSION] = evaluate_on_lists,
        [NODE_INDEX] = evaluate_on_lists,    [NODE_MEMBER] = evaluate_on_lists,
        [NODE_APPLY] = evaluate_application, [NODE_PRODUCT] = evaluate_factors,
        [NODE_SUM] = evaluate_sum,           [NODE_RANGE] = evaluate_pair,
        [NODE_EQUATION] = evaluate_equation, [NODE_COMPARISON] = evaluate_pair,
        [NODE_NOT] = evaluate_logic,         [NODE_AND] = evaluate_logic,
        [NODE_OR] = evaluate_logic,          [NODE_WHERE] = evaluate_where,
        [NODE_SOLVE] = evaluate_solve,       [NODE_IF] = evaluate_if,
        [NODE_ARROW] = refuse_arrow,         [NODE_OPTION] = refuse_option,
        [NODE_NEGATION] = evaluate_negation};
    in->at = node->at;
    tick(in->ctx);
    check_stack(in->ctx);
    if (!evaluators[node->kind]) {
        fail_at(in, node->at, "this is a statement, and a value is needed here");
    }
    return evaluators[node->kind](in, node);
}

Value evaluate_loosely(Interpreter *in, const Node *node) {
    switch (node->kind) {
    case NODE_NUMBER:
        return natural_value(node->number);
    case NODE_NUMBERED:
        return numbered_value(in, node->at, node->number);
    case NODE_TEXT:
        return text_value(node->text);
    case NODE_NAME:
        return value_of_name(in, node->text, node->at);
    case NODE_UNKNOWN_NAMED:
        return unknown_value(in->ctx, node->text);
    case NODE_TRUE:
    case NODE_FALSE:
        return boolean_value(node->kind == NODE_TRUE);
    case NODE_NONE:
        return NONE_VALUE;
    case NODE_SUM:
    case NODE_PRODUCT: {
        const int64_t word = evaluate_word(in, node);
        return word < 0 ? evaluate_compound(in, node) : natural_value(NUM(word));
    }
    default:
        return evaluate_compound(in, node);
    }
}

static Value evaluate_arithmetic(Interpreter *in, const Node *node) {
    const Value value = evaluate_loosely(in, node);
    if (value.kind == VALUE_SIGNED) {
        refuse_constant_difference(in, node->at, value);
    }
    return value;
}

/* No other kind of node can give a constant difference. */
Value evaluate_unsettled(Interpreter *in, const Node *node) {
    const NodeKind kind = node->kind;
    return kind == NODE_SUM || kind == NODE_PRODUCT || kind == NODE_NEGATION || kind == NODE_APPLY
               ? evaluate_arithmetic(in, node)
               : evaluate_loosely(in, node);
}
