/* Only the way between two folders asks the file system, since `..` follows real folders. */
#include "formats/text/paths.h"

#include "base/writer.h"
#include "os/files.h"

#include <limits.h>
#include <string.h>

const Text *folder_of_script(Context *ctx, const char *path) {
    const char *slash = strrchr(path, '/');
    const bool is_device =
        span_starts_with(span_of(path), "/dev/") &&
        (slash == path + strlen("/dev") || span_starts_with(span_of(path), "/dev/fd/"));
    return text_new(ctx, path, slash && !is_device ? (size_t)(slash + 1 - path) : 0);
}

const Text *path_in_folder(Context *ctx, const char *folder, const char *path) {
    Writer joined = writer_in_memory(ctx, 0);
    if (*folder && *path != '/' && strcmp(path, "-") != 0) {
        write_string(ctx, &joined, folder);
        write_string(ctx, &joined, folder[strlen(folder) - 1] == '/' ? "" : "/");
    }
    write_string(ctx, &joined, path);
    return writer_finish(ctx, &joined);
}

const Text *absolute_path(Context *ctx, const Text *path) {
    char folder[PATH_MAX];
    return real_folder("", folder) ? path_in_folder(ctx, folder, path->chars) : path;
}

/* With no links or dots in it, as long as it exists. */
static const char *real_prefix(Context *ctx, const Text *folder) {
    char real[PATH_MAX];
    return (real_folder(folder->chars, real) ? path_in_folder(ctx, real, "")
                                             : absolute_path(ctx, folder))
        ->chars;
}

const Text *way_to_folder(Context *ctx, const Text *from, const Text *to) {
    const char *start = from ? real_prefix(ctx, from) : "";
    const char *end = real_prefix(ctx, to);
    size_t shared = 0;
    for (size_t i = 0; start[i] && start[i] == end[i]; i++) {
        shared = start[i] == '/' ? i + 1 : shared;
    }
    if (shared <= 1) {
        return text_of(ctx, end);
    }
    Writer way = writer_in_memory(ctx, 0);
    for (const char *rest = start + shared; *rest; rest++) {
        write_string(ctx, &way, *rest == '/' ? "../" : "");
    }
    write_string(ctx, &way, end + shared);
    return writer_finish(ctx, &way);
}
