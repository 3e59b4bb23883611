/* Buffered text output, to memory, a file descriptor or a callback. */
#ifndef FDDS_BASE_WRITER_H
#define FDDS_BASE_WRITER_H

#include "base/memory.h"
#include "base/text.h"

typedef struct Drain {
    void (*take)(Context *ctx, struct Drain *self, Span text);
} Drain;

typedef struct {
    VECTOR(char) buffer;
    Drain *drain;     /* in place of the descriptor; may be NULL */
    size_t flushed;   /* how much of the buffer has reached the descriptor */
    const char *name; /* for messages */
    size_t most;      /* in memory: the length beyond which text is dropped; 0 for no limit */
    Observer *before_output; /* told before text reaches the descriptor; may be NULL */
    size_t spill_at; /* for a spool still in memory, the length at which it moves to a file */
    int descriptor;  /* -1 to keep the text in memory */
    int error;       /* the errno of a failed write */
    bool overflowed; /* text was dropped, so long output may stop early */
    bool mid_line;   /* what reached the descriptor does not end with a line feed */
} Writer;

Writer writer_in_memory(Context *ctx, size_t most);
Writer writer_to_descriptor(Context *ctx, int descriptor, const char *name);
Writer writer_to_drain(Context *ctx, Drain *drain);
/* What a failure leaves unwritten stays in the buffer, unless the descriptor refused it. */
void writer_flush(Context *ctx, Writer *writer);
void writer_discard(Writer *writer);
/* With errno as the reason. */
_Noreturn void cannot_write(Context *ctx, const char *name);
void writer_free(Context *ctx, Writer *writer);

/* What a writer in memory holds, with a NUL after it. */
Span writer_contents(Context *ctx, Writer *writer);
/* The same as a text. Frees the writer. */
const Text *writer_finish(Context *ctx, Writer *writer);

void write_span(Context *ctx, Writer *writer, Span span);
void write_format(Context *ctx, Writer *writer, const char *format, ...) PRINTF_LIKE(3);
void write_word(Context *ctx, Writer *writer, uint64_t word);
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

/* The same as write_span(), but each byte that is not UTF-8 becomes the character U+FFFD. */
void write_as_utf8(Context *ctx, Writer *writer, Span span);

/* Text that reaches its target whole or not at all. It waits in memory, and in a nameless temporary
 * file once it would take an eighth of what is left of the budget. */
Writer *spool_open(Context *ctx);
/* Frees the spool. Only a reader that stalls until a limit is reached gets part of it. */
void spool_finish(Context *ctx, Writer *spool, Writer *target);

#endif
