/* A failure that unwinds past the file abandons it. */
#include "formats/text/output_file.h"

#include <errno.h>

struct OutputFile {
    Replacement replacement;
    Writer writer;
};

static void release_output(void *block) {
    replacement_close(block);
}

OutputFile *output_open(Context *ctx, const char *path) {
    OutputFile *file = scratch_guard(ctx, sizeof *file, release_output);
    while (!replacement_open(&file->replacement, path)) {
        if (errno != EAGAIN) {
            cannot_write(ctx, path);
        }
        poll_limits(ctx);
    }
    file->writer = writer_to_descriptor(ctx, file->replacement.descriptor, path);
    return file;
}

Writer *output_writer(OutputFile *file) {
    return &file->writer;
}

void output_commit(Context *ctx, OutputFile *file) {
    writer_flush(ctx, &file->writer);
    if (!replacement_commit(&file->replacement)) {
        cannot_write(ctx, file->writer.name);
    }
    writer_free(ctx, &file->writer);
    scratch_free(ctx, file);
}
