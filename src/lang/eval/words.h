/* Arithmetic that stays within small naturals, which is most of what loops do. */
#ifndef FDDS_LANG_EVAL_WORDS_H
#define FDDS_LANG_EVAL_WORDS_H

#include "lang/state/interpreter.h"

/* The value of a shallow sum or product of small naturals, or else a negative number. It neither
 * fails nor has an effect, so the caller can go on to evaluate the node in full. */
int64_t evaluate_word(Interpreter *in, const Node *node);

#endif
