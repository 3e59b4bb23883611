#include "formats/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MEMORY_BUFFER = 256, FILE_BUFFER = 1 << 16 };

Writer writer_in_memory(Context *ctx, size_t most) {
    Writer writer = {.descriptor = -1, .most = most};
    vector_reserve(ctx, &writer.buffer, MEMORY_BUFFER);
    return writer;
}

Writer writer_to_descriptor(Context *ctx, int descriptor, const char *name) {
    Writer writer = {.descriptor = descriptor, .name = name};
    vector_reserve(ctx, &writer.buffer, FILE_BUFFER);
    return writer;
}

static _Noreturn void cannot_write(Context *ctx, const char *name) {
    fail(ctx, STATUS_ERROR, "cannot write %s: %s", name, strerror(errno));
}

void writer_flush(Context *ctx, Writer *writer) {
    const size_t count = writer->buffer.count;
    if (writer->descriptor < 0 || !count) {
        return;
    }
    if (writer->before_output) {
        writer->before_output->notify(ctx, writer->before_output);
    }
    writer->mid_line = writer->buffer.items[count - 1] != '\n';
    writer->buffer.count = 0;
    for (size_t done = 0; done < count;) {
        const ssize_t written =
            write(writer->descriptor, writer->buffer.items + done, count - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno != EINTR) {
            writer->error = errno;
            cannot_write(ctx, writer->name);
        } else if (atomic_load(&ctx->interrupted)) {
            fail(ctx, STATUS_INTERRUPTED, "interrupted");
        }
    }
}

void writer_free(Context *ctx, Writer *writer) {
    vector_free(ctx, &writer->buffer);
}

Span writer_contents(Context *ctx, Writer *writer) {
    vector_push(ctx, &writer->buffer, '\0');
    return (Span){writer->buffer.items, --writer->buffer.count};
}

void write_span(Context *ctx, Writer *writer, Span span) {
    tick(ctx);
    if (writer->most && (writer->overflowed || writer->buffer.count + span.length > writer->most)) {
        span.length = writer->overflowed ? 0
                                         : utf8_prefix(span.chars, span.length,
                                                       writer->most - writer->buffer.count);
        writer->overflowed = true;
    }
    if (writer->descriptor < 0) {
        vector_reserve(ctx, &writer->buffer, writer->buffer.count + span.length);
    }
    while (span.length) {
        if (writer->buffer.count == writer->buffer.capacity) {
            writer_flush(ctx, writer);
            poll_limits(ctx);
        }
        const size_t part = MIN(span.length, writer->buffer.capacity - writer->buffer.count);
        memcpy(writer->buffer.items + writer->buffer.count, span.chars, part);
        writer->buffer.count += part;
        span = span_from(span, part);
    }
}

void write_format(Context *ctx, Writer *writer, const char *format, ...) {
    char small[256];
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)vsnprintf(small, sizeof small, format, arguments);
    va_end(arguments);
    if (length < sizeof small) {
        write_span(ctx, writer, (Span){small, length});
        return;
    }
    char *large = NEW_ARRAY(ctx, char, length + 1);
    va_start(arguments, format);
    vsnprintf(large, length + 1, format, arguments);
    va_end(arguments);
    write_span(ctx, writer, (Span){large, length});
    scratch_free(ctx, large);
}

void write_word(Context *ctx, Writer *writer, uint64_t word) {
    char digits[20];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + word % 10);
        word /= 10;
    } while (word);
    write_span(ctx, writer, (Span){digits + first, sizeof digits - first});
}

void write_number(Context *ctx, Writer *writer, Num number) {
    if (num_is_small(number)) {
        write_word(ctx, writer, (uint64_t)num_small(number));
    } else if (writer->most && num_bits(number) / 4 > writer->most) {
        writer->overflowed = true;
    } else {
        char *digits = num_to_string(ctx, number);
        write_string(ctx, writer, digits);
        scratch_free(ctx, digits);
    }
}

void write_spaces(Context *ctx, Writer *writer, size_t count) {
    while (count--) {
        write_char(ctx, writer, ' ');
    }
}

struct OutputFile {
    Writer writer;
    bool open;
    char target[PATH_MAX];
    char temporary[PATH_MAX + 32]; /* empty when there is none to remove */
};

static void release_output(void *block) {
    const OutputFile *file = block;
    if (file->open) {
        close(file->writer.descriptor);
    }
    if (file->temporary[0]) {
        unlink(file->temporary);
    }
}

static int create_beside_target(OutputFile *file) {
    const char *slash = strrchr(file->target, '/');
    const int folder = slash ? (int)(slash + 1 - file->target) : 0;
    for (unsigned attempt = 0;; attempt++) {
        snprintf(file->temporary, sizeof file->temporary, "%.*s.fdds-%d-%u", folder, file->target,
                 (int)getpid(), attempt);
        const int descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            return descriptor;
        }
        file->temporary[0] = '\0';
        if (errno != EEXIST) {
            return -1;
        }
    }
}

/* A link keeps pointing at the file, the file keeps its permissions, and a device or a pipe is
 * written directly. */
OutputFile *output_open(Context *ctx, const char *path) {
    OutputFile *file = scratch_guard(ctx, sizeof *file, release_output);
    file->writer = writer_to_descriptor(ctx, -1, path);
    struct stat existing;
    const bool exists = stat(path, &existing) == 0;
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT) {
        cannot_write(ctx, path);
    }
    if (!exists || !realpath(path, file->target)) {
        snprintf(file->target, sizeof file->target, "%s", path);
    }
    const bool direct = exists && !S_ISREG(existing.st_mode);
    file->writer.descriptor =
        direct ? open(path, O_WRONLY | O_CLOEXEC) : create_beside_target(file);
    if (file->writer.descriptor < 0) {
        cannot_write(ctx, path);
    }
    file->open = true;
    if (exists && !direct) {
        fchmod(file->writer.descriptor, existing.st_mode & 0777);
    }
    return file;
}

Writer *output_writer(OutputFile *file) {
    return &file->writer;
}

void output_commit(Context *ctx, OutputFile *file) {
    Writer *writer = &file->writer;
    writer_flush(ctx, writer);
    if (file->temporary[0] && fsync(writer->descriptor) != 0 && errno != EINVAL) {
        cannot_write(ctx, writer->name);
    }
    file->open = false;
    if (close(writer->descriptor) != 0 ||
        (file->temporary[0] && rename(file->temporary, file->target) != 0)) {
        cannot_write(ctx, writer->name);
    }
    file->temporary[0] = '\0';
    writer_free(ctx, writer);
    scratch_free(ctx, file);
}
