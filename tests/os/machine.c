#include "os/machine.h"
#include "support/harness.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static void put(Context *ctx, const char *root, const char *name, const char *contents) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(contents, file) >= 0 && fclose(file) == 0);
}

/* The fallback reads no quota. */
static unsigned on_linux(unsigned cores) {
    return ON_LINUX ? cores : UINT_MAX;
}

TEST(the_tightest_quota_above_a_group_rounds_up_to_cores) {
    put(ctx, "v2", "proc/self/cgroup", "0::/jobs/7\n");
    put(ctx, "v2", "sys/fs/cgroup/jobs/7/cpu.max", "max 100000\n");
    CHECK(cgroup_cores("v2") == UINT_MAX);
    put(ctx, "v2", "sys/fs/cgroup/jobs/cpu.max", "250000 100000\n");
    CHECK(cgroup_cores("v2") == on_linux(3));
    put(ctx, "v2", "sys/fs/cgroup/cpu.max", "1000 100000\n");
    CHECK(cgroup_cores("v2") == on_linux(1));
}

TEST(version_1_has_its_own_files) {
    put(ctx, "v1", "proc/self/cgroup", "3:cpuset:/other\n2:cpu,cpuacct:/job\n");
    put(ctx, "v1", "sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "50000\n");
    put(ctx, "v1", "sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "-1\n");
    CHECK(cgroup_cores("v1") == UINT_MAX);
    put(ctx, "v1", "sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "200000\n");
    CHECK(cgroup_cores("v1") == on_linux(4));
}
