/* Walks an expression. `in->at` is set before each step that can fail. */
#include "lang/eval/evaluate.h"

#include "lang/eval/solving.h"
#include "lang/sequences/generators.h"
#include "lang/state/suggest.h"

bool evaluate_test(Interpreter *in, const Node *node) {
    if (node->kind == NODE_SOLVE) {
        fail_at(in, node->at,
                "`solve` takes one equation, and gives no truth value; to test for a solution, "
                "write (solve ...) != none");
    }
    return need_boolean(in, node->at, evaluate(in, node));
}

Value value_of_name(Interpreter *in, const Text *name, Location at) {
    Value value;
    if (!look_up(in, name, &value)) {
        fail_at(in, at, "%.100s is not defined%s", name->chars, suggest_name(in, name->chars).text);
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

static Value evaluate_component(Interpreter *in, const Node *node) {
    Context *ctx = in->ctx;
    const Num length = need_natural(in, node->children[0]->at, evaluate(in, node->children[0]));
    const size_t period = node->count - 1;
    if (!period || num_is_zero(length)) {
        return cycle_value(in, node->at, length);
    }
    const Tree **sides = NEW_ARRAY(ctx, const Tree *, period);
    for (size_t k = 0; k < period; k++) {
        const Located side = evaluate_located(in, node->children[k + 1]);
        if (side.value.kind != VALUE_TREE) {
            wrong_kind(in, side.at, "a tree such as {} or {{}}", side.value);
        }
        sides[k] = side.value.tree;
    }
    if (!num_divides(ctx, NUM(period), length)) {
        fail_at(in, node->at, "%zu trees do not repeat evenly around a cycle of length %s", period,
                num_brief(length).text);
    }
    const Term term = {length, spine_of_sides(ctx, sides, period).necklace, ONE};
    scratch_free(ctx, sides);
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

static Value evaluate_item(Interpreter *in, const Node *node) {
    const Value item = expanded(in, node->at, evaluate(in, node));
    if (kind_of(item)->is_code) {
        fail_at(in, node->at, "a list cannot hold a function");
    }
    return item;
}

static Value evaluate_list(Interpreter *in, const Node *node) {
    ValueVector items = {0};
    for (size_t i = 0; i < node->count; i++) {
        vector_push(in->ctx, &items, evaluate_item(in, node->children[i]));
    }
    in->at = node->at;
    return list_finish(in->ctx, &items);
}

typedef struct {
    ItemVisitor visitor;
    const Node *comprehension;
    size_t clause;
    ValueVector *items;
} Clause;

static void run_clauses(Interpreter *in, Clause clause);

static bool bind_item(Interpreter *in, ItemVisitor *self, Value item) {
    Clause next = *(const Clause *)self;
    const Local local = {{next.comprehension->children[next.clause++]->text, item},
                         in->running.locals};
    in->running.locals = &local;
    run_clauses(in, next);
    in->running.locals = local.outer;
    return true;
}

static void run_clauses(Interpreter *in, Clause clause) {
    const Node *node = clause.comprehension;
    for (; clause.clause < node->count; clause.clause++) {
        const Node *subject = node->children[clause.clause]->children[0];
        if (node->children[clause.clause]->kind == NODE_FOR_CLAUSE) {
            each_item(in, subject->at, evaluate(in, subject), &clause.visitor);
            return;
        }
        if (!evaluate_test(in, subject)) {
            return;
        }
    }
    vector_push(in->ctx, clause.items, evaluate_item(in, node->children[0]));
}

static Value evaluate_comprehension(Interpreter *in, const Node *node) {
    HeldValues held;
    hold_values(in->ctx, &held);
    run_clauses(in, (Clause){{bind_item}, node, 1, &held.items});
    root_pop(in->ctx, &held.root);
    in->at = node->at;
    return list_finish(in->ctx, &held.items);
}

static Value evaluate_sum(Interpreter *in, const Node *node) {
    Sum sum;
    sum_open(in->ctx, &sum);
    for (size_t i = 0; i < node->count; i++) {
        const Located term = evaluate_located(in, node->children[i]);
        if (node->children[i]->join == JOIN_MINUS) {
            sum_subtract(in, &sum, term);
        } else {
            sum_add(in, &sum, term);
        }
    }
    in->at = node->at;
    return sum_finish(in->ctx, &sum);
}

static Value evaluate_pair(Interpreter *in, const Node *node) {
    const Located left = evaluate_located(in, node->children[0]);
    const Located right = evaluate_located(in, node->children[1]);
    in->at = node->at;
    if (node->kind == NODE_COMPARISON) {
        return boolean_value(compare_values(in, left, node->children[1]->join, right));
    }
    if (node->kind == NODE_INDEX) {
        if (!has_items(left.value)) {
            wrong_kind(in, left.at, "a list before [", left.value);
        }
        return item_at(in, node->at, left.value, need_natural(in, right.at, right.value));
    }
    if (node->kind == NODE_RANGE) {
        const Num first = need_natural(in, left.at, left.value);
        return range_sequence(in->ctx, first, need_natural(in, right.at, right.value));
    }
    const Polynomial *first = need_polynomial(in, left.at, left.value);
    const Value equation =
        equation_value(in->ctx, first, need_polynomial(in, right.at, right.value));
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
    return evaluate(in, node->children[evaluate_test(in, node->children[0]) ? 1 : 2]->children[0]);
}

static Value evaluate_compound(Interpreter *in, const Node *node) {
    Value callee;
    in->at = node->at;
    tick(in->ctx);
    check_stack(in->ctx);
    switch (node->kind) {
    case NODE_CYCLE:
        return cycle_value(in, node->at, node->number);
    case NODE_COMPONENT:
        return evaluate_component(in, node);
    case NODE_TREE:
        return evaluate_tree(in, node);
    case NODE_FLAT_TREE:
        return evaluate_flat_tree(in, node);
    case NODE_LIST:
        return evaluate_list(in, node);
    case NODE_COMPREHENSION:
        return evaluate_comprehension(in, node);
    case NODE_APPLY:
        return is_call(in, node, &callee) ? evaluate_call(in, node, callee, false)
                                          : evaluate_product(in, &node, 1);
    case NODE_PRODUCT:
        return evaluate_product(in, node->children, node->count);
    case NODE_SUM:
        return evaluate_sum(in, node);
    case NODE_INDEX:
    case NODE_RANGE:
    case NODE_EQUATION:
    case NODE_COMPARISON:
        return evaluate_pair(in, node);
    case NODE_NOT:
        return boolean_value(!evaluate_test(in, node->children[0]));
    case NODE_AND:
        return boolean_value(evaluate_test(in, node->children[0]) &&
                             evaluate_test(in, node->children[1]));
    case NODE_OR:
        return boolean_value(evaluate_test(in, node->children[0]) ||
                             evaluate_test(in, node->children[1]));
    case NODE_WHERE:
        return evaluate_where(in, node);
    case NODE_SOLVE:
        return evaluate_solve(in, node);
    case NODE_IF:
        return evaluate_if(in, node);
    case NODE_ARROW:
        fail_at(in, node->at, "arrows belong in map(a -> b, b -> a), with one for every state");
    case NODE_OPTION:
        fail_at(in, node->at, "only built-in functions take named options");
    default:
        fail_at(in, node->at, "this is a statement, and a value is needed here");
    }
}

Value evaluate(Interpreter *in, const Node *node) {
    switch (node->kind) {
    case NODE_NUMBER:
        return natural_value(node->number);
    case NODE_NUMBERED:
        return numbered_value(in, node->at, node->number);
    case NODE_TEXT:
        return text_value(node->text);
    case NODE_NAME:
        return value_of_name(in, node->text, node->at);
    case NODE_TRUE:
    case NODE_FALSE:
        return boolean_value(node->kind == NODE_TRUE);
    case NODE_NONE:
        return NONE_VALUE;
    default:
        return evaluate_compound(in, node);
    }
}
