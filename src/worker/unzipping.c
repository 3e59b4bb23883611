/* The request is an archive's name, the entries that are sought, and its bytes. The reply is the
 * first of those entries that it has, and the names of its other files. */
#include "base/writer.h"
#include "worker/worker.h"

#include <string.h>
#include <zip.h>

static _Noreturn void refuse_archive(Context *ctx, const char *name, zip_error_t *error) {
    if (zip_error_code_zip(error) == ZIP_ER_MEMORY) {
        end_with(FRAME_STARVED);
    }
    fail(ctx, STATUS_ERROR,
         "%.400s: the archive cannot be read (%s); it may be damaged or cut short", name,
         zip_error_strerror(error));
}

static zip_uint64_t find_entry(Context *ctx, const char *name, zip_t *archive,
                               const char *entries) {
    for (Span rest = span_of(entries); rest.length;) {
        const Span entry = take_word(&rest);
        const zip_int64_t found =
            zip_name_locate(archive, text_new(ctx, entry.chars, entry.length)->chars, 0);
        if (found >= 0) {
            return (zip_uint64_t)found;
        }
    }
    fail(ctx, STATUS_ERROR, "%.400s: the archive has no %.*s", name, (int)strcspn(entries, " "),
         entries);
}

static void pack_entry(Context *ctx, const char *name, zip_t *archive, zip_uint64_t entry,
                       Packet *reply) {
    zip_file_t *file = zip_fopen_index(archive, entry, 0);
    if (!file) {
        refuse_archive(ctx, name, zip_get_error(archive));
    }
    Writer bytes = writer_in_memory(ctx, 0);
    char chunk[1 << 14];
    for (zip_int64_t got; (got = zip_fread(file, chunk, sizeof chunk)) != 0;) {
        if (got < 0) {
            refuse_archive(ctx, name, zip_file_get_error(file));
        }
        write_span(ctx, &bytes, (Span){chunk, (size_t)got});
    }
    zip_fclose(file);
    pack_bytes(ctx, reply, writer_contents(ctx, &bytes));
    writer_free(ctx, &bytes);
}

static void pack_other_names(Context *ctx, zip_t *archive, zip_uint64_t entry, Packet *reply) {
    Writer names = writer_in_memory(ctx, MESSAGE_CAPACITY / 4);
    for (zip_uint64_t i = 0; i < (zip_uint64_t)zip_get_num_entries(archive, 0); i++) {
        const char *path = i == entry ? NULL : zip_get_name(archive, i, 0);
        const char *file = path && strchr(path, '/') ? strrchr(path, '/') + 1 : path;
        if (file && *file) {
            write_format(ctx, &names, "%s%.200s", names.buffer.count ? ", " : "", file);
        }
    }
    names.most = 0;
    write_string(ctx, &names, names.overflowed ? "..." : "");
    pack_bytes(ctx, reply, writer_contents(ctx, &names));
    writer_free(ctx, &names);
}

void unzipping_job(Context *ctx, Errand *errand) {
    const char *name = unpack_bytes(ctx, &errand->request).chars;
    const char *entries = unpack_bytes(ctx, &errand->request).chars;
    const Span bytes = unpack_bytes(ctx, &errand->request);
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source = zip_source_buffer_create(bytes.chars, bytes.length, 0, &error);
    zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (!archive) {
        refuse_archive(ctx, name, &error);
    }
    const zip_uint64_t entry = find_entry(ctx, name, archive, entries);
    pack_entry(ctx, name, archive, entry, &errand->reply);
    pack_other_names(ctx, archive, entry, &errand->reply);
    zip_discard(archive);
}
