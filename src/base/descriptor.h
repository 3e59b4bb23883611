/* Reading, writing and waiting that obey the time limit and Ctrl-C.
 *
 * No call here blocks for more than a moment without looking at the limits, and a write that fails
 * raises no signal in the process that hosts the library. */
#ifndef FDDS_BASE_DESCRIPTOR_H
#define FDDS_BASE_DESCRIPTOR_H

#include "base/text.h"

#include <poll.h>
#include <sys/types.h>

/* Waits at most a moment. With no descriptors, that is a pause. */
bool any_ready(struct pollfd *descriptors, size_t count);

/* As open(), but a FIFO is waited for under the limits. -1 with errno on failure. */
int descriptor_open(Context *ctx, const char *path, int flags);
/* As read(): at least one byte, 0 at the end, or -1 with errno. */
ssize_t descriptor_read(Context *ctx, int descriptor, char *bytes, size_t capacity);

/* Writes some of the bytes, or -1 with errno. It looks at the limits only while the reader takes
 * nothing, and never calls the observer, so a caller can keep a line whole. */
ssize_t descriptor_write(Context *ctx, int descriptor, Span bytes);

#endif
