/* A table with the variables of a network in one column, and their rules in another. */
#ifndef FDDS_FORMATS_TABLES_RULE_TABLE_H
#define FDDS_FORMATS_TABLES_RULE_TABLE_H

#include "formats/tables/cells.h"
#include "networks/circuits/network.h"

void read_rule_table(Context *ctx, const Document *document, const Sheet *sheet, Network *network);

/* Whether a header's cell is one of the usual words for each column. */
bool names_targets(Span cell);
bool names_rules(Span cell);

/* How much a table that may be a graph looks like rules. */
typedef enum { NO_SIGN_OF_RULES, RULES_THAT_COPY, RULES_WITH_OPERATORS } RuleSigns;
RuleSigns signs_in_sheet(Context *ctx, const Sheet *sheet, bool may_copy);
/* bnet.c: the same, after splitting the text as rules are split. */
RuleSigns signs_of_rules(Context *ctx, const Document *document);

#endif
