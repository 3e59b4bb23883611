/* Every call that could block comes after a poll() that said it would not. */
#include "os/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOMENT_MILLISECONDS = 25 };

bool any_ready(struct pollfd *descriptors, size_t count) {
    return poll(descriptors, (nfds_t)count, MOMENT_MILLISECONDS) > 0;
}

static int try_again(void) {
    errno = EAGAIN;
    return -1;
}

/* A FIFO that is opened for reading is simply not ready until it has a writer. */
int file_open(const char *path, bool writing) {
    const int mode = writing ? O_WRONLY | O_APPEND : O_RDONLY;
    const int descriptor = open(path, mode | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    const int error = errno;
    struct stat status;
    if (descriptor < 0 && error == ENXIO && stat(path, &status) == 0 && S_ISFIFO(status.st_mode)) {
        any_ready(NULL, 0);
        return try_again();
    }
    errno = error;
    return descriptor;
}

int file_open_temporary(void) {
    FILE *file = tmpfile();
    const int descriptor = file ? fcntl(fileno(file), F_DUPFD_CLOEXEC, 0) : -1;
    if (file) {
        fclose(file);
    }
    return descriptor;
}

bool file_rewind(int descriptor) {
    return lseek(descriptor, 0, SEEK_SET) == 0;
}

void file_close(int *descriptor) {
    if (*descriptor >= 0) {
        close(*descriptor);
    }
    *descriptor = -1;
}

ssize_t file_read(int descriptor, char *bytes, size_t capacity) {
    if (!any_ready(&(struct pollfd){descriptor, POLLIN, 0}, 1)) {
        return try_again();
    }
    const ssize_t got = read(descriptor, bytes, capacity);
    return got < 0 && errno == EINTR ? try_again() : got;
}

/* The two signals go to the thread that wrote, so they can be held back and taken off again. */
static ssize_t write_without_signals(int descriptor, const char *bytes, size_t count) {
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    sigaddset(&held, SIGPIPE);
    sigaddset(&held, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    const ssize_t written = write(descriptor, bytes, count);
    const int error = errno;
    int raised = error == EPIPE ? SIGPIPE : SIGXFSZ;
    if (written < 0 && (error == EPIPE || error == EFBIG) && sigpending(&held) == 0 &&
        sigismember(&held, raised)) {
        sigemptyset(&held);
        sigaddset(&held, raised);
        sigwait(&held, &raised);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = error == EINTR ? EAGAIN : error;
    return written;
}

/* A descriptor that others share cannot be made non-blocking. Once ready, it takes PIPE_BUF. */
ssize_t file_write(int descriptor, const char *bytes, size_t count) {
    struct stat status;
    const bool may_stall = count > PIPE_BUF && !(fcntl(descriptor, F_GETFL) & O_NONBLOCK) &&
                           (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode));
    return any_ready(&(struct pollfd){descriptor, POLLOUT, 0}, 1)
               ? write_without_signals(descriptor, bytes, may_stall ? PIPE_BUF : count)
               : try_again();
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_readable(const char *path) {
    return access(path, R_OK) == 0;
}

FileIdentity file_identity(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? (FileIdentity){(uint64_t)status.st_dev, status.st_ino}
                                    : (FileIdentity){0, 0};
}

bool real_folder(const char *folder, char real[PATH_MAX]) {
    return realpath(*folder ? folder : ".", real) != NULL;
}

bool private_folder_make(PrivateFolder *folder) {
    const char *given = getenv("TMPDIR");
    const char *const parents[] = {given && *given == '/' ? given : "/tmp", "/tmp"};
    for (size_t i = 0; i < COUNT_OF(parents); i++) {
        snprintf(folder->path, sizeof folder->path, "%s/fdds-XXXXXX", parents[i]);
        if (mkdtemp(folder->path)) {
            return true;
        }
    }
    folder->path[0] = '\0';
    return false;
}

void private_folder_remove(const PrivateFolder *folder) {
    DIR *files = folder->path[0] && rmdir(folder->path) != 0 ? opendir(folder->path) : NULL;
    if (files) {
        for (const struct dirent *file; (file = readdir(files));) {
            unlinkat(dirfd(files), file->d_name, 0);
        }
        closedir(files);
        rmdir(folder->path);
    }
}

bool folder_enter(const char *path, int *before) {
    *before = open(".", O_RDONLY | O_CLOEXEC);
    return chdir(path) == 0;
}

void folder_return(int before) {
    if (before >= 0 && fchdir(before) == 0) {
        close(before);
    }
}
