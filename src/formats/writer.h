/* Buffered text output, to memory or to a file descriptor. */
#ifndef FDDS_FORMATS_WRITER_H
#define FDDS_FORMATS_WRITER_H

#include "base/number.h"
#include "base/text.h"

typedef struct {
    VECTOR(char) buffer;
    int descriptor;   /* -1 to keep the text in memory */
    const char *name; /* for messages */
    size_t most;      /* in memory: the length beyond which text is dropped; 0 for no limit */
    bool overflowed;  /* text was dropped, so long output may stop early */
    Observer *before_output; /* told before text reaches the descriptor; may be NULL */
    bool mid_line;           /* what reached it does not end with a line feed */
    int error;               /* the errno of a failed write */
} Writer;

Writer writer_in_memory(Context *ctx, size_t most);
Writer writer_to_descriptor(Context *ctx, int descriptor, const char *name);
void writer_flush(Context *ctx, Writer *writer);
void writer_free(Context *ctx, Writer *writer);

/* What a writer in memory holds, with a NUL after it. */
Span writer_contents(Context *ctx, Writer *writer);

void write_span(Context *ctx, Writer *writer, Span span);
void write_format(Context *ctx, Writer *writer, const char *format, ...) PRINTF_LIKE(3);
void write_word(Context *ctx, Writer *writer, uint64_t word);
void write_number(Context *ctx, Writer *writer, Num number);
void write_spaces(Context *ctx, Writer *writer, size_t count);

static inline void write_string(Context *ctx, Writer *writer, const char *string) {
    write_span(ctx, writer, span_of(string));
}

static inline void write_char(Context *ctx, Writer *writer, char c) {
    if (writer->buffer.count < writer->buffer.capacity && !writer->most) {
        writer->buffer.items[writer->buffer.count++] = c;
    } else {
        write_span(ctx, writer, (Span){&c, 1});
    }
}

/* A file that is written beside its target and renamed, so that a failure leaves the old one whole.
 */
typedef struct OutputFile OutputFile;

OutputFile *output_open(Context *ctx, const char *path);
Writer *output_writer(OutputFile *file);
void output_commit(Context *ctx, OutputFile *file);

#endif
