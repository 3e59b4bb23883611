/* The words and operators of Boolean rules, with a start condition for each dialect. */

%option reentrant bison-bridge bison-locations prefix="rules_" extra-type="RuleParser *"
%option 8bit caseless never-interactive nodefault noyywrap noinput nounput warn
%option noyyalloc noyyrealloc noyyfree

%top{
#include "formats/networks/odd_names.h"
#include "rules.tab.h"
#define YYSTYPE RULES_STYPE
#define YYLTYPE Span
}

%{
#define YY_USER_ACTION                                                                             \
    *yylloc = yyextra->token = (Span){yyextra->source.chars + (yytext - yyextra->copy), (size_t)yyleng};
%}

%s BNET BNET_WORDS BOOLEANNET AEON NATIVE GINML

    /* Beyond ASCII, names may have letters from Latin to Arabic, such as the kappa of NF-kB, and
       those of Chinese, Japanese and Korean. */
LETTER [a-z0-9_.]|[\xC3-\xDF][\x80-\xBF]|(\xE3[\x81-\xBF]|[\xE4-\xED][\x80-\xBF])[\x80-\xBF]

%%

[ \t\f\v]+                  ;
[(),]                       return yytext[0];
"!"|"~"|"¬"                 return RULE_NOT;
"&"|"&&"|"∧"                return RULE_AND;
"|"|"||"|"∨"                return RULE_OR;
<BOOLEANNET,BNET,BNET_WORDS>"*" return RULE_AND;
<AEON>[?:]                  return yytext[0];
<AEON,NATIVE>"^"            return RULE_XOR;
<AEON>"=>"                  return RULE_IMPLIES;
<AEON>"<=>"                 return RULE_EQUIVALENT;
<BNET,BNET_WORDS>[?:]       return is_typed(yyextra) ? yytext[0] : RULE_OTHER;
<BNET,BNET_WORDS>"^"        return is_typed(yyextra) ? RULE_XOR : RULE_OTHER;
<BNET,BNET_WORDS>"=>"       return is_typed(yyextra) ? RULE_IMPLIES : RULE_OTHER;
<BNET,BNET_WORDS>"<=>"      return is_typed(yyextra) ? RULE_EQUIVALENT : RULE_OTHER;
<BOOLEANNET,BNET_WORDS>"not" return RULE_NOT;
<BOOLEANNET,BNET_WORDS>"and" return RULE_AND;
<BOOLEANNET,BNET_WORDS>"or" return RULE_OR;
<BOOLEANNET>{LETTER}({LETTER}|[+/-]|"−"|[;,]{LETTER}|":"[a-z])* |
<AEON>({LETTER}|[{}])+ |
<GINML>({LETTER}|-)+([:#][0-9]+)? |
<NATIVE>({LETTER}+|(`[^`\n]*`)+)(:[0-9]+)?|"$"[0-9]+ |
<BNET,BNET_WORDS>{LETTER}({LETTER}|"/"|"-"+{LETTER})*"+"* { yylval->RULE_WORD = yyextra->token; return RULE_WORD; }
(.|\n)[\x80-\xBF]*          return RULE_OTHER;
<<EOF>>                     { yyextra->token = span_from(yyextra->source, yyextra->source.length); return 0; }

%%

void *yyalloc(yy_size_t bytes, yyscan_t scanner) {
    return yyrealloc(NULL, bytes, scanner);
}

void *yyrealloc(void *block, yy_size_t bytes, yyscan_t scanner) {
    return scratch_resize(yyget_extra(scanner)->ctx, block, bytes, 1);
}

void yyfree(void *block, yyscan_t scanner) {
    scratch_free(yyget_extra(scanner)->ctx, block);
}

static yyscan_t open_scanner(RuleParser *parser, bool masks) {
    if (parser->source.length > INT32_MAX - 2) {
        fail(parser->ctx, STATUS_LIMIT, "a rule may be at most 2 GiB long");
    }
    char *copy = NEW_ZEROED(parser->ctx, char, parser->source.length + 2);
    parser->copy = memcpy(copy, parser->source.chars, parser->source.length);
    mask_odd_names(parser, copy, masks ? parser->source.length : 0);
    yyscan_t scanner;
    yylex_init_extra(parser, &scanner);
    yy_scan_buffer(copy, parser->source.length + 2, scanner);
    struct yyguts_t *yyg = scanner;
    static const int conditions[] = {
        [DIALECT_BNET] = BNET, [DIALECT_BOOLEANNET] = BOOLEANNET, [DIALECT_AEON] = AEON, [DIALECT_NATIVE] = NATIVE,
        [DIALECT_GINML] = GINML};
    BEGIN(parser->in_words ? BNET_WORDS : conditions[parser->dialect]);
    return scanner;
}

static void close_scanner(RuleParser *parser, yyscan_t scanner) {
    yylex_destroy(scanner);
    scratch_free(parser->ctx, (char *)parser->copy);
}

void scan_rule(RuleParser *parser) {
    yyscan_t scanner = open_scanner(parser, true);
    rules_parse(scanner, parser);
    close_scanner(parser, scanner);
}

bool scans_as_one_word(RuleParser *parser, Span source) {
    parser->source = source;
    yyscan_t scanner = open_scanner(parser, false);
    YYSTYPE value;
    Span place;
    const bool is_one = yylex(&value, &place, scanner) == RULE_WORD && place.length == source.length;
    close_scanner(parser, scanner);
    return is_one;
}
