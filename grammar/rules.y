/* Boolean rules. The scanner decides which operators a dialect has; their precedence is shared. */

%require "3.6"
%define api.prefix {rules_}
%define api.pure full
%define api.value.type union
%define api.location.type {Span}
%define api.token.prefix {RULE_}
%define parse.error custom
%expect 0
%locations
%lex-param {void *scanner}
%parse-param {void *scanner} {RuleParser *parser}

%code requires {
#include "formats/networks/rule.h"
}

%code provides {
int rules_lex(RULES_STYPE *value, Span *at, void *scanner);
}

%code {
/* Published rules nest ten thousand deep. The stack is scratch memory, so only the budget bounds it. */
#define YYMAXDEPTH (1 << 30)
#define YYMALLOC(bytes) scratch_resize(parser->ctx, NULL, bytes, 1)
#define YYFREE(block) scratch_free(parser->ctx, block)
#define YYLLOC_DEFAULT(current, parts, count)                                                      \
    ((current) = span_across(YYRHSLOC(parts, (count) > 0), YYRHSLOC(parts, count)))

static void rules_error(const Span *at, void *scanner, RuleParser *parser, const char *message) {
    (void)at;
    (void)scanner;
    fail(parser->ctx, STATUS_LIMIT, "%s", message);
}
}

%token <Span> WORD
%token NOT AND OR XOR IMPLIES EQUIVALENT OTHER
%nterm <Span> name
%nterm <Operand> rule
%nterm <size_t> arguments

%left EQUIVALENT
%right IMPLIES
%right '?' ':'
%left OR
%left AND
%left XOR
%precedence NOT

%%

whole: rule { parser->result = $1; }

rule
    : name                   { $$ = (Operand){.word = $1}; }
    | WORD '(' arguments ')' { $$ = rule_call(parser, $1, $3); }
    | '(' rule ')'           { $$ = $2; $$.first_xor = $$.last_xor = NULL; }
    | NOT rule               { $$ = rule_not(parser, $2); }
    | rule XOR rule
        {
            $$ = rule_combine(parser, OPERATOR_XOR, $1, $3);
            $$.first_xor = $1.first_xor ? $1.first_xor : @2.chars;
            $$.last_xor = @2.chars;
        }
    | rule AND rule
        {
            refuse_xor_beside_and(parser, @1, $1.last_xor, @3, $3.first_xor);
            $$ = rule_combine(parser, OPERATOR_AND, $1, $3);
        }
    | rule OR rule           { $$ = rule_combine(parser, OPERATOR_OR, $1, $3); }
    | rule '?' rule ':' rule { $$ = rule_choose(parser, $1, $3, $5); }
    | rule IMPLIES rule      { $$ = rule_combine(parser, OPERATOR_IMPLIES, $1, $3); }
    | rule EQUIVALENT rule   { $$ = rule_combine(parser, OPERATOR_EQUIVALENT, $1, $3); }

name
    : WORD
    | name WORD              { $$ = rule_join_words(parser, $1, $2); }

arguments
    : rule                   { $$ = rule_argument(parser, $1); }
    | arguments ',' rule     { $$ = $1; rule_argument(parser, $3); }

%%

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, RuleParser *parser) {
    (void)scanner;
    yysymbol_kind_t expected[YYNTOKENS];
    const int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    bool wanted_operand = false;
    for (int i = 0; i < count; i++) {
        wanted_operand |= expected[i] == YYSYMBOL_NOT;
    }
    rule_unexpected(parser, wanted_operand);
}
