#include "support/harness.h"

#include <CUnit/Basic.h>
#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_TESTS = 256 };

static struct {
    const char *file, *name;
    CU_TestFunc function;
} tests[MOST_TESTS];
static size_t test_count;
static char current_case[512];
static char source_root[PATH_MAX];

void register_test(const char *file, const char *name, CU_TestFunc function) {
    if (test_count == MOST_TESTS) {
        abort();
    }
    tests[test_count].file = file;
    tests[test_count].name = name;
    tests[test_count++].function = function;
}

void set_case(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(current_case, sizeof current_case, format, arguments);
    va_end(arguments);
}

void check(Context *ctx, bool holds, const char *condition, const char *file, unsigned line) {
    if (!CU_assertImplementation(holds, line, condition, file, "", CU_FALSE)) {
        fail(ctx, STATUS_ERROR, "a check failed");
    }
}

void check_text(Context *ctx, const char *actual, const char *expected, const char *file,
                unsigned line) {
    const bool equal = strcmp(actual, expected) == 0;
    if (!equal) {
        printf("\n--- expected\n%s\n--- but got\n%s\n", expected, actual);
    }
    check(ctx, equal, "the texts are equal", file, line);
}

typedef struct {
    Task task;
    TestBody body;
} Trial;

static void run_trial(Context *ctx, Task *task) {
    semiring_init(ctx);
    ((Trial *)task)->body(ctx);
}

void run_test(TestBody body) {
    Context context;
    context_init(&context);
    context.limits.stack = 4 << 20;
    current_case[0] = '\0';
    Trial trial = {{run_trial}, body};
    const Status status = protect(&context, &trial.task);
    if (status != STATUS_OK) {
        printf("\n%s: %s\n", current_case, context.message);
    }
    CU_ASSERT_EQUAL(status, STATUS_OK);
    CU_ASSERT_PTR_NULL(context.memory.scratch);
    CU_ASSERT_PTR_NULL(context.heap.roots);
    context_destroy(&context);
    CU_ASSERT_EQUAL(context.memory.used, 0);
}

const char *source_path(const char *relative) {
    static char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", source_root, relative);
    return path;
}

char *read_file(Context *ctx, const char *path, size_t *length) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail(ctx, STATUS_ERROR, "cannot open %s", path);
    }
    fseek(file, 0, SEEK_END);
    *length = (size_t)ftell(file);
    rewind(file);
    char *bytes = NEW_ZEROED(ctx, char, *length + 1);
    *length = fread(bytes, 1, *length, file);
    fclose(file);
    return bytes;
}

static bool enter_workspace(char *folder) {
    glob_t files;
    bool ready = mkdtemp(folder) && chdir(folder) == 0 &&
                 glob(source_path("tests/files/*"), 0, NULL, &files) == 0;
    if (ready) {
        for (size_t i = 0; i < files.gl_pathc; i++) {
            ready = ready && symlink(files.gl_pathv[i], strrchr(files.gl_pathv[i], '/') + 1) == 0;
        }
        globfree(&files);
    }
    return ready;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

/* unit SOURCE_ROOT SUITE, where the suite is a file such as solve/factor. */
int main(int argc, char **argv) {
    char folder[] = "/tmp/fdds-test-XXXXXX";
    if (argc != 3 || !realpath(argv[1], source_root) || !enter_workspace(folder) ||
        CU_initialize_registry() != CUE_SUCCESS) {
        fputs("usage: unit SOURCE_ROOT SUITE\n", stderr);
        return 2;
    }
    char file[PATH_MAX];
    snprintf(file, sizeof file, "tests/%s.c", argv[2]);
    CU_pSuite suite = CU_add_suite(argv[2], NULL, NULL);
    for (size_t i = 0; i < test_count; i++) {
        if (strstr(tests[i].file, file)) {
            CU_add_test(suite, tests[i].name, tests[i].function);
        }
    }
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    const bool passed = CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    return !passed;
}
