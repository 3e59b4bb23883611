/* A writer to a file that is replaced whole or not at all; see os/replacement.h. */
#ifndef FDDS_FORMATS_TEXT_OUTPUT_FILE_H
#define FDDS_FORMATS_TEXT_OUTPUT_FILE_H

#include "base/writer.h"
#include "os/replacement.h"

typedef struct OutputFile OutputFile;

OutputFile *output_open(Context *ctx, const char *path);
Writer *output_writer(OutputFile *file);
void output_commit(Context *ctx, OutputFile *file);

#endif
