/* The first bytes decide the encoding. A line that is not UTF-8 is taken as Latin-1, unless the
 * file is XML and declares another. */
#include "formats/text/lines.h"

#include "base/descriptor.h"
#include "base/writer.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum { CHUNK = 1 << 16, REPLACEMENT = 0xFFFD };

typedef VECTOR(char) Chars;

struct LineReader {
    const char *name;
    int descriptor; /* -1 when the bytes are in memory, or all read */
    bool owned;
    Span unread;
    size_t unit; /* bytes in a code unit; 0 until the encoding is known */
    bool big_endian;
    bool after_return; /* a line feed now would belong to the last line's end */
    bool repeat;
    size_t number;
    char declared[32]; /* the encoding of XML; empty for Latin-1 */
    Chars line;
    char chunk[CHUNK];
};

static void release_reader(void *block) {
    LineReader *reader = block;
    if (reader->owned) {
        file_close(&reader->descriptor);
    }
}

LineReader *lines_of_bytes(Context *ctx, const char *name, Span bytes) {
    LineReader *reader = scratch_guard(ctx, sizeof *reader, release_reader);
    reader->name = name;
    reader->descriptor = -1;
    reader->unread = bytes;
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
    while (reader->unread.length < wanted && reader->descriptor >= 0) {
        const size_t kept = reader->unread.length;
        reader->unread.chars = memmove(reader->chunk, reader->unread.chars, kept);
        const ssize_t got =
            descriptor_read(ctx, reader->descriptor, reader->chunk + kept, CHUNK - kept);
        if (got > 0) {
            reader->unread.length += (size_t)got;
        } else if (got == 0) {
            release_reader(reader);
            reader->descriptor = -1;
        } else {
            cannot_read(ctx, reader->name);
        }
    }
    return reader->unread.length >= wanted;
}

static bool skip_mark(Context *ctx, LineReader *reader, const char *mark, size_t length) {
    if (memcmp(reader->unread.chars, mark, 2) != 0 || !have_bytes(ctx, reader, length) ||
        memcmp(reader->unread.chars, mark, length) != 0) {
        return false;
    }
    reader->unread = span_from(reader->unread, length);
    return true;
}

/* With no byte-order mark, a zero among the first two bytes shows UTF-16. */
static void detect_encoding(Context *ctx, LineReader *reader) {
    static const struct {
        const char *mark;
        size_t length, unit;
        bool big_endian;
    } marks[] = {{"\xEF\xBB\xBF", 3, 1, false},
                 {"\xFF\xFE\0\0", 4, 4, false},
                 {"\0\0\xFE\xFF", 4, 4, true},
                 {"\xFF\xFE", 2, 2, false},
                 {"\xFE\xFF", 2, 2, true}};
    reader->unit = 1;
    if (!have_bytes(ctx, reader, 2)) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (skip_mark(ctx, reader, marks[i].mark, marks[i].length)) {
            reader->unit = marks[i].unit;
            reader->big_endian = marks[i].big_endian;
            return;
        }
    }
    reader->big_endian = !reader->unread.chars[0];
    reader->unit = reader->big_endian != !reader->unread.chars[1] ? 2 : 1;
}

static void append_character(Context *ctx, Chars *line, uint32_t code) {
    static const uint32_t lead_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
    const unsigned trailing = (unsigned)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    vector_push(ctx, line, (char)(lead_bits[trailing] | code >> (6 * trailing)));
    for (unsigned i = trailing; i--;) {
        vector_push(ctx, line, (char)(0x80 | ((code >> (6 * i)) & 0x3F)));
    }
}

static uint32_t take_unit(LineReader *reader) {
    uint32_t unit = 0;
    for (size_t i = 0; i < reader->unit; i++) {
        unit = unit << 8 |
               (unsigned char)reader->unread.chars[reader->big_endian ? i : reader->unit - 1 - i];
    }
    reader->unread = span_from(reader->unread, reader->unit);
    return unit;
}

static uint32_t take_wide_character(Context *ctx, LineReader *reader) {
    const uint32_t code = take_unit(reader);
    if (code >> 10 == 0xD800 >> 10 && have_bytes(ctx, reader, reader->unit)) {
        const Span before = reader->unread;
        const uint32_t low = take_unit(reader);
        if (low >> 10 == 0xDC00 >> 10) {
            return 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
        reader->unread = before;
    }
    return code >> 11 == 0xD800 >> 11 || code > 0x10FFFF ? REPLACEMENT : code;
}

static void copy_until_line_end(Context *ctx, LineReader *reader) {
    const Span unread = reader->unread;
    size_t length = 0;
    while (length < unread.length && unread.chars[length] != '\n' && unread.chars[length] != '\r') {
        length++;
    }
    vector_reserve(ctx, &reader->line, reader->line.count + length);
    memcpy(reader->line.items + reader->line.count, unread.chars, length);
    reader->line.count += length;
    reader->unread = span_from(unread, length);
}

static bool gather_line(Context *ctx, LineReader *reader) {
    while (have_bytes(ctx, reader, reader->unit)) {
        if (reader->unit == 1) {
            copy_until_line_end(ctx, reader);
            if (!reader->unread.length) {
                continue;
            }
        }
        const uint32_t code = take_wide_character(ctx, reader);
        if (code != '\n' && code != '\r') {
            append_character(ctx, &reader->line, code);
            continue;
        }
        const bool second_half = code == '\n' && reader->after_return && !reader->line.count;
        reader->after_return = code == '\r';
        if (!second_half) {
            return true;
        }
    }
    if (reader->unread.length) {
        fail(ctx, STATUS_ERROR, "%s:%zu: the file ends in the middle of a character", reader->name,
             reader->number + 1);
    }
    return reader->line.count > 0;
}

static void recode_latin1(Context *ctx, Chars *line) {
    const size_t length = line->count;
    for (size_t i = 0; i < length; i++) {
        append_character(ctx, line, (unsigned char)line->items[i]);
    }
    line->count -= length;
    memmove(line->items, line->items + length, line->count);
}

static void find_declaration(LineReader *reader) {
    const Span line = span_trim((Span){reader->line.items, reader->line.count});
    const char *key = span_starts_with(line, "<?xml") ? span_find(line, "encoding") : NULL;
    if (key) {
        Span rest = span_from(line, (size_t)(key - line.chars) + strlen("encoding"));
        while (rest.length && strchr(" =\"'", rest.chars[0])) {
            rest = span_from(rest, 1);
        }
        snprintf(reader->declared, sizeof reader->declared, "%.*s", QUOTED(rest));
        reader->declared[strcspn(reader->declared, "\"'")] = '\0';
        if (span_starts_with(rest, "utf") || span_starts_with(rest, "us-ascii")) {
            reader->declared[0] = '\0';
        }
    }
}

static void recode_as_declared(Context *ctx, LineReader *reader) {
    enum { MOST_GROWTH = 4 };
    Chars *line = &reader->line;
    size_t left = line->count;
    size_t room = MOST_GROWTH * left;
    vector_reserve(ctx, line, left + room);
    char *from = line->items;
    char *const start = from + left;
    char *to = start;
    iconv_t converter = iconv_open("UTF-8", reader->declared);
    const bool known = (intptr_t)converter != -1;
    const bool valid = known && iconv(converter, &from, &left, &to, &room) != (size_t)-1;
    if (known) {
        iconv_close(converter);
    }
    if (!valid) {
        fail(ctx, STATUS_ERROR, "%s:%zu: the file declares the encoding %s, %s; save it as UTF-8",
             reader->name, reader->number, reader->declared,
             known ? "and this line is not in it" : "which is unknown");
    }
    line->count = (size_t)(to - start);
    memmove(line->items, start, line->count);
}

bool lines_next(Context *ctx, LineReader *reader, Span *line) {
    Chars *chars = &reader->line;
    if (!reader->repeat) {
        if (!reader->unit) {
            detect_encoding(ctx, reader);
        }
        chars->count = 0;
        if (!gather_line(ctx, reader)) {
            return false;
        }
        reader->number++;
        tick_by(ctx, 1 + chars->count / 8);
        if (memchr(chars->items, '\0', chars->count)) {
            fail(ctx, STATUS_ERROR,
                 "%s:%zu: this is not a text file (it may be compressed, or a spreadsheet)",
                 reader->name, reader->number);
        }
        if (!reader->declared[0]) {
            find_declaration(reader);
        }
        const bool is_utf8 = utf8_valid_prefix((Span){chars->items, chars->count}) == chars->count;
        if (!is_utf8 && reader->declared[0]) {
            recode_as_declared(ctx, reader);
        } else if (!is_utf8) {
            recode_latin1(ctx, chars);
        }
    }
    reader->repeat = false;
    *line = (Span){chars->items, chars->count};
    /* Files that were joined keep their byte-order marks. */
    if (line->length >= 3 && memcmp(line->chars, "\xEF\xBB\xBF", 3) == 0) {
        *line = span_from(*line, 3);
    }
    return true;
}

bool lines_begin_with(Context *ctx, LineReader *reader, Span mark) {
    return have_bytes(ctx, reader, mark.length) &&
           memcmp(reader->unread.chars, mark.chars, mark.length) == 0;
}

Span lines_take_bytes(Context *ctx, LineReader *reader) {
    Writer bytes = writer_in_memory(ctx, 0);
    for (; have_bytes(ctx, reader, 1); reader->unread.length = 0) {
        tick_by(ctx, reader->unread.length / 8);
        write_span(ctx, &bytes, reader->unread);
    }
    return writer_contents(ctx, &bytes);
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
