/* Parses one statement at a time, and reads no line before it is needed. The grammar and the
 * scanner are in grammar/; tokens.c stands between them. */
#ifndef FDDS_LANG_SYNTAX_PARSER_H
#define FDDS_LANG_SYNTAX_PARSER_H

#include "formats/text/document.h"
#include "lang/syntax/syntax.h"

/* Saved scripts begin with this mark and the number of their format. */
#define SCRIPT_FORMAT_MARK "# fdds format "
/* A comment that begins so, and goes on with a text, gives the folder for the paths in the lines
 * after it. A saved function needs one if it was written in another folder. */
#define SCRIPT_FOLDER_MARK "# fdds folder "
/* Every file is saved in this one. upgrade.h reads the earlier ones. */
enum { SCRIPT_FORMAT = 4 };

enum { MOST_BRACKETS = 1000 };

typedef struct LineSource {
    /* `continuing` when the line is needed to finish a statement. */
    bool (*next)(Context *ctx, struct LineSource *self, bool continuing, Span *line);
    size_t lines_read;
    bool is_typed; /* at the prompt, so there is no end to read up to */
} LineSource;

typedef struct {
    Root root;
    Context *ctx;
    LineSource *source;
    const Text *file, *folder;
    Location *error_at;   /* receives the place of a syntax error */
    NoteListener *notes;  /* hears of the names that an upgrade changes */
    const Text *upgraded; /* all the lines of a file of an earlier format, or NULL */
    Span upgraded_rest;   /* those of them that are still to be read */

    void *scanner;
    VECTOR(char) buffer;              /* the line, for the scanner to write in */
    VECTOR(const SourceLine *) lines; /* of the statement so far */
    bool line_open;
    Location token;
    int last_token, token_before;
    struct {
        bool is_scanned;
        int token;
        union LANGUAGE_STYPE *value;
        Location at;
    } next;                     /* the token after a name, which decides what the name is */
    VECTOR(Location) open;      /* brackets and blocks */
    size_t brackets, functions; /* how many are open */
    bool in_statement, ended;

    NumVector numbers;
    VECTOR(Node *) pending; /* children of nodes not yet made */
    const Node *statement;
} Parser;

void parser_open(Context *ctx, Parser *parser, LineSource *source, const Text *file,
                 Location *error_at, NoteListener *notes);
void parser_close(Parser *parser);

/* NULL at the end of the input. */
const Node *parse_statement(Parser *parser);

/* Whether a variable could have this name. */
bool is_a_name(Context *ctx, const Text *text);

/* The next token, with every word that is not reserved as a plain name. The end of a line is a
 * separator, unless the statement goes on. */
int next_token(Parser *parser, union LANGUAGE_STYPE *value);

/* For the grammar and its scanner. */
void scanner_open(Parser *parser);
void scanner_begin_line(Parser *parser, Span line);
void scanner_close(Parser *parser);

_Noreturn void syntax_error(Parser *parser, Location at, const char *format, ...) PRINTF_LIKE(3);
_Noreturn void unexpected_token(Parser *parser, const char *expected);

Num scan_digits(Parser *parser, Span digits);
Num scan_hexadecimal(Parser *parser, Span digits);
Num scan_raised_or_lowered_digits(Parser *parser, Span digits);
const NumList *scan_flat_tree(Parser *parser, Span children);
const Text *scan_text(Parser *parser, Span quoted);
/* The name for \alpha, \textit{a\_b} or X_{1}; NULL if that would be no name. */
const Text *scan_latex_name(Parser *parser, Span written);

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
