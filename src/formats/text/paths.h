/* Paths as texts. A folder is a prefix for the paths in it: it ends with a slash, or is empty for
 * the current one. */
#ifndef FDDS_FORMATS_TEXT_PATHS_H
#define FDDS_FORMATS_TEXT_PATHS_H

#include "base/text.h"

/* That of a script's file. One that is read from a device, such as a pipe, has the current one. */
const Text *folder_of_script(Context *ctx, const char *path);

/* The path as seen from the current folder. An absolute one and "-" stay as they are. */
const Text *path_in_folder(Context *ctx, const char *folder, const char *path);

/* For a file that is opened later, when the host may have moved to another folder. */
const Text *absolute_path(Context *ctx, const Text *path);

/* The way from one folder to another. It is absolute if they have only the root in common, or if
 * `from` is NULL. */
const Text *way_to_folder(Context *ctx, const Text *from, const Text *to);

#endif
