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
        node = node->children[0];
        join = JOIN_TIMES;
    }
    chain->links[chain->count++] = (Link){evaluate_located(in, node), join, sign, is_negated};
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

/* Of the first `count` links: powers and signs from the right, then the rest from the left. Frees
 * the chain. */
static Located chain_finish(Interpreter *in, FactorChain *chain, size_t count) {
    Link *links = chain->links;
    for (size_t i = count; i--;) {
        if (links[i].sign) {
            links[i].operand.at = location_span(links[i].sign->at, links[i].operand.at);
            links[i].operand.value = with_sign(in, links[i].operand, links[i].is_negated);
        }
        if (links[i].join == JOIN_POWER) {
            const Value power = combine(in, links[i - 1].operand, JOIN_POWER, links[i].operand);
            links[i - 1].operand = (Located){power, in->at};
        }
    }
    Located product = links[0].operand;
    for (size_t i = 1; i < count; i++) {
        if (links[i].join != JOIN_POWER) {
            product.value = combine(in, product, links[i].join, links[i].operand);
            product.at = in->at;
        }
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
        const bool counted = last.join == JOIN_TIMES && !last.sign &&
                             chain.links[0].operand.value.kind != VALUE_TREE;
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
