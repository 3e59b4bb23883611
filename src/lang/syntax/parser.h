/* Parses one statement at a time, and reads no line before it is needed. The grammar and the
 * scanner are in grammar/; tokens.c stands between them. */
#ifndef FDDS_LANG_SYNTAX_PARSER_H
#define FDDS_LANG_SYNTAX_PARSER_H

#include "base/index.h"
#include "lang/syntax/syntax.h"

/* The version that saved scripts are marked with, in a first line "# fdds format 1". */
#define SCRIPT_FORMAT_MARK "# fdds format "
/* The newest. A file has the lowest that holds it; docs/formats.md says what each adds. */
enum { SCRIPT_FORMAT = 3 };

enum { MOST_BRACKETS = 1000 };

typedef struct LineSource {
    /* `continuing` when the line is needed to finish a statement. */
    bool (*next)(Context *ctx, struct LineSource *self, bool continuing, Span *line);
    size_t lines_read;
} LineSource;

typedef struct {
    Root root;
    Context *ctx;
    LineSource *source;
    const Text *file;
    Location *error_at;     /* receives the place of a syntax error */
    const Index *variables; /* their names; one of them hides the keyword `while` */

    void *scanner;
    VECTOR(char) buffer;              /* the line, for the scanner to write in */
    VECTOR(const SourceLine *) lines; /* of the statement so far */
    bool line_open;
    Location token;
    int last_token, token_before;
    VECTOR(Location) open;      /* brackets and blocks */
    size_t brackets, functions; /* how many are open */
    bool in_statement, ended;
    unsigned modes_as_names; /* a bit for each SolveMode whose word this source has used so */
    bool while_is_a_name;    /* this statement has used it as one */

    NumVector numbers;
    VECTOR(Node *) pending; /* children of nodes not yet made */
    const Node *statement;
} Parser;

void parser_open(Context *ctx, Parser *parser, LineSource *source, const Text *file,
                 Location *error_at, const Index *variables);
void parser_close(Parser *parser);

/* NULL at the end of the input. */
const Node *parse_statement(Parser *parser);

/* For the grammar and its scanner. */
void scanner_open(Parser *parser);
void scanner_begin_line(Parser *parser);
void scanner_close(Parser *parser);

_Noreturn void syntax_error(Parser *parser, Location at, const char *format, ...) PRINTF_LIKE(3);
_Noreturn void unexpected_token(Parser *parser, const char *expected);
_Noreturn void refuse_fraction(Parser *parser, Location at);

Num scan_digits(Parser *parser, Span digits);
/* Whether a name after a 0 is the rest of a number such as 0xFF. A variable of that name hides it.
 */
bool is_hexadecimal(Parser *parser, Span name);
Num scan_hexadecimal(Parser *parser, Span digits);
Num scan_raised_or_lowered_digits(Parser *parser, Span digits);
const NumList *scan_flat_tree(Parser *parser, Span children);
const Text *scan_text(Parser *parser, Span quoted);

/* Returns where in `pending` the node stands. */
size_t push_child(Parser *parser, Node *node, Join join);

/* Makes a node of the pending children from `first` on. */
Node *gather_children(Parser *parser, NodeKind kind, Location at, size_t first);

/* The same, but a lone child stands for itself. */
Node *gather_chain(Parser *parser, NodeKind kind, Location at, size_t first);

/* Children that are NULL are left out. */
Node *make_node(Parser *parser, NodeKind kind, Location at, Node *a, Node *b, Node *c);
Node *with_text(Node *node, const Text *text);
Node *number_node(Parser *parser, NodeKind kind, Location at, Num number);

/* The text from `start` to the current token, with or without that. */
Node *source_node(Parser *parser, Location start, bool with_token);

#endif
