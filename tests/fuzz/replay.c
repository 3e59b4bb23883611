/* Runs the inputs kept in cases/, each named after its target. The fuzzer's finds go there. */
#include "fuzz/targets.h"
#include "support/harness.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

TEST(the_kept_cases) {
    glob_t files;
    CHECK(glob(source_path("tests/fuzz/cases/*"), 0, NULL, &files) == 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *name = strrchr(files.gl_pathv[i], '/') + 1;
        char target[32];
        snprintf(target, sizeof target, "%.*s", (int)strcspn(name, "-"), name);
        size_t length;
        char *bytes = read_file(ctx, files.gl_pathv[i], &length);
        set_case("%s", name);
        CHECK(feed_target(target, (Span){bytes, length}));
        scratch_free(ctx, bytes);
    }
    globfree(&files);
}
