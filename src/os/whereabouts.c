/* Finds the worker from the file that holds this code. That is named as it was loaded, so it is
 * made absolute before a host can move to another folder. */
#ifndef _GNU_SOURCE
/* NOLINTNEXTLINE(bugprone-reserved-identifier): for dladdr(), which POSIX has only since 2024 */
#define _GNU_SOURCE
#endif

#include "os/process.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char own_file[PATH_MAX];

__attribute__((constructor)) static void note_own_file(void) {
    Dl_info info;
    const char *name = dladdr(own_file, &info) && info.dli_fname ? info.dli_fname : "";
    if (name[0] == '/' || !strchr(name, '/') || !realpath(name, own_file)) {
        snprintf(own_file, sizeof own_file, "%s", name);
    }
}

static bool runs(char path[PATH_MAX], const char *folder, size_t length, const char *rest) {
    const int needed = snprintf(path, PATH_MAX, "%.*s/%s", (int)length, folder, rest);
    return needed < PATH_MAX && access(path, X_OK) == 0;
}

/* A name with no slash is that of a program which the shell found in PATH. */
static bool resolve_own_file(char real[PATH_MAX]) {
    if (strchr(own_file, '/')) {
        return realpath(own_file, real) != NULL;
    }
    char path[PATH_MAX];
    bool found = ON_LINUX && realpath("/proc/self/exe", real);
    for (const char *rest = getenv("PATH"); !found && rest; rest = strchr(rest, ':')) {
        rest += *rest == ':';
        found = runs(path, rest, strcspn(rest, ":"), own_file) && realpath(path, real);
    }
    return found;
}

bool find_worker(char path[PATH_MAX]) {
    static const char *const places[] = {WORKER_FROM_PROGRAM, WORKER_FROM_LIBRARY, "fdds-worker"};
    const char *given = getenv("FDDS_WORKER");
    char own[PATH_MAX];
    const bool asked = given && *given;
    const size_t folder = !asked && resolve_own_file(own) ? (size_t)(strrchr(own, '/') - own) : 0;
    for (size_t i = COUNT_OF(places); folder && i--;) {
        if (runs(path, own, folder, places[i])) {
            return true;
        }
    }
    snprintf(path, PATH_MAX, "%s", asked ? given : WORKER_INSTALLED);
    return access(path, X_OK) == 0;
}
