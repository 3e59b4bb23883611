/* Reads the limits of the machine, the cgroup and the process. What cannot be read is no limit. */
#include "os/machine.h"

#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Of /proc and /sys. */
static FILE *open_kernel_file(const char *path) {
    return ON_LINUX ? fopen(path, "re") : NULL;
}

/* The least address space that shared libraries and stacks take, outside the budget. */
static const uint64_t PROCESS_OVERHEAD = 32 << 20;

/* The positive number in a column of the file's first line, from 0, or else UINT64_MAX. */
static uint64_t number_in_file(const char *folder, const char *name, size_t column) {
    char path[4 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = open_kernel_file(path);
    if (!file) {
        return UINT64_MAX;
    }
    char text[256];
    const char *at = fgets(text, sizeof text, file) ? text : "";
    fclose(file);
    for (size_t i = 0; i < column; i++) {
        at += strcspn(at, " ");
        at += *at == ' ';
    }
    const long long value = strtoll(at, NULL, 10);
    return value > 0 ? (uint64_t)value : UINT64_MAX;
}

typedef uint64_t (*GroupLimit)(const char *folder, bool unified);

static uint64_t memory_of_group(const char *folder, bool unified) {
    return number_in_file(folder, unified ? "memory.max" : "memory.limit_in_bytes", 0);
}

static uint64_t cores_of_group(const char *folder, bool unified) {
    const uint64_t quota = number_in_file(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
    const uint64_t period =
        number_in_file(folder, unified ? "cpu.max" : "cpu.cfs_period_us", unified);
    return quota == UINT64_MAX || period == UINT64_MAX ? UINT64_MAX : (quota + period - 1) / period;
}

static bool names_controller(const char *list, const char *controller) {
    char padded[PATH_MAX + 2];
    char wanted[32];
    snprintf(padded, sizeof padded, ",%s,", list);
    snprintf(wanted, sizeof wanted, ",%s,", controller);
    return strstr(padded, wanted) != NULL;
}

/* A line is NUMBER:CONTROLLERS:GROUP, with no controllers in version 2. A limit on any ancestor of
 * a group binds it too. */
static uint64_t limit_on_line(const char *root, char *line, const char *controller,
                              GroupLimit limit_of) {
    char *list = strchr(line, ':');
    char *group = list ? strchr(++list, ':') : NULL;
    if (!group) {
        return UINT64_MAX;
    }
    *group++ = '\0';
    const bool unified = !*list;
    uint64_t least = UINT64_MAX;
    for (char *end = group + strcspn(group, "\n");
         end && (unified || names_controller(list, controller)); end = strrchr(group, '/')) {
        *end = '\0';
        char folder[3 * PATH_MAX];
        snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, unified ? "" : controller,
                 group);
        const uint64_t limit = limit_of(folder, unified);
        least = MIN(least, limit);
    }
    return least;
}

static uint64_t cgroup_limit(const char *root, const char *controller, GroupLimit limit_of) {
    char line[PATH_MAX];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = open_kernel_file(line);
    if (!groups) {
        return UINT64_MAX;
    }
    uint64_t least = UINT64_MAX;
    while (fgets(line, sizeof line, groups)) {
        const uint64_t limit = limit_on_line(root, line, controller, limit_of);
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
                               cgroup_limit("", "memory", memory_of_group), less_overhead(space),
                               less_overhead(data)};
    uint64_t least = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        least = MIN(least, bounds[i]);
    }
    return least / 4 * 3;
}

enum { MOST_STACK = 256 << 20 };

size_t machine_stack_budget(void) {
    struct rlimit stack = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_STACK, &stack);
    return MIN(stack.rlim_cur, (rlim_t)MOST_STACK) / 4 * 3;
}

/* On a stack that is not its thread's own, such as a coroutine's, it can only guess. Elsewhere it
 * always does, and a thread may have only 512 KiB. */
size_t machine_stack_left(void) {
#if ON_LINUX
    enum { GUESS = 1 << 20 };
    static _Thread_local void *lowest;
    static _Thread_local size_t size;
    pthread_attr_t attributes;
    if (!size && pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &lowest, &size);
        pthread_attr_destroy(&attributes);
    }
    const uintptr_t left = (uintptr_t)__builtin_frame_address(0) - (uintptr_t)lowest;
    return left < size ? MIN(left, MOST_STACK) / 4 * 3 : GUESS;
#else
    return 384 << 10;
#endif
}

size_t machine_data_in_use(void) {
    enum { DATA_COLUMN = 5 };
    const uint64_t pages = number_in_file("/proc/self", "statm", DATA_COLUMN);
    return pages == UINT64_MAX ? 0 : pages * (size_t)sysconf(_SC_PAGESIZE);
}

unsigned cgroup_cores(const char *root) {
    const uint64_t cores = cgroup_limit(root, "cpu", cores_of_group);
    return (unsigned)MIN(cores, UINT_MAX);
}

static unsigned allowed_cores(void) {
#if ON_LINUX
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (unsigned)CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

unsigned machine_cores(void) {
    const unsigned allowed = allowed_cores();
    const unsigned paid_for = cgroup_cores("");
    return MIN(allowed, paid_for);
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
