/* The one place where bytes become lines of text. They are UTF-8, unless a byte-order mark, the
 * caller or XML's declaration names another encoding. UTF-8 is not checked here: a comment needs no
 * decoding, so a reader checks what becomes a name or a text. */
#ifndef FDDS_FORMATS_TEXT_LINES_H
#define FDDS_FORMATS_TEXT_LINES_H

#include "base/memory.h"
#include "base/text.h"

typedef struct LineReader LineReader;

/* "-" is standard input. The name or path must outlive the reader. */
LineReader *lines_open(Context *ctx, const char *path);
LineReader *lines_open_as(Context *ctx, const char *name, const char *path);
LineReader *lines_of_bytes(Context *ctx, const char *name, Span bytes);
void lines_close(Context *ctx, LineReader *reader);

/* Before any line is read. NULL names none, and a byte-order mark overrides it. */
void lines_decode_as(LineReader *reader, const char *encoding);

/* Fails as lines_open() would, without opening the file, which may be a pipe. */
void check_readable(Context *ctx, const char *path);

/* The line has no terminator and lasts until the next call. It never waits for more than one
 * line. */
bool lines_next(Context *ctx, LineReader *reader, Span *line);

/* For a file that may be no text, before any line is read. The caller frees the bytes. */
bool lines_begin_with(Context *ctx, LineReader *reader, Span mark);
Span lines_take_bytes(Context *ctx, LineReader *reader);

/* Makes the next call give the same line again. */
void lines_repeat(LineReader *reader);

const char *lines_name(const LineReader *reader);
size_t lines_number(const LineReader *reader);

#endif
