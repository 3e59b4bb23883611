/* Files that are replaced whole or not at all.
 *
 * The text goes to a file beside the target, which has no name until it is complete where the file
 * system allows that, and is then renamed. Links are followed, even to a file that does not exist
 * yet. A device, a pipe, or a path such as /dev/stdout that names an open descriptor is written as
 * the stream that it is. */
#ifndef FDDS_FORMATS_TEXT_OUTPUT_FILE_H
#define FDDS_FORMATS_TEXT_OUTPUT_FILE_H

#include "base/writer.h"

typedef struct OutputFile OutputFile;

OutputFile *output_open(Context *ctx, const char *path);
Writer *output_writer(OutputFile *file);
void output_commit(Context *ctx, OutputFile *file);

/* The descriptor of this process that the path names, or -1. */
int descriptor_named(const char *path);

#endif
