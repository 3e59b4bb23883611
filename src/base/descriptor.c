/* Every call that could block comes after a poll() that said it would not. */
#include "base/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOMENT_MILLISECONDS = 25 };

bool any_ready(struct pollfd *descriptors, size_t count) {
    return poll(descriptors, count, MOMENT_MILLISECONDS) > 0;
}

static bool is_of_type(const struct stat *status, mode_t type) {
    return (status->st_mode & S_IFMT) == type;
}

/* A FIFO that is opened for reading is simply not ready until it has a writer. */
int descriptor_open(Context *ctx, const char *path, int flags) {
    for (;;) {
        const int descriptor = open(path, flags | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
        const int error = errno;
        struct stat status;
        if (descriptor >= 0 || error != ENXIO || stat(path, &status) != 0 ||
            !is_of_type(&status, S_IFIFO)) {
            errno = error;
            return descriptor;
        }
        any_ready(NULL, 0);
        poll_limits(ctx);
    }
}

static bool should_retry(ssize_t result) {
    return result < 0 && (errno == EINTR || errno == EAGAIN);
}

ssize_t descriptor_read(Context *ctx, int descriptor, char *bytes, size_t capacity) {
    for (;;) {
        poll_limits(ctx);
        if (any_ready(&(struct pollfd){descriptor, POLLIN, 0}, 1)) {
            const ssize_t got = read(descriptor, bytes, capacity);
            if (!should_retry(got)) {
                return got;
            }
        }
    }
}

/* The two signals go to the thread that wrote, so they can be held back and taken off again. */
static ssize_t write_without_signals(int descriptor, Span bytes) {
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    sigaddset(&held, SIGPIPE);
    sigaddset(&held, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    const ssize_t written = write(descriptor, bytes.chars, bytes.length);
    const int error = errno;
    if (written < 0 && (error == EPIPE || error == EFBIG)) {
        sigdelset(&held, error == EPIPE ? SIGXFSZ : SIGPIPE);
        sigtimedwait(&held, NULL, &(struct timespec){0});
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = error;
    return written;
}

/* A descriptor that others share cannot be made non-blocking. Once ready, it takes PIPE_BUF. */
ssize_t descriptor_write(Context *ctx, int descriptor, Span bytes) {
    struct stat status;
    const bool may_stall = bytes.length > PIPE_BUF &&
                           (fstat(descriptor, &status) != 0 || !is_of_type(&status, S_IFREG));
    bytes.length = may_stall ? PIPE_BUF : bytes.length;
    for (;;) {
        if (any_ready(&(struct pollfd){descriptor, POLLOUT, 0}, 1)) {
            const ssize_t written = write_without_signals(descriptor, bytes);
            if (!should_retry(written)) {
                return written;
            }
        }
        check_limits(ctx);
    }
}
