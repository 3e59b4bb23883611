#include "base/machine.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* Address space that shared libraries and stacks take, outside the budget. */
static const uint64_t PROCESS_OVERHEAD = 32 << 20;

static uint64_t number_in_file(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file) {
        return UINT64_MAX;
    }
    char text[32];
    const uint64_t value = fgets(text, sizeof text, file) ? strtoull(text, NULL, 10) : 0;
    fclose(file);
    return value ? value : UINT64_MAX;
}

/* A limit on any ancestor of a group binds it too. */
static uint64_t least_limit_above(const char *mount, char *group, const char *file) {
    uint64_t least = UINT64_MAX;
    for (;;) {
        char path[2 * PATH_MAX];
        snprintf(path, sizeof path, "%s%s/%s", mount, group, file);
        const uint64_t limit = number_in_file(path);
        least = MIN(least, limit);
        char *slash = strrchr(group, '/');
        if (!slash) {
            return least;
        }
        *slash = '\0';
    }
}

static uint64_t cgroup_limit(void) {
    FILE *groups = fopen("/proc/self/cgroup", "r");
    if (!groups) {
        return UINT64_MAX;
    }
    uint64_t least = UINT64_MAX;
    char line[PATH_MAX];
    while (fgets(line, sizeof line, groups)) {
        line[strcspn(line, "\n")] = '\0';
        char *version1 = strstr(line, ":memory:");
        uint64_t limit = UINT64_MAX;
        if (version1) {
            limit = least_limit_above("/sys/fs/cgroup/memory", version1 + strlen(":memory:"),
                                      "memory.limit_in_bytes");
        } else if (strncmp(line, "0::", 3) == 0) {
            limit = least_limit_above("/sys/fs/cgroup", line + 3, "memory.max");
        }
        least = MIN(least, limit);
    }
    fclose(groups);
    return least;
}

static uint64_t less_overhead(struct rlimit limit) {
    if (limit.rlim_cur == RLIM_INFINITY) {
        return UINT64_MAX;
    }
    return limit.rlim_cur - MIN(PROCESS_OVERHEAD, limit.rlim_cur * 7 / 8);
}

size_t machine_memory_budget(void) {
    struct rlimit space = {RLIM_INFINITY, RLIM_INFINITY};
    struct rlimit data = space;
    getrlimit(RLIMIT_AS, &space);
    getrlimit(RLIMIT_DATA, &data);
    const uint64_t bounds[] = {(uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE),
                               cgroup_limit(), less_overhead(space), less_overhead(data)};
    uint64_t least = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        least = MIN(least, bounds[i]);
    }
    return least / 4 * 3;
}

size_t machine_stack_budget(void) {
    struct rlimit stack = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_STACK, &stack);
    return MIN(stack.rlim_cur, (rlim_t)256 << 20) / 4 * 3;
}

unsigned machine_cores(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (unsigned)CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

Simd machine_simd(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f")) {
        return SIMD_AVX512;
    }
    if (__builtin_cpu_supports("avx2")) {
        return SIMD_AVX2;
    }
#endif
    return SIMD_PORTABLE;
}
