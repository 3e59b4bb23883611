#include "support/harness.h"

#include <CUnit/Basic.h>
#include <ftw.h>
#include <glob.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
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
static uint64_t soak_seed, cases, cases_before_test;
static Random threshold_random;
static bool took_random;

bool is_soaking(void) {
    return soak_seed != 0;
}

bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

Random test_random(uint64_t seed) {
    took_random = true;
    return (Random){soak_seed ? hash_mix(soak_seed, seed) : seed};
}

/* Evenly in the number of digits. */
static uint64_t draw_threshold(uint32_t mode, uint64_t usual, uint64_t least) {
    const uint32_t choice = mode < 2 ? mode : random_below(&threshold_random, 4);
    const double fraction = (double)random_below(&threshold_random, 1024) / 1024;
    return choice < 2 ? (choice ? least : usual)
                      : least + (uint64_t)pow((double)(usual - least + 1), fraction) - 1;
}

void next_case(Context *ctx) {
    const uint32_t mode = random_below(&threshold_random, 4);
#define DRAW(name, usual, least) ctx->thresholds.name = draw_threshold(mode, usual, least);
    THRESHOLDS(DRAW)
    set_case("case %" PRIu64, ++cases - cases_before_test);
}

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
    cases_before_test = cases;
    threshold_random = (Random){soak_seed};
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

/* Whether the test is in the suite, which is a file such as solve/factor, or has this name. */
static bool is_chosen(size_t test, const char *choice) {
    char file[PATH_MAX];
    snprintf(file, sizeof file, "tests/%s.c", choice);
    return strstr(tests[test].file, file) || strcmp(tests[test].name, choice) == 0;
}

static bool run_chosen(const char *choice, CU_BasicRunMode mode) {
    CU_initialize_registry();
    CU_pSuite suite = CU_add_suite(choice, NULL, NULL);
    for (size_t i = 0; i < test_count; i++) {
        if (is_chosen(i, choice)) {
            CU_add_test(suite, tests[i].name, tests[i].function);
        }
    }
    CU_basic_set_mode(mode);
    const bool ran =
        (mode == CU_BRM_SILENT ? CU_run_all_tests() : CU_basic_run_tests()) == CUE_SUCCESS;
    const bool passed = ran && CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    return passed;
}

static bool is_soakable(size_t test) {
    return strstr(tests[test].file, "tests/solve/") ||
           strstr(tests[test].file, "tests/algebraic/") ||
           strstr(tests[test].file, "tests/lang/reports/") ||
           strstr(tests[test].file, "tests/networks/") ||
           strstr(tests[test].file, "tests/semiring/");
}

/* The test that has had the least time goes next, with the next seed. Each is named before it runs,
 * since it may crash. */
static bool soak(double seconds) {
    static double spent[MOST_TESTS];
    for (const double end = clock_seconds() + seconds; clock_seconds() < end; soak_seed++) {
        size_t next = 0;
        for (size_t i = 0; i < test_count; i++) {
            spent[i] = is_soakable(i) ? spent[i] : INFINITY;
            next = spent[i] < spent[next] ? i : next;
        }
        printf("running %s %" PRIu64 "\n", tests[next].name, soak_seed);
        fflush(stdout);
        const double start = clock_seconds();
        took_random = false;
        if (!run_chosen(tests[next].name, CU_BRM_SILENT)) {
            return false;
        }
        spent[next] += took_random ? clock_seconds() - start : INFINITY;
        printf("cases %s %" PRIu64 "\n", strstr(tests[next].file, "tests/"),
               cases - cases_before_test);
    }
    return true;
}

int main(int argc, char **argv) {
    char folder[] = "/tmp/fdds-test-XXXXXX";
    if (argc < 3 || !realpath(argv[1], source_root) || !enter_workspace(folder)) {
        fputs("usage: unit SOURCE_ROOT (SUITE | TEST SEED | soak SEED SECONDS)\n", stderr);
        return 2;
    }
    soak_seed = argc > 3 ? strtoull(argv[3], NULL, 10) : 0;
    const bool passed =
        argc > 4 ? soak(strtod(argv[4], NULL)) : run_chosen(argv[2], CU_BRM_VERBOSE);
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    return !passed;
}
