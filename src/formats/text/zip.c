/* Only the central directory is believed, since a streamed archive has no sizes in its local
 * headers. zlib takes its memory from the budget, and never writes past the size declared there. */
#include "formats/text/zip.h"

#include "formats/text/xml.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

/* The offsets of fields in the three kinds of records, each of which has a size before its names.
 */
enum { END_ENTRIES = 10, END_DIRECTORY = 16, END_SIZE = 22 };
enum {
    ENTRY_FLAGS = 8,
    ENTRY_METHOD = 10,
    ENTRY_CRC = 16,
    ENTRY_PACKED = 20,
    ENTRY_UNPACKED = 24,
    ENTRY_NAME = 28,
    ENTRY_EXTRA = 30,
    ENTRY_COMMENT = 32,
    ENTRY_HEADER = 42,
    ENTRY_SIZE = 46
};
enum { HEADER_NAME = 26, HEADER_EXTRA = 28, HEADER_SIZE = 30 };

enum { FLAG_ENCRYPTED = 1, METHOD_STORED = 0, METHOD_DEFLATED = 8, SHORT = 2, LONG = 4 };

typedef struct {
    Context *ctx;
    const char *name;
    Span bytes;
} Archive;

static _Noreturn void damaged(const Archive *archive, const char *cause) {
    fail(archive->ctx, STATUS_ERROR, "%.400s: the archive is damaged: %s", archive->name, cause);
}

static Span bytes_at(const Archive *archive, size_t at, size_t length) {
    if (at > archive->bytes.length || length > archive->bytes.length - at) {
        damaged(archive, "it points beyond its own end");
    }
    return (Span){archive->bytes.chars + at, length};
}

static size_t number_at(const Archive *archive, size_t at, size_t length) {
    const Span digits = bytes_at(archive, at, length);
    size_t number = 0;
    while (length--) {
        number = number << 8 | (unsigned char)digits.chars[length];
    }
    return number;
}

static bool has_mark(const Archive *archive, size_t at, const char *mark) {
    return memcmp(bytes_at(archive, at, LONG).chars, mark, LONG) == 0;
}

/* A comment may follow it. */
static size_t find_end(const Archive *archive) {
    const size_t length = archive->bytes.length;
    for (size_t back = END_SIZE; back <= MIN(length, END_SIZE + UINT16_MAX); back++) {
        if (has_mark(archive, length - back, "PK\5\6")) {
            return length - back;
        }
    }
    damaged(archive, "it has no directory, so it may have been cut short");
}

static void *take_block(void *ctx, uInt count, uInt size) {
    return scratch_resize(ctx, NULL, count, size);
}

static void give_block(void *ctx, void *block) {
    scratch_free(ctx, block);
}

/* There is room for one byte more, which shows an entry that is longer than it says. */
static char *inflated(const Archive *archive, Span packed, size_t length) {
    enum { STRIDE = 1 << 20 };
    char *bytes = NEW_ARRAY(archive->ctx, char, length + 1);
    z_stream stream = {.next_in = (const Bytef *)packed.chars,
                       .avail_in = (uInt)packed.length,
                       .next_out = (Bytef *)bytes,
                       .zalloc = take_block,
                       .zfree = give_block,
                       .opaque = archive->ctx};
    int status = inflateInit2(&stream, -MAX_WBITS);
    while (status == Z_OK && stream.total_out <= length) {
        stream.avail_out = (uInt)MIN(length + 1 - stream.total_out, STRIDE);
        tick_by(archive->ctx, stream.avail_out);
        status = inflate(&stream, Z_NO_FLUSH);
    }
    if (status != Z_STREAM_END || stream.total_out != length) {
        damaged(archive, stream.total_out > length ? "the model is longer than it says"
                                                   : "the model cannot be inflated");
    }
    inflateEnd(&stream);
    return bytes;
}

static Span packed_bytes(const Archive *archive, size_t entry) {
    const size_t header = number_at(archive, entry + ENTRY_HEADER, LONG);
    if (!has_mark(archive, header, ZIP_MARK.chars)) {
        damaged(archive, "the model is not where its directory says");
    }
    return bytes_at(archive,
                    header + HEADER_SIZE + number_at(archive, header + HEADER_NAME, SHORT) +
                        number_at(archive, header + HEADER_EXTRA, SHORT),
                    number_at(archive, entry + ENTRY_PACKED, LONG));
}

static Span unpack(const Archive *archive, size_t entry) {
    enum { MOST_INFLATION = 1032 };
    Context *ctx = archive->ctx;
    const size_t method = number_at(archive, entry + ENTRY_METHOD, SHORT);
    const size_t length = number_at(archive, entry + ENTRY_UNPACKED, LONG);
    if (number_at(archive, entry + ENTRY_FLAGS, SHORT) & FLAG_ENCRYPTED ||
        (method != METHOD_STORED && method != METHOD_DEFLATED)) {
        fail(ctx, STATUS_ERROR,
             "%.400s: the model is encrypted, or packed by another method than deflate; unzip it",
             archive->name);
    }
    if (length > MOST_XML_BYTES) {
        fail(ctx, STATUS_LIMIT,
             "%.400s: the model inflates to over 1 GiB, the limit on an XML file", archive->name);
    }
    const Span packed = packed_bytes(archive, entry);
    if (method == METHOD_STORED ? length != packed.length
                                : length / MOST_INFLATION > packed.length) {
        damaged(archive, "the model is not as long as it says");
    }
    const char *bytes = method == METHOD_STORED
                            ? memcpy(NEW_ARRAY(ctx, char, length + 1), packed.chars, length)
                            : inflated(archive, packed, length);
    if (crc32(0, (const Bytef *)bytes, (uInt)length) !=
        number_at(archive, entry + ENTRY_CRC, LONG)) {
        damaged(archive, "the model's checksum is wrong");
    }
    return (Span){bytes, length};
}

/* A name may be in any encoding, so only its plain characters are shown. */
static void list_file(Context *ctx, Span path, Writer *out) {
    size_t first = path.length;
    while (first && path.chars[first - 1] != '/') {
        first--;
    }
    write_string(ctx, out, first < path.length && out->buffer.count ? ", " : "");
    for (const char *c = path.chars + first; c < path.chars + path.length; c++) {
        write_char(ctx, out, (char)(*c >= ' ' && *c <= '~' ? *c : '?'));
    }
}

Span unzip_entry(Context *ctx, const char *name, Span archive, const char *entry, Writer *others) {
    const Archive zip = {ctx, name, archive};
    const size_t end = find_end(&zip);
    size_t found = SIZE_MAX;
    size_t at = number_at(&zip, end + END_DIRECTORY, LONG);
    for (size_t left = number_at(&zip, end + END_ENTRIES, SHORT); left; left--) {
        tick(ctx);
        if (!has_mark(&zip, at, "PK\1\2")) {
            damaged(&zip, "its directory cannot be read");
        }
        const Span path = bytes_at(&zip, at + ENTRY_SIZE, number_at(&zip, at + ENTRY_NAME, SHORT));
        if (found == SIZE_MAX && path.length == strlen(entry) &&
            memcmp(path.chars, entry, path.length) == 0) {
            found = at;
        } else {
            list_file(ctx, path, others);
        }
        at += ENTRY_SIZE + path.length + number_at(&zip, at + ENTRY_EXTRA, SHORT) +
              number_at(&zip, at + ENTRY_COMMENT, SHORT);
    }
    if (found == SIZE_MAX) {
        fail(ctx, STATUS_ERROR, "%.400s: the archive has no %s", name, entry);
    }
    return unpack(&zip, found);
}
