/* Until the rename, nothing has touched the target. */
#include "os/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#if ON_LINUX
#include <sys/xattr.h>
#endif

enum { MOST_LINKS = 40 };

void replacement_close(Replacement *file) {
    file_close(&file->descriptor);
    if (file->temporary[0]) {
        unlink(file->temporary);
    }
}

/* With its slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

typedef enum { PLACE_UNREACHABLE, PLACE_FILE, PLACE_OWN_STREAM, PLACE_OTHER_STREAM } Place;

static Place place_of(const char *path) {
    char folder[PATH_MAX + 2];
    char real[PATH_MAX];
    char own[32];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    snprintf(own, sizeof own, "/proc/%d/", (int)getpid());
    if (!realpath(folder, real) || strcmp(real + folder_length(real), "fd") != 0) {
        return PLACE_FILE;
    }
    if (strcmp(real, "/dev/fd") == 0 || strncmp(real, own, strlen(own)) == 0) {
        return PLACE_OWN_STREAM;
    }
    return strncmp(real, "/proc/", strlen("/proc/")) == 0 ? PLACE_OTHER_STREAM : PLACE_FILE;
}

/* Stops at a descriptor, whose link shows only where it once came from. */
static Place follow_links(const char *path, char target[PATH_MAX]) {
    size_t folder = 0;
    char link[PATH_MAX];
    for (size_t links = 0; links < MOST_LINKS; links++) {
        if (folder + strlen(path) >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return PLACE_UNREACHABLE;
        }
        memcpy(target + folder, path, strlen(path) + 1);
        const Place place = place_of(target);
        const ssize_t length = place == PLACE_FILE ? readlink(target, link, sizeof link - 1) : -1;
        if (length < 0) {
            return place;
        }
        link[length] = '\0';
        folder = link[0] == '/' ? 0 : (size_t)folder_length(target);
        path = link;
    }
    errno = ELOOP;
    return PLACE_UNREACHABLE;
}

int descriptor_named(const char *path) {
    char target[PATH_MAX];
    if (follow_links(path, target) != PLACE_OWN_STREAM) {
        return -1;
    }
    const char *name = target + folder_length(target);
    const size_t digits = strspn(name, "0123456789");
    return digits && digits < 10 && !name[digits] ? (int)strtol(name, NULL, 10) : -1;
}

/* Links the nameless file if there is one, and else creates a file. -1 with errno on failure. */
static int claim_temporary_name(Replacement *file, const char *nameless) {
    for (unsigned attempt = 0;; attempt++) {
        snprintf(file->temporary, sizeof file->temporary, "%.*s.fdds-%d-%u",
                 folder_length(file->target), file->target, (int)getpid(), attempt);
        const int result =
            nameless ? linkat(AT_FDCWD, nameless, AT_FDCWD, file->temporary, AT_SYMLINK_FOLLOW)
                     : open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (result >= 0) {
            return result;
        }
        file->temporary[0] = '\0';
        if (errno != EEXIST) {
            return -1;
        }
    }
}

static int create_beside_target(Replacement *file) {
#if ON_LINUX
    char folder[PATH_MAX + 2];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(file->target), file->target);
    const int nameless = access("/proc/self/fd", X_OK) == 0
                             ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)
                             : -1;
    if (nameless >= 0) {
        return nameless;
    }
#endif
    return claim_temporary_name(file, NULL);
}

/* Where a file has an ACL, the group's bits of its mode are the ACL's mask, so the mode alone would
 * give the group what was meant for others. A file without one must not inherit its folder's.
 * POSIX has no call for any of this. */
static bool keep_access_list(int descriptor, const char *old_path) {
    bool is_kept = true;
#if ON_LINUX
    static const char *const names[] = {"system.posix_acl_access", "system.nfs4_acl"};
    char *list = malloc(XATTR_SIZE_MAX);
    is_kept = list != NULL;
    for (size_t i = 0; is_kept && i < COUNT_OF(names); i++) {
        const ssize_t length = getxattr(old_path, names[i], list, XATTR_SIZE_MAX);
        if (length >= 0) {
            is_kept = fsetxattr(descriptor, names[i], list, (size_t)length, 0) == 0;
        } else if (errno == ENODATA) {
            is_kept = fremovexattr(descriptor, names[i]) == 0 || errno == ENODATA;
        } else {
            is_kept = errno == ENOTSUP;
        }
    }
    free(list);
#else
    (void)descriptor;
    (void)old_path;
#endif
    return is_kept;
}

/* Only root can give a file away, but its group may still be kept. */
static bool keep_permissions(int descriptor, const char *old_path, const struct stat *old) {
    const bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                            fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    if (!keep_access_list(descriptor, old_path)) {
        return false;
    }
    fchmod(descriptor, old->st_mode & (same_group ? 0777 : 0707));
    return true;
}

static int open_target(Replacement *file, const char *path) {
    const Place place = follow_links(path, file->target);
    if (place == PLACE_OWN_STREAM) {
        return fcntl(descriptor_named(path), F_DUPFD_CLOEXEC, 0);
    }
    struct stat old;
    const bool exists = place != PLACE_UNREACHABLE && stat(file->target, &old) == 0;
    if (exists ? access(file->target, W_OK) != 0 : errno != ENOENT) {
        return -1;
    }
    if (place == PLACE_OTHER_STREAM || (exists && !S_ISREG(old.st_mode))) {
        return file_open(file->target, true);
    }
    file->replaces = true;
    const int descriptor = create_beside_target(file);
    if (descriptor >= 0 && exists && !keep_permissions(descriptor, file->target, &old)) {
        const int cause = errno;
        close(descriptor);
        errno = cause;
        return -1;
    }
    return descriptor;
}

bool replacement_open(Replacement *file, const char *path) {
    file->descriptor = open_target(file, path);
    return file->descriptor >= 0;
}

static bool settle_on_disk(Replacement *file) {
    char nameless[32];
    snprintf(nameless, sizeof nameless, "/proc/self/fd/%d", file->descriptor);
    return (fsync(file->descriptor) == 0 || errno == EINVAL) &&
           (file->temporary[0] || claim_temporary_name(file, nameless) == 0);
}

bool replacement_commit(Replacement *file) {
    if (file->replaces && !settle_on_disk(file)) {
        return false;
    }
    const int descriptor = file->descriptor;
    file->descriptor = -1;
    if (close(descriptor) != 0 || (file->replaces && rename(file->temporary, file->target) != 0)) {
        return false;
    }
    file->temporary[0] = '\0';
    return true;
}
