/* Running scripts, one statement at a time as they are read. */
#ifndef FDDS_LANG_EVAL_SCRIPT_H
#define FDDS_LANG_EVAL_SCRIPT_H

#include "lang/eval/statements.h"
#include "lang/syntax/parser.h"

#include "os/files.h"

/* A file that is being run. */
typedef struct Script {
    FileIdentity file;
    const struct Script *outer;
} Script;

/* Lines from a LineReader, with pending output flushed before each if `flushed` is set. */
typedef struct {
    LineSource source;
    LineReader *reader;
    Writer *flushed;
} ReaderSource;

ReaderSource reader_source(LineReader *reader);

Flow run_file(Interpreter *in, const Text *path);

/* For a caller that holds no object. A failure is the caller's to catch. */
void run_text(Interpreter *in, const char *name, Span statements);
/* The syntax tree of a text that is one statement. */
const Node *parse_text(Interpreter *in, const char *name, Span text);

/* The value of the last expression of a script, which runs apart and can have no effect. It is the
 * file of this name unless `text` is given. */
Value load_script(Interpreter *in, const char *name, const Span *text);

typedef struct {
    Status status;
    bool quit; /* by the statement, rather than by reaching the end */
} Ending;

/* For the outermost caller, which holds no object. Runs until the source ends or fails, and reports
 * the failure. The interpreter can then go on. With no source, `name` is a file to run. */
Ending run_outermost(Interpreter *in, LineSource *source, const char *name);

#endif
