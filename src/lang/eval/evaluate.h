/* The values of expressions. */
#ifndef FDDS_LANG_EVAL_EVALUATE_H
#define FDDS_LANG_EVAL_EVALUATE_H

#include "lang/eval/operators.h"

Value evaluate(Interpreter *in, const Node *node);

static inline Located evaluate_located(Interpreter *in, const Node *node) {
    return (Located){evaluate(in, node), node->at};
}

bool evaluate_test(Interpreter *in, const Node *node);

/* Fails, with a suggestion, when the name has no value. */
Value value_of_name(Interpreter *in, const Text *name, Location at);

/* Gives $n a value, from the node `$n = value`. */
void define_numbered(Interpreter *in, const Node *definition);
void numbering_open(Interpreter *in, Numbering *numbering);
void numbering_close(Interpreter *in, Numbering *numbering);

/* What a built-in function is given. */
struct Call {
    Interpreter *in;
    const Node *node;
    const Located *arguments; /* the options follow the `count` others */
    size_t count;
    bool as_statement;
};

/* calls.c. `name(...)` is a call when the name is a function, or a polynomial other than itself. */
bool is_call(Interpreter *in, const Node *application, Value *callee);
Value evaluate_call(Interpreter *in, const Node *application, Value callee, bool as_statement);

/* products.c */
Value evaluate_product(Interpreter *in, const Node *const *factors, size_t count);

/* An item between braces: a tree, after a number of copies if any. */
Branch evaluate_branch(Interpreter *in, const Node *node);

#endif
