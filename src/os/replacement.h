/* Files that are replaced whole or not at all.
 *
 * The text goes to a file beside the target, which has no name until it is complete where the file
 * system allows that, and is then renamed. Links are followed, even to a file that does not exist
 * yet. A device, a pipe, or a path such as /dev/stdout that names an open descriptor is written as
 * the stream that it is. */
#ifndef FDDS_OS_REPLACEMENT_H
#define FDDS_OS_REPLACEMENT_H

#include "os/files.h"

#include <limits.h>

typedef struct {
    int descriptor;
    bool replaces;
    char target[PATH_MAX];
    char temporary[PATH_MAX + 32]; /* empty when there is none to remove */
} Replacement;

/* These two give false with errno, which is EAGAIN while a FIFO has no reader. */
bool replacement_open(Replacement *file, const char *path);
bool replacement_commit(Replacement *file);
/* Unless it was committed, the target stays as it was. */
void replacement_close(Replacement *file);

/* The descriptor of this process that the path names, or -1. */
int descriptor_named(const char *path);

#endif
