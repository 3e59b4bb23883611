/* Bytes go through iconv if anything names their encoding, and are otherwise passed on as they are.
 * Lines are then cut from the result. */
#include "formats/text/lines.h"

#include "base/descriptor.h"
#include "base/writer.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum { CHUNK = 1 << 16 };

struct LineReader {
    const char *name;
    int descriptor; /* -1 when the bytes are in memory, or all read */
    bool owned;
    bool has_begun;    /* so the encoding is settled */
    char encoding[40]; /* empty for UTF-8 */
    bool converts;
    iconv_t converter;
    Span bytes;        /* that were read, and are not yet text */
    Span text;         /* that is not yet in a line */
    bool after_return; /* a line feed now would belong to the last line's end */
    bool repeat;
    size_t number;
    VECTOR(char) line;
    char chunk[CHUNK], converted[CHUNK / 16];
};

static void close_file(LineReader *reader) {
    if (reader->owned) {
        file_close(&reader->descriptor);
    }
    reader->descriptor = -1;
}

static void release_reader(void *block) {
    LineReader *reader = block;
    close_file(reader);
    if (reader->converts) {
        iconv_close(reader->converter);
    }
}

LineReader *lines_of_bytes(Context *ctx, const char *name, Span bytes) {
    LineReader *reader = scratch_guard(ctx, sizeof *reader, release_reader);
    reader->name = name;
    reader->descriptor = -1;
    reader->bytes = bytes;
    vector_reserve(ctx, &reader->line, 1);
    return reader;
}

static _Noreturn void cannot_read(Context *ctx, const char *name) {
    fail(ctx, STATUS_ERROR, "cannot read %s: %s", name, strerror(errno));
}

LineReader *lines_open(Context *ctx, const char *path) {
    return lines_open_as(ctx, path, path);
}

LineReader *lines_open_as(Context *ctx, const char *name, const char *path) {
    const bool standard = strcmp(path, "-") == 0;
    LineReader *reader = lines_of_bytes(ctx, standard ? "<stdin>" : name, span_of(""));
    reader->owned = !standard;
    reader->descriptor = standard ? STANDARD_INPUT : file_open(path, false);
    if (reader->descriptor < 0) {
        cannot_read(ctx, name);
    }
    return reader;
}

void check_readable(Context *ctx, const char *path) {
    if (strcmp(path, "-") != 0 && !file_is_readable(path)) {
        cannot_read(ctx, path);
    }
}

void lines_close(Context *ctx, LineReader *reader) {
    vector_free(ctx, &reader->line);
    scratch_free(ctx, reader);
}

/* False at the end of the input. The limits hold while it waits. */
static bool have_bytes(Context *ctx, LineReader *reader, size_t wanted) {
    while (reader->bytes.length < wanted && reader->descriptor >= 0) {
        const size_t kept = reader->bytes.length;
        reader->bytes.chars = memmove(reader->chunk, reader->bytes.chars, kept);
        const ssize_t got =
            descriptor_read(ctx, reader->descriptor, reader->chunk + kept, CHUNK - kept);
        if (got > 0) {
            reader->bytes.length += (size_t)got;
        } else if (got == 0) {
            close_file(reader);
        } else {
            cannot_read(ctx, reader->name);
        }
    }
    return reader->bytes.length >= wanted;
}

void lines_decode_as(LineReader *reader, const char *encoding) {
    snprintf(reader->encoding, sizeof reader->encoding, "%s", encoding ? encoding : "");
}

/* It waits for no byte beyond the first that differs. */
bool lines_begin_with(Context *ctx, LineReader *reader, Span mark) {
    size_t same = 0;
    while (same < mark.length && have_bytes(ctx, reader, same + 1) &&
           reader->bytes.chars[same] == mark.chars[same]) {
        same++;
    }
    return same == mark.length;
}

static bool take_byte_order_mark(Context *ctx, LineReader *reader) {
    static const struct {
        Span mark;
        const char *encoding;
    } marks[] = {{{"\xEF\xBB\xBF", 3}, ""},
                 {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                 {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
                 {{"\xFF\xFE", 2}, "UTF-16LE"},
                 {{"\xFE\xFF", 2}, "UTF-16BE"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (lines_begin_with(ctx, reader, marks[i].mark)) {
            reader->bytes = span_from(reader->bytes, marks[i].mark.length);
            lines_decode_as(reader, marks[i].encoding);
            return true;
        }
    }
    return false;
}

/* A declaration that can be read as ASCII is not in UTF-16, whatever it says. */
static void take_declared_encoding(Context *ctx, LineReader *reader) {
    enum { LONGEST_DECLARATION = 200 };
    have_bytes(ctx, reader, LONGEST_DECLARATION);
    const Span declaration = span_until(reader->bytes, ">");
    const char *key = span_find(declaration, "encoding");
    Span rest = span_between(key ? key : declaration.chars + declaration.length,
                             declaration.chars + declaration.length);
    rest = span_from(rest, MIN(span_until(rest, "\"'").length + 1, rest.length));
    if (!span_starts_with(rest, "utf")) {
        snprintf(reader->encoding, sizeof reader->encoding, "%.*s",
                 QUOTED(span_until(rest, "\"'")));
    }
}

static void begin(Context *ctx, LineReader *reader) {
    if (!take_byte_order_mark(ctx, reader) && !reader->encoding[0] &&
        lines_begin_with(ctx, reader, span_of("<?xml"))) {
        take_declared_encoding(ctx, reader);
    }
    if (reader->encoding[0] && !is_one_of(span_of(reader->encoding), "utf-8 utf8")) {
        reader->converter = iconv_open("UTF-8", reader->encoding);
        reader->converts = (intptr_t)reader->converter != -1;
        if (!reader->converts) {
            fail(ctx, STATUS_ERROR, "%s: the encoding %s is unknown; `iconv -l` lists the names",
                 reader->name, reader->encoding);
        }
    }
    reader->has_begun = true;
}

/* Gives nothing if the bytes end in the middle of a character. */
static Span convert(Context *ctx, LineReader *reader) {
    char *from = (char *)reader->bytes.chars;
    char *to = reader->converted;
    size_t room = sizeof reader->converted;
    const bool is_invalid =
        iconv(reader->converter, &from, &reader->bytes.length, &to, &room) == (size_t)-1 &&
        (errno == EILSEQ || (errno == EINVAL && reader->descriptor < 0));
    reader->bytes.chars = from;
    if (is_invalid && to == reader->converted) {
        fail(ctx, STATUS_ERROR, "%s:%zu: this line is not in the encoding %s", reader->name,
             reader->number + 1, reader->encoding);
    }
    return span_between(reader->converted, to);
}

/* False at the end of the input. */
static bool have_text(Context *ctx, LineReader *reader) {
    for (size_t wanted = 1; !reader->text.length; wanted = reader->bytes.length + 1) {
        if (!have_bytes(ctx, reader, wanted) && !reader->bytes.length) {
            return false;
        }
        reader->text = reader->converts ? convert(ctx, reader) : reader->bytes;
        reader->bytes.length = reader->converts ? reader->bytes.length : 0;
    }
    return true;
}

static bool gather_line(Context *ctx, LineReader *reader) {
    reader->line.count = 0;
    while (have_text(ctx, reader)) {
        const Span text = reader->text;
        size_t length = 0;
        while (length < text.length && text.chars[length] != '\n' && text.chars[length] != '\r') {
            length++;
        }
        vector_reserve(ctx, &reader->line, reader->line.count + length);
        memcpy(reader->line.items + reader->line.count, text.chars, length);
        reader->line.count += length;
        reader->text = span_from(text, MIN(length + 1, text.length));
        if (length < text.length) {
            const bool is_second_half =
                text.chars[length] == '\n' && reader->after_return && !reader->line.count;
            reader->after_return = text.chars[length] == '\r';
            if (!is_second_half) {
                return true;
            }
        }
    }
    return reader->line.count > 0;
}

bool lines_next(Context *ctx, LineReader *reader, Span *line) {
    if (!reader->has_begun) {
        begin(ctx, reader);
    }
    if (!reader->repeat) {
        if (!gather_line(ctx, reader)) {
            return false;
        }
        reader->number++;
        tick_by(ctx, 1 + reader->line.count / 8);
        if (memchr(reader->line.items, '\0', reader->line.count)) {
            fail(
                ctx, STATUS_ERROR,
                "%s:%zu: this is not a text file in UTF-8. It may be compressed, or a spreadsheet; "
                "or it may be UTF-16, which `load` reads with encoding: \"UTF-16LE\" or "
                "\"UTF-16BE\"",
                reader->name, reader->number);
        }
    }
    reader->repeat = false;
    *line = (Span){reader->line.items, reader->line.count};
    /* Files that were joined keep their byte-order marks. */
    if (span_starts_with(*line, "\xEF\xBB\xBF")) {
        *line = span_from(*line, 3);
    }
    return true;
}

Span lines_take_bytes(Context *ctx, LineReader *reader) {
    Writer all = writer_in_memory(ctx, 0);
    for (; have_bytes(ctx, reader, 1); reader->bytes.length = 0) {
        tick_by(ctx, reader->bytes.length / 8);
        write_span(ctx, &all, reader->bytes);
    }
    return writer_contents(ctx, &all);
}

void lines_repeat(LineReader *reader) {
    reader->repeat = true;
}

const char *lines_name(const LineReader *reader) {
    return reader->name;
}

size_t lines_number(const LineReader *reader) {
    return reader->number;
}
