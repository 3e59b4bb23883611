/* Each TEST runs in a fresh context, and fails if it fails unexpectedly or leaks scratch memory.
 * Its suite is the name of its file. */
#ifndef FDDS_TESTS_HARNESS_H
#define FDDS_TESTS_HARNESS_H

#include "base/random.h"
#include "semiring/system.h"

#include <CUnit/CUnit.h>

typedef void (*TestBody)(Context *ctx);

void register_test(const char *file, const char *name, CU_TestFunc function);
void run_test(TestBody body);

#define TEST(name)                                                                                 \
    static void name(Context *ctx);                                                                \
    static void name##_in_context(void) {                                                          \
        run_test(name);                                                                            \
    }                                                                                              \
    __attribute__((constructor)) static void name##_register(void) {                               \
        register_test(__FILE__, #name, name##_in_context);                                         \
    }                                                                                              \
    static void name(Context *ctx)

/* Ends the test when the condition is false. */
#define CHECK(condition) check(ctx, (condition), #condition, __FILE__, __LINE__)
#define CHECK_TEXT(actual, expected) check_text(ctx, actual, expected, __FILE__, __LINE__)

void check(Context *ctx, bool holds, const char *condition, const char *file, unsigned line);
void check_text(Context *ctx, const char *actual, const char *expected, const char *file,
                unsigned line);

/* That the random cases were a fair mix, which only the usual seeds must give. */
#define CHECK_MIX(condition) CHECK(is_soaking() || (condition))
bool is_soaking(void);

/* Whether the environment has it, and it is not empty. */
bool is_set(const char *variable);

/* The same in every run, but for a soak. The tests that take one are those that a soak runs. */
Random test_random(uint64_t seed);

/* Counts and names a random case, and draws its thresholds: the usual ones, the least, or a mix. */
void next_case(Context *ctx);

/* Names the case that the next failure belongs to. */
void set_case(const char *format, ...) PRINTF_LIKE(1);

/* Tests run in a temporary folder that links to all of tests/files. This gives paths in the
 * source. */
const char *source_path(const char *relative);

/* In scratch memory, with a NUL after it. */
char *read_file(Context *ctx, const char *path, size_t *length);

static inline uint32_t random_between(Random *random, uint32_t least, uint32_t most) {
    return least + random_below(random, most - least + 1);
}

#endif
