/* Calls on descriptors that wait for a moment at most, and then give -1 with EAGAIN, so that the
 * caller can look at its limits. Any other -1 comes with the errno of a true failure. */
#ifndef FDDS_OS_FILES_H
#define FDDS_OS_FILES_H

#include "os/platform.h"

#include <limits.h>
#include <poll.h>
#include <sys/types.h>

enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };

/* With no descriptors, it is a pause. */
bool any_ready(struct pollfd *descriptors, size_t count);

/* To read, or to add to a stream. */
int file_open(const char *path, bool writing);
/* A file with no name, to write and read back. */
int file_open_temporary(void);
bool file_rewind(int descriptor);
/* It sets the descriptor to -1, and does nothing if it is. */
void file_close(int *descriptor);

/* At least one byte, or 0 at the end. */
ssize_t file_read(int descriptor, char *bytes, size_t capacity);
/* Some of the bytes. A failure raises no signal in the process that hosts the library. */
ssize_t file_write(int descriptor, const char *bytes, size_t count);

/* These open nothing, since the file may be a pipe. */
bool file_exists(const char *path);
bool file_is_readable(const char *path);

typedef struct {
    uint64_t device, number; /* the number is 0 when there is no such file */
} FileIdentity;

FileIdentity file_identity(const char *path);

/* The absolute path of a folder, with no links or dots in it. An empty one is the current folder.
 */
bool real_folder(const char *folder, char real[PATH_MAX]);

/* A new one among the temporary files. {0} is none. */
typedef struct {
    char path[1024];
} PrivateFolder;

bool private_folder_make(PrivateFolder *folder);
/* With the files in it. */
void private_folder_remove(const PrivateFolder *folder);

/* Only for a worker, since they move the whole process. */
bool folder_enter(const char *path, int *before);
void folder_return(int before);

#endif
