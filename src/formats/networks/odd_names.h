/* Names that the scanner would cut, such as `ERK1,2` and `RTK:GRB`. One that has a rule is known
 * wherever it occurs. */
#ifndef FDDS_FORMATS_NETWORKS_ODD_NAMES_H
#define FDDS_FORMATS_NETWORKS_ODD_NAMES_H

#include "formats/networks/rule.h"

/* The letters, digits and underscores at the start. Any byte beyond ASCII counts as a letter. */
Span plain_start(Span text);
bool has_letter(Span text);

/* For each target, before any rule is read. */
void learn_odd_name(RuleParser *parser, Span target);

/* In the copy of a source that the scanner reads, it makes each such name one plain word. */
void mask_odd_names(RuleParser *parser, char *copy, size_t length);

/* `a*` is rather a rule for `a` than a name, if nothing reads it and `a` has no rule. */
void refuse_unread_odd_names(const RuleParser *parser);

#endif
