/* Looks at the limits after each moment of waiting. */
#include "base/descriptor.h"

#include <errno.h>

ssize_t descriptor_read(Context *ctx, int descriptor, char *bytes, size_t capacity) {
    ssize_t got;
    do {
        poll_limits(ctx);
    } while ((got = file_read(descriptor, bytes, capacity)) < 0 && errno == EAGAIN);
    return got;
}

ssize_t descriptor_write(Context *ctx, int descriptor, Span bytes) {
    ssize_t written;
    while ((written = file_write(descriptor, bytes.chars, bytes.length)) < 0 && errno == EAGAIN) {
        check_limits(ctx);
    }
    return written;
}
