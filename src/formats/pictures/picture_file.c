/* Graphviz's program renders it, so that no layout library is linked. */
#include "formats/pictures/picture_file.h"

#include "base/child.h"
#include "formats/text/format.h"
#include "formats/text/output_file.h"

const char *picture_format(Context *ctx, const char *path) {
    static const char *const formats[] = {"svg", "png", "pdf", "dot"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (span_is(span_of(path_extension(path)), formats[i])) {
            return formats[i];
        }
    }
    fail(ctx, STATUS_ERROR, "draw writes .svg, .png, .pdf and .dot files, and %s is none of these",
         path);
}

void render_picture(Context *ctx, Span dot, const char *format, Writer *out) {
    char name[] = "dot";
    char option[16];
    char purpose[48];
    snprintf(option, sizeof option, "-T%s", format);
    snprintf(purpose, sizeof purpose, "drawing as .%s needs Graphviz", format);
    const Program program = {(char *const[]){name, option, NULL}, dot, purpose,
                             "install graphviz, or draw as .dot or as text"};
    Bytes picture = run_program(ctx, &program);
    if (!picture.count) {
        fail(ctx, STATUS_ERROR, "Graphviz's dot gave no picture");
    }
    write_span(ctx, out, (Span){picture.items, picture.count});
    vector_free(ctx, &picture);
}

void save_picture(Context *ctx, Writer *dot, const char *path) {
    const char *format = picture_format(ctx, path);
    OutputFile *file = output_open(ctx, path);
    if (span_is(span_of(format), "dot")) {
        write_span(ctx, output_writer(file), writer_contents(ctx, dot));
    } else {
        render_picture(ctx, writer_contents(ctx, dot), format, output_writer(file));
    }
    output_commit(ctx, file);
    writer_free(ctx, dot);
}
