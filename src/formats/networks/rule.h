/* Boolean rules in each dialect, parsed by grammar/rules.y straight into a network's gates. */
#ifndef FDDS_FORMATS_NETWORKS_RULE_H
#define FDDS_FORMATS_NETWORKS_RULE_H

#include "formats/text/document.h"
#include "networks/circuits/network.h"

typedef enum {
    DIALECT_BNET,
    DIALECT_BOOLEANNET,
    DIALECT_AEON,
    DIALECT_NATIVE,
    DIALECT_GINML
} Dialect;

/* A word stays unresolved until it is used, since it may turn out to be a target or a threshold. */
typedef struct {
    Span word; /* empty once it is a signal */
    Signal signal;
    const char *first_xor, *last_xor; /* of an exclusive or that has no brackets round it */
} Operand;

typedef struct RuleParser {
    Context *ctx;
    const Document *document;
    Network *network;
    Dialect dialect;
    bool closed;     /* a name that is not yet a variable is an error */
    bool edits;      /* the network had its variables before */
    const char *now; /* "t" where `a(t)` stands for a; may be NULL */
    Signal (*meaning)(struct RuleParser *self, Span word); /* of all words, unless it is NULL */

    SignalVector numbered; /* $1, $2, ... */
    Span source, token;
    bool in_words;       /* not, and, or are operators in this source */
    const char *copy;    /* of the source, which the scanner reads */
    VECTOR(Span) spaced; /* each use of a name of several words */
    Index odd_names;     /* see odd_names.h */
    VECTOR(size_t) odd_uses;
    size_t longest_odd_name;
    VECTOR(Operand) arguments;
    Operand result;
} RuleParser;

void rule_parser_free(RuleParser *parser);

/* Rules that are given as a text are no tool's file, so they may use the operators of every tool.
 */
static inline bool is_typed(const RuleParser *parser) {
    return parser->document->name == typed_rules_name;
}

/* Whether it has the sign of one, or not, and or or before a term, where that cannot be a name. */
bool has_operator(Span text);

/* The source is part of the document's text. */
Signal parse_rule(RuleParser *parser, Span source);

/* The variable that a lone name stands for. */
Variable *parse_target(RuleParser *parser, Span source);

/* Gives the variable its rule; `line` is the number of the line that both are on. */
void define_variable(RuleParser *parser, Span target, Span rule, size_t line);

/* Names such as Ca2+ and NF-kB have signs, so a sum would pass for an input. This fails for one
 * that is made of variables, constants and these signs, and for `1-x`. */
void refuse_arithmetic(const RuleParser *parser, const char *signs);

/* Likewise a name of several words might lack an operator. Unless its variable has a rule or an
 * initial level, it must stand in brackets of its own, and not lead from one variable to another.
 */
void refuse_missing_operators(RuleParser *parser);

/* For the grammar and its scanner. */
typedef enum {
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_XOR,
    OPERATOR_IMPLIES,
    OPERATOR_EQUIVALENT
} RuleOperator;

void scan_rule(RuleParser *parser);
bool scans_as_one_word(RuleParser *parser, Span source);
Span rule_join_words(RuleParser *parser, Span name, Span word);
Operand rule_not(RuleParser *parser, Operand a);
Operand rule_combine(RuleParser *parser, RuleOperator connective, Operand a, Operand b);
/* For the two sides of an &, each with its nearest ^ outside brackets, or NULL. */
void refuse_xor_beside_and(const RuleParser *parser, Span left, const char *left_xor, Span right,
                           const char *right_xor);
Operand rule_choose(RuleParser *parser, Operand test, Operand then, Operand otherwise);

/* Adds an argument, and returns how many earlier ones are waiting, of this call and of outer
 * ones. */
size_t rule_argument(RuleParser *parser, Operand argument);
Operand rule_call(RuleParser *parser, Span name, size_t first_argument);
_Noreturn void rule_unexpected(RuleParser *parser, bool wanted_operand);

#endif
