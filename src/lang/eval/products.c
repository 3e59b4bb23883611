/* Chains of factors and exponents. `A(B + 1)` is two factors when A is no function, so the chain is
 * grouped only once its values are known. */
#include "lang/eval/evaluate.h"

typedef struct {
    Located operand;
    Join join;
    const Node *sign; /* the first minus sign before it, or NULL */
    bool is_negated;
} Link;

enum { INLINE_LINKS = 8 };

typedef struct {
    Link *links;
    size_t count;
    Link inline_links[INLINE_LINKS];
} FactorChain;

static void add_node(Interpreter *in, FactorChain *chain, const Node *node, Join join, bool alone) {
    Value value;
    const Node *sign = NULL;
    bool is_negated = false;
    for (; node->kind == NODE_NEGATION && (alone || !node->bracketed); node = node->children[0]) {
        sign = sign ? sign : node;
        is_negated = !is_negated;
    }
    if (join == JOIN_POWER && node->kind == NODE_TREE && node->count == 1) {
        node = node->children[0]; /* X^{10}, as in LaTeX */
    } else if (node->kind == NODE_APPLY && (alone || !node->bracketed) &&
               !is_call(in, node, &value)) {
        const Location name = {node->at.line, node->at.offset, (uint32_t)text_length(node->text)};
        if (node->count != 1 || !(is_algebraic(value) || value.kind == VALUE_TREE)) {
            fail_at(in, name, "%.100s is %s, not a function", node->text->chars,
                    is_unknown(value, node->text) ? "an unknown" : kind_name(value.kind));
        }
        chain->links[chain->count++] = (Link){{value, name}, join, sign, is_negated};
        sign = NULL;
        join = node->multiplies_loosely ? JOIN_TIMES : JOIN_ADJACENT;
        node = node->children[0];
    }
    chain->links[chain->count++] = (Link){evaluate_operand(in, node), join, sign, is_negated};
}

static void chain_open(Interpreter *in, FactorChain *chain, const Node *const *factors,
                       size_t count) {
    chain->links =
        2 * count <= INLINE_LINKS ? chain->inline_links : NEW_ARRAY(in->ctx, Link, 2 * count);
    chain->count = 0;
    for (size_t i = 0; i < count; i++) {
        add_node(in, chain, factors[i], i ? factors[i]->join : JOIN_NONE, count == 1);
    }
}

static void absorb(Interpreter *in, Located *left, Join join, Located right) {
    left->value = combine(in, *left, join, right);
    left->at = in->at;
}

/* The product of the link at `*next` and those that stand beside it with no sign. */
static Located take_adjacent(Interpreter *in, const Link *links, size_t count, size_t *next) {
    Located product = links[*next].operand;
    while (++*next < count &&
           (links[*next].join == JOIN_ADJACENT || links[*next].join == JOIN_POWER)) {
        if (links[*next].join == JOIN_ADJACENT) {
            absorb(in, &product, JOIN_TIMES, links[*next].operand);
        }
    }
    return product;
}

/* Of the first `count` links: powers and signs from the right, then factors that stand side by
 * side, then the rest from the left. Frees the chain. */
static Located chain_finish(Interpreter *in, FactorChain *chain, size_t count) {
    Link *links = chain->links;
    for (size_t i = count; i--;) {
        if (links[i].sign) {
            links[i].operand.at = location_span(links[i].sign->at, links[i].operand.at);
            links[i].operand.value = with_sign(in, links[i].operand, links[i].is_negated);
        }
        if (links[i].join == JOIN_POWER) {
            absorb(in, &links[i - 1].operand, JOIN_POWER, links[i].operand);
        }
    }
    size_t next = 0;
    Located product = take_adjacent(in, links, count, &next);
    while (next < count) {
        const Join join = links[next].join;
        absorb(in, &product, join, take_adjacent(in, links, count, &next));
    }
    if (links != chain->inline_links) {
        scratch_free(in->ctx, links);
    }
    return product;
}

Value evaluate_product(Interpreter *in, const Node *const *factors, size_t count) {
    FactorChain chain;
    chain_open(in, &chain, factors, count);
    return chain_finish(in, &chain, chain.count).value;
}

Branch evaluate_branch(Interpreter *in, const Node *node) {
    Located tree;
    Num copies = ONE;
    if (node->kind == NODE_PRODUCT) {
        FactorChain chain;
        chain_open(in, &chain, node->children, node->count);
        const Link last = chain.links[chain.count - 1];
        const bool counted = (last.join == JOIN_ADJACENT || last.join == JOIN_TIMES) &&
                             !last.sign && chain.links[0].operand.value.kind != VALUE_TREE;
        tree = chain_finish(in, &chain, chain.count - counted);
        if (counted) {
            copies = need_natural(in, tree.at, tree.value);
            tree = last.operand;
        }
    } else {
        tree = evaluate_located(in, node);
    }
    if (tree.value.kind != VALUE_TREE) {
        wrong_kind(in, tree.at, "a tree such as {} or 3{}", tree.value);
    }
    return (Branch){tree.value.tree, copies};
}
