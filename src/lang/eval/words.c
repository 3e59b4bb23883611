/* Every operand and partial result is a small natural, so no sum overflows a word. */
#include "lang/eval/words.h"

enum {
    NO_WORD = -1,
    /* A node that fails is tried again from each of its ancestors within this many levels. */
    MOST_LEVELS = 4
};

static int64_t join_words(int64_t left, Join join, int64_t right) {
    int64_t product;
    switch (join) {
    case JOIN_PLUS:
        return left + right;
    case JOIN_MINUS:
        return left - right;
    case JOIN_ADJACENT:
    case JOIN_TIMES:
        return __builtin_mul_overflow(left, right, &product) ? NO_WORD : product;
    case JOIN_QUOTIENT:
        return right ? left / right : NO_WORD;
    case JOIN_MODULO:
        return right ? left % right : NO_WORD;
    default:
        return NO_WORD;
    }
}

static int64_t word_of_chain(Interpreter *in, const Node *node, unsigned levels);

static inline int64_t word_of(Interpreter *in, const Node *node, unsigned levels) {
    switch (node->kind) {
    case NODE_NUMBER:
        return num_is_small(node->number) ? num_small(node->number) : NO_WORD;
    case NODE_NAME: {
        const Binding *binding = find_binding(in, node->text);
        return binding && (!binding->cut || binding->cut == in->running.cut) &&
                       binding->value.kind == VALUE_NATURAL && num_is_small(binding->value.number)
                   ? num_small(binding->value.number)
                   : NO_WORD;
    }
    case NODE_SUM:
    case NODE_PRODUCT:
        return levels ? word_of_chain(in, node, levels - 1) : NO_WORD;
    default:
        return NO_WORD;
    }
}

static int64_t word_of_chain(Interpreter *in, const Node *node, unsigned levels) {
    int64_t word = word_of(in, node->children[0], levels);
    for (size_t i = 1; word >= 0 && i < node->count; i++) {
        const Join join = node->children[i]->join;
        int64_t operand = word_of(in, node->children[i], levels);
        while (operand >= 0 && i + 1 < node->count &&
               node->children[i + 1]->join == JOIN_ADJACENT) {
            const int64_t factor = word_of(in, node->children[++i], levels);
            operand = factor < 0 ? NO_WORD : join_words(operand, JOIN_TIMES, factor);
        }
        word = operand < 0 ? NO_WORD : join_words(word, join, operand);
        word = word > NUM_SMALL_MAX ? NO_WORD : word;
    }
    return word;
}

int64_t evaluate_word(Interpreter *in, const Node *node) {
    return word_of_chain(in, node, MOST_LEVELS);
}
