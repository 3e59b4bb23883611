/* A zip archive that holds a model. libzip reads it in a worker, since its memory cannot be
 * bounded. */
#ifndef FDDS_FORMATS_TEXT_ZIP_H
#define FDDS_FORMATS_TEXT_ZIP_H

#include "jobs/packet.h"

#define ZIP_MARK ((Span){"PK\3\4", 4})

typedef struct {
    Packet reply; /* which holds the two below; the caller frees it */
    Span entry;
    Span others; /* the names of the other files, without their folders */
} Unzipped;

/* The first of these entries, between blanks, that the archive has. `name` is the archive's. */
Unzipped unzip_entry(Context *ctx, const char *name, Span archive, const char *entries);

#endif
