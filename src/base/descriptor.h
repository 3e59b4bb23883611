/* Reading and writing that obey the time limit and Ctrl-C. Each gives -1 with errno on failure. */
#ifndef FDDS_BASE_DESCRIPTOR_H
#define FDDS_BASE_DESCRIPTOR_H

#include "base/text.h"
#include "os/files.h"

/* At least one byte, or 0 at the end. */
ssize_t descriptor_read(Context *ctx, int descriptor, char *bytes, size_t capacity);

/* Writes some of the bytes. It looks at the limits only while the reader takes nothing, and never
 * calls the observer, so a caller can keep a line whole. */
ssize_t descriptor_write(Context *ctx, int descriptor, Span bytes);

#endif
