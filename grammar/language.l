/* The tokens of one line of the language. src/lang/syntax/tokens.c joins the lines up. */

%option reentrant bison-bridge prefix="language_scanner_" extra-type="Parser *"
%option 8bit full never-interactive nodefault noyywrap noinput nounput warn
%option noyyalloc noyyrealloc noyyfree

%top{
#include "language.tab.h"
#define YYSTYPE LANGUAGE_STYPE
#define YY_DECL int language_scan(YYSTYPE *yylval_param, yyscan_t yyscanner)
}

%{
#define PARSER yyextra
#define TEXT(skipped_before, skipped_after)                                                        \
    ((Span){yytext + (skipped_before), (size_t)yyleng - (skipped_before) - (skipped_after)})
#define HERE()                                                                                     \
    (PARSER->token.offset = (uint32_t)(yytext - PARSER->buffer.items),                             \
     PARSER->token.length = (uint32_t)yyleng, PARSER->token)
#define GIVE(token) return ((void)HERE(), (token))
#define GIVE_WITH(token, value) return ((void)HERE(), yylval->token = (value), token)
%}

DIGITS    [0-9]+
BRANCH    [0-9]*("$"{DIGITS}|"{}")
RAISED    ("⁰"|"¹"|"²"|"³"|"⁴"|"⁵"|"⁶"|"⁷"|"⁸"|"⁹")+
LOWERED   (\xE2\x82[\x80-\x89])+
    /* Latin, Greek and Cyrillic letters, without the signs for times and divide among them. */
LETTER    [A-Za-z_]|\xC3[\x80-\x96\x98-\xB6\xB8-\xBF]|[\xC4-\xD3][\x80-\xBF]
NOT_C     [ABD-Za-z_]|\xC3[\x80-\x96\x98-\xB6\xB8-\xBF]|[\xC4-\xD3][\x80-\xBF]
AFTER_C   [A-Za-z]|\xC3[\x80-\x96\x98-\xB6\xB8-\xBF]|[\xC4-\xD3][\x80-\xBF]
TAIL      ({LETTER}|[0-9'])*
    /* A C before a digit is a cycle, never the start of a name: C2X is C2 times X. */
NAME      {NOT_C}{TAIL}|C|C({AFTER_C}|'|_{LETTER}){TAIL}
    /* Unicode's blanks of every width, and the invisible signs for a call and a product. */
BLANK     [ \t\f\v]|\xC2\xA0|\xE2\x80[\x80-\x8A\xAF]|\xE2\x81[\x9F\xA1\xA2]|\xE3\x80\x80
    /* LaTeX's blanks, and the commands that only give a bracket its size. */
SPACING   \\([ ,:;!]|q?quad|left|right|[Bb]igg?[lr]?)

%%

{BLANK}+|{SPACING}          ;
#.*                         ;

let                         GIVE(TOKEN_LET);
unknown                     GIVE(TOKEN_UNKNOWN);
print                       GIVE(TOKEN_PRINT);
assert                      GIVE(TOKEN_ASSERT);
solve                       GIVE(TOKEN_SOLVE);
up[ \t]+to/[^A-Za-z_]       GIVE(TOKEN_UP_TO);
for                         GIVE(TOKEN_FOR);
while                       GIVE(TOKEN_WHILE);
in                          GIVE(TOKEN_IN);
do                          GIVE(TOKEN_DO);
if                          GIVE(TOKEN_IF);
then                        GIVE(TOKEN_THEN);
else                        GIVE(TOKEN_ELSE);
end                         GIVE(TOKEN_END);
where                       GIVE(TOKEN_WHERE);
not                         GIVE(TOKEN_NOT);
and                         GIVE(TOKEN_AND);
or                          GIVE(TOKEN_OR);
true                        GIVE(TOKEN_TRUE);
false                       GIVE(TOKEN_FALSE);
none                        GIVE(TOKEN_NONE);
(\\b?)?mod                  GIVE_WITH(TOKEN_MULTIPLICATIVE, JOIN_MODULO);

{DIGITS}                    GIVE_WITH(TOKEN_NUMBER, scan_digits(PARSER, TEXT(0, 0)));
0x[0-9A-Fa-f]+              GIVE_WITH(TOKEN_NUMBER, scan_hexadecimal(PARSER, TEXT(2, 0)));
0x{TAIL}                    { yyless(1); GIVE_WITH(TOKEN_NUMBER, ZERO); }
{DIGITS}("."{DIGITS}|[eE]"+"?{DIGITS}) GIVE(TOKEN_FRACTION);
{RAISED}                    GIVE_WITH(TOKEN_EXPONENT, scan_raised_or_lowered_digits(PARSER, TEXT(0, 0)));
"$"{DIGITS}                 GIVE_WITH(TOKEN_NUMBERED, scan_digits(PARSER, TEXT(1, 0)));
"{"({BRANCH}", ")*[0-9]*"$"{DIGITS}"}" {
                                /* A tree as saved files have it, millions of times, is one token. */
                                GIVE_WITH(TOKEN_FLAT_TREE, scan_flat_tree(PARSER, TEXT(1, 1)));
                            }
C{DIGITS}                   GIVE_WITH(TOKEN_CYCLE, scan_digits(PARSER, TEXT(1, 0)));
C_{DIGITS}                  GIVE_WITH(TOKEN_CYCLE, scan_digits(PARSER, TEXT(2, 0)));
"C_{"{DIGITS}"}"            GIVE_WITH(TOKEN_CYCLE, scan_digits(PARSER, TEXT(3, 1)));
C{LOWERED}                  GIVE_WITH(TOKEN_CYCLE, scan_raised_or_lowered_digits(PARSER, TEXT(1, 0)));
C/([([]|\\left)             GIVE(TOKEN_COMPONENT);
C_/"{"                      GIVE(TOKEN_COMPONENT);
C_                          GIVE(TOKEN_INVALID);
"$"[a-z_]+ |
{NAME}                      GIVE_WITH(TOKEN_NAME, text_new(PARSER->ctx, yytext, (size_t)yyleng));
\"([^"\\]|\\.)*\"           {
                                if (utf8_valid_prefix(TEXT(0, 0)) < (size_t)yyleng) {
                                    GIVE(TOKEN_INVALID);
                                }
                                GIVE_WITH(TOKEN_TEXT, scan_text(PARSER, TEXT(0, 0)));
                            }

"+"                         GIVE('+');
"-"|"−"|"–"|"‐"|"‑"         GIVE('-');
"*"|"×"|"·"|"⋅"|"∗"|"∙"|"⨯" |
\\(times|cdot|ast)          GIVE_WITH(TOKEN_MULTIPLICATIVE, JOIN_TIMES);
"/"|"÷"|\\div               GIVE_WITH(TOKEN_MULTIPLICATIVE, JOIN_DIVIDE);
"//"                        GIVE_WITH(TOKEN_MULTIPLICATIVE, JOIN_QUOTIENT);
"^"|"**"                    GIVE_WITH(TOKEN_MULTIPLICATIVE, JOIN_POWER);
"=="                        GIVE_WITH(TOKEN_RELATION, JOIN_EQUAL);
"!="|"≠"|\\neq?             GIVE_WITH(TOKEN_RELATION, JOIN_UNEQUAL);
"<"                         GIVE_WITH(TOKEN_RELATION, JOIN_LESS);
"<="|"≤"|\\le(q|qslant)?   GIVE_WITH(TOKEN_RELATION, JOIN_AT_MOST);
">"                         GIVE_WITH(TOKEN_RELATION, JOIN_GREATER);
">="|"≥"|\\ge(q|qslant)?   GIVE_WITH(TOKEN_RELATION, JOIN_AT_LEAST);
".."                        GIVE(TOKEN_RANGE);
"->"|"→"                    GIVE(TOKEN_ARROW);
";"                         GIVE(TOKEN_SEPARATOR);
[][(){}=,:?]                GIVE(yytext[0]);

    /* The rest of what `latex` writes for a system or a polynomial, and a paper's bold 0 and 1. */
\\[{}]                      GIVE(yytext[1]);
"t_{"{DIGITS}"}"            GIVE_WITH(TOKEN_NUMBERED, scan_digits(PARSER, TEXT(3, 1)));
"\\mbox{ where }"           GIVE(TOKEN_WHERE);
"\\mathbf{"{DIGITS}"}"      GIVE_WITH(TOKEN_NUMBER, scan_digits(PARSER, TEXT(8, 1)));
{NOT_C}{TAIL}"_{"{DIGITS}"}" |
\\[A-Za-z]+                 |
\\(textit|mathit)"{"[^{}]*"}" {
                                yylval->TOKEN_NAME = scan_latex_name(PARSER, TEXT(0, 0));
                                GIVE(yylval->TOKEN_NAME ? TOKEN_NAME : TOKEN_INVALID);
                            }

(.|\n)[\x80-\xBF]*          GIVE(TOKEN_INVALID);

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

void scanner_open(Parser *parser) {
    yylex_init_extra(parser, &parser->scanner);
}

/* The old buffer goes first, since switching from it would write into the new line. */
void scanner_begin_line(Parser *parser, Span line) {
    yypop_buffer_state(parser->scanner);
    vector_reserve(parser->ctx, &parser->buffer, line.length + 2);
    memcpy(parser->buffer.items, line.chars, line.length);
    memset(parser->buffer.items + line.length, 0, 2);
    parser->buffer.count = line.length + 2;
    yy_scan_buffer(parser->buffer.items, parser->buffer.count, parser->scanner);
}

void scanner_close(Parser *parser) {
    yylex_destroy(parser->scanner);
}
