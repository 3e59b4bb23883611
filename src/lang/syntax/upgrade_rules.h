/* The part of an upgrade that is about the rules of a saved network. */
#ifndef FDDS_LANG_SYNTAX_UPGRADE_RULES_H
#define FDDS_LANG_SYNTAX_UPGRADE_RULES_H

#include "base/text.h"

/* Up to format 3, `a ^ b & c` meant `(a ^ b) & c`. This gives the rules with those brackets. They
 * are a text as a script writes it, with its quotes and escapes. */
const Text *with_xors_bracketed(Context *ctx, Span rules);

#endif
